package normalize

import (
	"cmp"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/rivo/uniseg"
)

// Class is the sort of a Token.
type Class uint8

// The classes of tokens.
const (
	Word   Class = iota // letters; an apostrophe between them is dropped
	Number              // digits
	Symbol              // one punctuation mark, emoji or line break
)

// Token is a word, number or symbol of typed text.
type Token struct {
	Class Class
	// Text is folded. Every dash is "-", every quote straight, every comma "," and a line break "\n".
	Text string
	// Start and End are byte offsets in the typed text.
	Start, End int
	// Joined is whether it follows the token before it with no space.
	Joined bool
}

// shortcode is an emoji as Slack sends it.
var shortcode = regexp.MustCompile(`^:([a-z][a-z0-9_-]*|[+-]1):`)

// emojiOf has the emoji that boards show, or that players use as marks.
var emojiOf = map[string]string{
	"wolf": "🐺", "wolf_face": "🐺", "slightly_smiling_face": "🙂", "slight_smile": "🙂", "performing_arts": "🎭",
	"grey_question": "❔", "question": "❓", "white_check_mark": "✅", "x": "❌", "+1": "👍", "-1": "👎",
	"red_circle": "🔴", "large_green_circle": "🟢", "green_circle": "🟢", "large_blue_circle": "🔵", "blue_circle": "🔵",
	"large_red_square": "🟥", "large_green_square": "🟩", "large_blue_square": "🟦",
	"crescent_moon": "🌙", "key": "🔑", "star": "⭐",
}

// Tokens splits text. It drops only spaces and invisible characters.
func Tokens(text string) []Token {
	var tokens []Token
	joined := false
	for at := 0; at < len(text); {
		token := firstToken(text[at:])
		token.Start, token.End, token.Joined = at, at+token.End, joined
		at = token.End
		last := len(tokens) - 1
		followsApostrophe := last > 0 && tokens[last].Text == "'" && tokens[last].Joined && tokens[last-1].Class == Word
		switch {
		case token.Text == "":
		case token.Text == " ":
			joined = false
		case joined && token.Class != Symbol && tokens[last].Class == token.Class:
			tokens[last].End = token.End
		case joined && token.Class == Word && followsApostrophe:
			tokens = tokens[:last]
			tokens[last-1].End = token.End
		default:
			tokens, joined = append(tokens, token), true
		}
	}
	for i, token := range tokens {
		if token.Class != Symbol {
			tokens[i].Text = cmp.Or(Key(text[token.Start:token.End]), token.Text)
		}
	}
	return tokens
}

// firstToken reads one character or shortcode. Its Text is " " for a space, and empty if it is invisible.
func firstToken(text string) Token {
	if text[0] == ':' {
		match := shortcode.FindStringSubmatch(text)
		if match != nil && emojiOf[match[1]] != "" {
			return Token{Class: Symbol, Text: emojiOf[match[1]], End: len(match[0])}
		}
		// In "a:b:c" the colons are only punctuation.
		if match != nil && (len(text) == len(match[0]) || strings.ContainsAny(text[len(match[0]):][:1], " :,\n")) {
			return Token{Class: Symbol, Text: match[0], End: len(match[0])}
		}
	}
	cluster, _, _, _ := uniseg.FirstGraphemeClusterInString(text, -1)
	typed, _ := utf8.DecodeRuneInString(cluster)
	token := Token{Class: Symbol, Text: Fold(cluster), End: len(cluster)}
	first, _ := utf8.DecodeRuneInString(token.Text)
	switch {
	case strings.ContainsRune("\n\r\u2028\u2029", typed):
		token.Text = "\n"
	case unicode.IsSpace(typed):
		token.Text = " "
	case token.Text == "":
	case strings.ContainsRune("‘’‚ʼ´′", typed):
		token.Text = "'"
	case strings.ContainsRune("“”„«»「」", typed):
		token.Text = `"`
	case first == '−' || unicode.Is(unicode.Pd, first):
		token.Text = "-"
	case first == '、' || first == '،':
		token.Text = ","
	case first == '。' || typed == '…':
		token.Text = "."
	case strings.ContainsAny(token.Text, "\u0335\u0336"): // struck through
	case unicode.IsNumber(first) && !strings.Contains(token.Text, "⁄"): // ½ is not 12
		token.Class = Number
	case unicode.In(first, unicode.L, unicode.M):
		token.Class = Word
	}
	return token
}

// Unspaced reports whether a letter is of a script that joins words, or their particles, without spaces.
func Unspaced(r rune) bool {
	return r == 'ー' || unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul,
		unicode.Thai, unicode.Lao, unicode.Khmer, unicode.Myanmar)
}
