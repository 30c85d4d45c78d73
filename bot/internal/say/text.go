package say

import (
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/rivo/uniseg"

	"werewolf/bot/view"
)

// MaxUserText is the most of a user's text that is shown, in UTF-16 units.
const MaxUserText = 32

// Tidy puts text on one line of at most limit UTF-16 units, without the invisible characters that
// could reorder or hide what follows it.
func Tidy(text string, limit int) string {
	const zeroWidthJoiner, zeroWidthNonJoiner = '\u200d', '\u200c' // emoji and Persian need these
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.IsSpace(r):
			return ' '
		case r == zeroWidthJoiner || r == zeroWidthNonJoiner:
			return r
		case unicode.In(r, unicode.Cc, unicode.Cf):
			return -1
		}
		return r
	}, text)
	return clip(strings.Join(strings.Fields(text), " "), limit)
}

// anchor ends right-to-left text with a left-to-right mark. Without it, a number that follows would
// be drawn on the wrong side of the text.
func anchor(text string) string {
	if strings.ContainsFunc(text, isRightToLeft) {
		return text + "\u200e"
	}
	return text
}

func isRightToLeft(r rune) bool {
	return unicode.In(r, unicode.Hebrew, unicode.Arabic, unicode.Syriac, unicode.Thaana, unicode.Nko, unicode.Adlam)
}

// clip shortens text to limit UTF-16 units with an ellipsis, and never splits a character such as a flag.
func clip(text string, limit int) string {
	if Length(text) <= limit {
		return text
	}
	end, length := 0, Length("…")
	for characters := uniseg.NewGraphemes(text); characters.Next(); {
		length += Length(characters.Str())
		if length > limit {
			break
		}
		end += len(characters.Str())
	}
	return text[:end] + "…"
}

// Length counts UTF-16 units, the strictest way in which a platform counts characters.
func Length(text string) int {
	length := 0
	for _, r := range text {
		length += utf16.RuneLen(r)
	}
	return length
}

// Size is the Length of lines, with a break after each.
func Size(lines []view.Line) int {
	size := len(lines)
	for _, line := range lines {
		for _, run := range line {
			size += Length(run.Text)
		}
	}
	return size
}

// Fits reports whether lines can be one message, with room for a last line that names the community.
func Fits(lines []view.Line) bool {
	const nameRoom = 2*MaxUserText + 16
	return Size(lines) <= view.MaxText-nameRoom && len(lines) < view.MaxLines
}
