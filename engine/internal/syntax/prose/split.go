// Package prose reads the puzzle files that are not plain JSON: villages in
// English, codes, and Markdown with JSON in fences. It turns each puzzle into
// JSON, so that one reader checks them all.
package prose

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"werewolf/engine/internal/syntax/jsondocs"
	"werewolf/engine/internal/syntax/sentence"
)

// MaxBytes is the limit on a file that is not plain JSON, since it is read whole.
const MaxBytes = 32 << 20

var (
	jsonLine = pattern(`(?m)^[ \t\[]*\{[ \t]*(?:"|$)`)
	fence    = pattern("(?s)(?:```+|~~~+) *[A-Za-z0-9]*(.*?)(?:```+|~~~+|$)")
)

// Split yields each puzzle of r, in whatever way it is written. It calls warn
// about text that it passes over, or may not have read as its writer meant.
func Split(r io.Reader, warn func(string)) iter.Seq2[jsondocs.Doc, error] {
	return func(yield func(jsondocs.Doc, error) bool) {
		in := jsondocs.Decode(r)
		if startsLikeJSON(in.Peek) {
			jsondocs.Split(in)(yield)
			return
		}
		text, err := readAll(in)
		if err != nil {
			yield(jsondocs.Doc{}, err)
			return
		}
		if fenced, ok := fencedJSON(text, warn); ok {
			jsondocs.Split(strings.NewReader(fenced))(yield)
			return
		}
		if jsonLine().MatchString(text) {
			jsondocs.Split(strings.NewReader(text))(yield) // it names what stands before the JSON
			return
		}
		for d := range drafts(splitLines(text)) {
			if !yield(d.doc(warn)) {
				return
			}
		}
	}
}

// startsLikeJSON looks no further than it must, since the input may be a stream.
// A "[" alone settles nothing: chat puts times in brackets.
func startsLikeJSON(peek func(int) ([]byte, error)) bool {
	for n := 1; ; n++ {
		head, err := peek(n)
		if err != nil {
			return true
		}
		if c := head[n-1]; strings.IndexByte(" \t\r\n,[\uFEFF", c) < 0 {
			return c == '{' || c == ']' || c == '"' && bytes.ContainsRune(head, '[')
		}
	}
}

func readAll(in io.Reader) (string, error) {
	data, err := io.ReadAll(io.LimitReader(in, MaxBytes+1))
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n", "\u2028", "\n", "\uFEFF", "").Replace(string(data))
	if err != nil {
		return "", fmt.Errorf("line %d: %w", 1+strings.Count(text, "\n"), err)
	}
	if len(data) > MaxBytes {
		return "", fmt.Errorf("line 1: the text is over the limit of %d MiB; split the file, or use JSON", MaxBytes>>20)
	}
	if at := strings.IndexFunc(text, func(r rune) bool { return r == utf8.RuneError || r == 0 }); at >= 0 {
		return "", fmt.Errorf("line %d: the text is in an unknown encoding; save the file as UTF-8", 1+strings.Count(text[:at], "\n"))
	}
	return text, nil
}

// fencedJSON returns the JSON in the fences of text, each part on the line where it stood.
func fencedJSON(text string, warn func(string)) (string, bool) {
	var out strings.Builder
	var outside []line
	end, number := 0, 1
	passOver := func(until int) {
		for l := range strings.Lines(text[end:until]) {
			outside = append(outside, line{number: number, text: strings.TrimSpace(l)})
			if strings.HasSuffix(l, "\n") {
				out.WriteByte('\n')
				number++
			}
		}
	}
	for _, at := range fence().FindAllStringSubmatchIndex(text, -1) {
		if body := text[at[2]:at[3]]; strings.HasPrefix(strings.TrimLeft(body, " \t\n["), "{") {
			passOver(at[2])
			out.WriteString(body)
			end, number = at[3], number+strings.Count(body, "\n")
		}
	}
	if end == 0 {
		return "", false
	}
	passOver(len(text))
	for _, l := range outside {
		if _, isCode := codesOn(strings.Trim(l.text, "`")); isCode || assertion().MatchString(l.text) && sentence.NamesRole(l.text) {
			warn(l.say("only the fenced JSON is read, so %.60q is passed over", l.text))
		}
	}
	return out.String(), true
}
