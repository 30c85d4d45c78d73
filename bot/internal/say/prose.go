package say

import (
	"slices"
	"strings"
)

// MaxLine keeps a line of prose short enough to share a page, in UTF-16 units.
const MaxLine = 700

// Prose is paragraphs of whole sentences, in plain text.
type Prose [][]string

// Prepend returns a copy whose first paragraph starts with the sentence.
func (p Prose) Prepend(sentence string) Prose {
	if len(p) == 0 {
		return Prose{{sentence}}
	}
	return slices.Concat(Prose{slices.Concat([]string{sentence}, p[0])}, p[1:])
}

// Append returns a copy whose last paragraph ends with the sentence.
func (p Prose) Append(sentence string) Prose {
	if len(p) == 0 {
		return Prose{{sentence}}
	}
	last := len(p) - 1
	return slices.Concat(p[:last], Prose{slices.Concat(p[last], []string{sentence})})
}

// Lines gives a line for each paragraph. A long one takes several, broken between sentences.
func (p Prose) Lines() []string {
	var lines []string
	for _, paragraph := range p {
		for _, line := range pack(paragraph) {
			lines = append(lines, SplitLines(line)...)
		}
	}
	return lines
}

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
