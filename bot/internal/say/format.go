// Package say builds the lines of a view, and the refusals that a player may be shown.
package say

import (
	"strconv"
	"strings"

	"werewolf/bot/view"
)

// Line builds a line from a format of ours, in which *stars* mark bold and `backticks` a command.
// Each {} takes the next value as it is, and each {user} takes it as a user's text. Values are never
// read as markup.
func Line(format string, values ...string) view.Line {
	var line view.Line
	style := view.Plain
	add := func(style view.Style, text string) {
		if last := len(line) - 1; last >= 0 && line[last].Style == style {
			line[last].Text += text
		} else if text != "" {
			line = append(line, view.Run{Style: style, Text: text})
		}
	}
	toggle := func(mark view.Style) {
		if style == mark {
			mark = view.Plain
		}
		style = mark
	}
	for format != "" {
		size := 1
		switch {
		case format[0] == '*':
			toggle(view.Bold)
		case format[0] == '`':
			toggle(view.Command)
		case strings.HasPrefix(format, "{}"):
			add(style, values[0])
			values, size = values[1:], len("{}")
		case strings.HasPrefix(format, "{user}"):
			add(view.UserText, anchor(Tidy(values[0], MaxUserText)))
			values, size = values[1:], len("{user}")
		default:
			if size = strings.IndexAny(format[1:], "*`{") + 1; size == 0 {
				size = len(format)
			}
			add(style, format[:size])
		}
		format = format[size:]
	}
	return line
}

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

// Count writes a number with its noun: "1 hint", "2 hints", "2 tries".
func Count(n int, noun string) string {
	if n != 1 {
		if stem, ok := strings.CutSuffix(noun, "y"); ok && !strings.HasSuffix(noun, "ay") {
			noun = stem + "ie"
		}
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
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
