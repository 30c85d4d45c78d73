// Package say builds the lines of a view, and the refusals that a player may be shown.
package say

import (
	"slices"
	"strings"

	"werewolf/bot/view"
)

// Text makes a line of plain text.
func Text(text string) view.Line { return view.Line{{Text: text}} }

// Quoted makes a line of a sentence or two that may quote a user.
func Quoted(text string) view.Line {
	const most = 350
	return view.Line{{Style: view.UserText, Text: anchor(Tidy(text, most))}}
}

// Paragraphs joins groups of lines with an empty line between them, passing over empty groups.
func Paragraphs(groups ...[]view.Line) []view.Line {
	var lines []view.Line
	for _, group := range groups {
		if len(lines) > 0 && len(group) > 0 {
			lines = append(lines, nil)
		}
		lines = append(lines, group...)
	}
	return lines
}

// Lines gathers lines into a paragraph, passing over empty ones.
func Lines(lines ...view.Line) []view.Line {
	var kept []view.Line
	for _, line := range lines {
		if len(line) > 0 {
			kept = append(kept, line)
		}
	}
	return kept
}

// List writes "A", "A and B" or "A, B and C", with the given last word.
func List(items []string, last string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " " + last + " " + items[len(items)-1]
}

// Sentence gives text of ours a capital and a full stop.
func Sentence(text string) string {
	if text == "" {
		return ""
	}
	if text[0] >= 'a' && text[0] <= 'z' {
		text = strings.ToUpper(text[:1]) + text[1:]
	}
	if !strings.ContainsAny(text[len(text)-1:], ".?!") {
		text += "."
	}
	return text
}

// MaxLine keeps a line of prose short enough to share a page, in UTF-16 units.
const MaxLine = 700

// Prose is whole sentences in plain text, each shown on a line of its own.
type Prose []string

// Indent sets a sentence under the one that it follows from. It uses a visible mark for each
// level, since chat clients drop leading spaces.
func Indent(sentence string, depth int) string { return strings.Repeat("↳ ", depth) + sentence }

// Prepend returns a copy that starts with the sentence.
func (p Prose) Prepend(sentence string) Prose { return slices.Concat(Prose{sentence}, p) }

// Append returns a copy that ends with the sentence.
func (p Prose) Append(sentence string) Prose { return slices.Concat(p, Prose{sentence}) }

// Lines gives a line for each sentence. One that passes MaxLine takes several.
func (p Prose) Lines() []string { return SplitLines(strings.Join(p, "\n")) }

// String is the Lines with a line feed between them, which is how prose is stored.
func (p Prose) String() string { return strings.Join(p.Lines(), "\n") }

// SplitLines is the inverse of Prose.String. It also breaks a long line between words, since the
// first release stored each hint as one line.
func SplitLines(text string) []string {
	var lines []string
	for line := range strings.Lines(text) {
		words := strings.Split(strings.TrimSuffix(line, "\n"), " ")
		for i, word := range words {
			words[i] = clip(word, MaxLine)
		}
		lines = append(lines, pack(words)...)
	}
	return lines
}

// pack joins pieces with spaces, and starts a new line where the next piece would pass MaxLine.
func pack(pieces []string) []string {
	var lines []string
	for len(pieces) > 0 {
		count, length := 1, Length(pieces[0])
		for ; count < len(pieces); count++ {
			length += 1 + Length(pieces[count])
			if length > MaxLine {
				break
			}
		}
		lines = append(lines, strings.Join(pieces[:count], " "))
		pieces = pieces[count:]
	}
	return lines
}
