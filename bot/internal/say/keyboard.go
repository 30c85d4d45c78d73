package say

import (
	"regexp"
	"strings"

	"werewolf/bot/view"
)

var tap = regexp.MustCompile(`\b[Tt]ap\b`)

// forKeyboard rewords text of ours for a player with nothing to tap. It is empty if the text will do.
func forKeyboard(text string) string {
	// Nearly every message stops at the first test, which is far cheaper.
	if !strings.Contains(text, "ap") || !tap.MatchString(text) {
		return ""
	}
	return tap.ReplaceAllStringFunc(text, func(word string) string {
		if word == "Tap" {
			return "Press"
		}
		return "press"
	})
}

// Instruction adds the wording for a keyboard to a line that is wholly ours. Line does that for its
// message, but never for its values.
func Instruction(line view.Line) view.Line {
	for i, run := range line {
		line[i].Keyboard = forKeyboard(run.Text)
	}
	return line
}
