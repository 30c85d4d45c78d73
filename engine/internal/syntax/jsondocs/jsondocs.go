// Package jsondocs splits a file, as people save it, into JSON objects that
// know which line they came from.
package jsondocs

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// The limits on one object. A stream may hold any number of objects.
const (
	MaxBytes = 1 << 20
	MaxDepth = 64
)

// Doc is one well-formed JSON object.
type Doc struct {
	Line int // where it starts, counted from 1
	JSON []byte
}

// LineAt returns the line of the file that holds d.JSON[offset].
func (d Doc) LineAt(offset int) int {
	return d.Line + bytes.Count(d.JSON[:max(0, min(offset, len(d.JSON)))], []byte{'\n'})
}

// Split yields each object of r as soon as it is complete. The objects may
// follow one another or stand in an array. The first error ends the sequence,
// because nobody can tell where a damaged object ends.
func Split(r io.Reader) iter.Seq2[Doc, error] {
	return func(yield func(Doc, error) bool) {
		s := splitter{in: Decode(r), line: 1}
		for {
			doc, err := s.next()
			if errors.Is(err, transform.ErrShortSrc) {
				err = fmt.Errorf("line %d: the text ends in the middle of a character; save the file again as UTF-8", s.line)
			}
			if errors.Is(err, io.EOF) || !yield(doc, err) || err != nil {
				return
			}
		}
	}
}

type splitter struct {
	in        *bufio.Reader
	line      int
	afterCR   bool
	arrayLine int // where the open array began, or 0 outside one
}

// readByte turns every kind of line ending into "\n".
func (s *splitter) readByte() (byte, error) {
	c, err := s.in.ReadByte()
	if c == '\n' && s.afterCR {
		c, err = s.in.ReadByte()
	}
	s.afterCR = c == '\r'
	if c == '\r' || c == '\n' {
		s.line++
		return '\n', err
	}
	return c, err
}

func (s *splitter) next() (Doc, error) {
	for {
		c, err := s.readByte()
		switch {
		case errors.Is(err, io.EOF) && s.arrayLine > 0:
			return Doc{}, fmt.Errorf("line %d: the array that starts here never ends; add the closing ]", s.arrayLine)
		case err != nil:
			return Doc{}, err
		case c == '{':
			return s.object()
		case c == '[' && s.arrayLine == 0:
			s.arrayLine = s.line
		case c == ']' && s.arrayLine > 0:
			s.arrayLine = 0
		case c == ' ', c == '\t', c == '\n', c == ',':
		default:
			_ = s.in.UnreadByte() // cannot fail after a read
			// Files that were joined keep a byte-order mark each.
			if r, _, _ := s.in.ReadRune(); r != '\uFEFF' {
				return Doc{}, fmt.Errorf("line %d: found %q where a puzzle should start; %s", s.line, r, strayTextAdvice(r))
			}
		}
	}
}

// object reads up to the brace that closes the one just read.
func (s *splitter) object() (Doc, error) {
	doc := Doc{Line: s.line, JSON: append(make([]byte, 0, 512), '{')}
	inString, escaped := false, false
	for depth := 1; depth > 0; {
		c, err := s.readByte()
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			return Doc{}, err
		}
		doc.JSON = append(doc.JSON, c)
		switch {
		case len(doc.JSON) > MaxBytes:
			return Doc{}, fmt.Errorf("line %d: the puzzle that starts here is over the limit of %d MiB; shorten it, or look for a missing }", doc.Line, MaxBytes>>20)
		case depth > MaxDepth:
			return Doc{}, fmt.Errorf("line %d: brackets nest more than %d deep; remove some, or look for a missing ] or }", s.line, MaxDepth)
		case inString && c == '\n':
			return Doc{}, fmt.Errorf(`line %d: a string is still open at the end of the line; add the missing "`, s.line-1)
		case escaped:
			escaped = false
		case inString:
			escaped, inString = c == '\\', c != '"'
		case c == '"':
			inString = true
		case c == '{', c == '[':
			depth++
		case c == '}', c == ']':
			depth--
		}
		if c == '{' && !inString && startsNextObject(doc.JSON) {
			return Doc{}, unfinished(doc)
		}
	}
	if err := check(doc); err != nil {
		return Doc{}, err
	}
	return doc, nil
}

// startsNextObject reports whether the brace that ends text follows a finished
// value on an earlier line: the sign that the line before lost its own brace.
func startsNextObject(text []byte) bool {
	before, newLine := bytes.CutSuffix(text, []byte("\n{"))
	before = bytes.TrimRight(before, " \t\n")
	return newLine && bytes.IndexByte([]byte(`]}"`), before[len(before)-1]) >= 0
}

func unfinished(doc Doc) error {
	return fmt.Errorf("line %d: the puzzle that starts here is unfinished; add the missing ] or }", doc.Line)
}

func check(doc Doc) error {
	if !utf8.Valid(doc.JSON) {
		for i, r := range string(doc.JSON) {
			if r == utf8.RuneError {
				return fmt.Errorf("line %d: the text is in an unknown encoding; save the file as UTF-8", doc.LineAt(i))
			}
		}
	}
	if json.Valid(doc.JSON) {
		return nil
	}
	// Unlike Unmarshal, a Decoder tells a missing end from a wrong character.
	err := json.NewDecoder(bytes.NewReader(doc.JSON)).Decode(new(struct{}))
	syntax, ok := errors.AsType[*json.SyntaxError](err)
	if !ok {
		return unfinished(doc)
	}
	at := max(0, min(int(syntax.Offset), len(doc.JSON))-1)
	found, _ := utf8.DecodeRune(doc.JSON[at:])
	return fmt.Errorf("line %d: not valid JSON at %q; %s", doc.LineAt(at), excerpt(doc.JSON[at:]), syntaxAdvice(found, doc.JSON[:at]))
}

func excerpt(text []byte) string {
	line, _, _ := bytes.Cut(text, []byte{'\n'})
	return fmt.Sprintf("%.20s", line)
}

func syntaxAdvice(found rune, before []byte) string {
	switch found {
	case '\'', '“', '”', '‘', '’':
		return `use straight double quotes (")`
	case '/', '#':
		return "remove the comment"
	case '\u00a0':
		return "replace the no-break space with a plain one"
	case ']', '}':
		if bytes.HasSuffix(bytes.TrimSpace(before), []byte{','}) {
			return "remove the comma before it"
		}
		return "check that the brackets match"
	}
	return "look for a missing comma, quote or bracket before it"
}

func strayTextAdvice(found rune) string {
	switch found {
	case '/', '#':
		return "remove the comment"
	case '`':
		return "put all of the JSON in Markdown fences, or none"
	}
	return "write each puzzle as a JSON object, {…}"
}

// Decode returns r as UTF-8.
func Decode(r io.Reader) *bufio.Reader {
	in := bufio.NewReader(r)
	head, err := in.Peek(4)
	if err != nil {
		// Peek has used the error up, so it is replayed after the bytes.
		in = bufio.NewReader(io.MultiReader(bytes.NewReader(head), errorReader{err}))
	}
	if wide := wideEncoding(head); wide != nil {
		return bufio.NewReader(transform.NewReader(in, wide.NewDecoder()))
	}
	return in
}

// wideEncoding returns nil for UTF-8. JSON starts with an ASCII character, so
// zero bytes identify a wide encoding even without a byte-order mark.
func wideEncoding(head []byte) encoding.Encoding {
	switch {
	case len(head) < 2:
		return nil
	case head[0] == 0 && head[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case bytes.HasSuffix(head[2:], []byte{0, 0}):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case head[0] == 0, head[0] == 0xFE && head[1] == 0xFF:
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	case head[1] == 0, head[0] == 0xFF && head[1] == 0xFE:
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

type errorReader struct{ err error }

func (f errorReader) Read([]byte) (int, error) { return 0, f.err }
