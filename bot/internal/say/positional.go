package say

import (
	"strings"

	"werewolf/bot/view"
)

// OldLine builds a line from a format of ours, in which *stars* mark bold and `backticks` a command.
// Each {} takes the next value as it is, and each {user} takes it as a user's text. Values are never
// read as markup.
func OldLine(format string, values ...string) view.Line {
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

// OldRefuse makes a Refusal of one OldLine.
func OldRefuse(format string, values ...string) *Refusal {
	return new(Refusal).OldAnd(format, values...)
}

// OldAnd adds an OldLine.
func (r *Refusal) OldAnd(format string, values ...string) *Refusal {
	r.View.Lines = append(r.View.Lines, OldLine(format, values...))
	return r
}
