// Package say builds the lines of a view, and the refusals that a player may be shown.
package say

import (
	"strings"

	"werewolf/bot/view"
)

// Text makes a line of plain text.
func Text(text string) view.Line { return view.Line{{Text: text}} }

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
