package normalize

import (
	"regexp"
	"strings"
)

const (
	becauseWords = `\b(?:because|since|cause|cos|coz|cuz|bc|b/c|seeing as|given that|due to|based on|otherwise|sorry for|` +
		`as (?:s?he|they|\pL+ (?:is|was|has|says|said|lied|lies|vouches|accuses)))\b`
	retractWords = `\b(?:no\W+wait|(?:wait|actually|sorry)\W+no|wait|scratch that|never ?mind|nvm|oops|whoops|` +
		`my bad|correction|make that)\b|(?:[,.…]|\b(?:hm+|um+|er|oh|ah))\s*no\s*[,.!]`
	// amendWords correct what came before only if something follows them.
	amendWords = `\b(?:actually|sorry|i meant?|or rather)\b`
)

var (
	disclaimer = regexp.MustCompile(`(?i)\b(?:(?:i\W?m )?not sure|no idea|no clue|(?:i )?don\W?t know|or (?:not|so|something))` +
		`(?:\W+but\b|\s*[,.:;?!]|\s*$)`)
	// A reason ends with its sentence, or where the move goes on: "Ann because she lied, and Bo".
	reason = regexp.MustCompile(`(?i)^\W*` + becauseWords + `[^,]*,|\(` + becauseWords + `[^)]*\)|` + becauseWords +
		`.*?([.;\n]|$|, and\b|(?:,|\band) \S+ ` + becauseWords + `|(?:,|\band) (?:the )?shill\b|shill:|` +
		`, (?:` + amendWords + `)|` + retractWords + `)`)
	// An adverb, or a word that brings in an addition, replaces nothing: "Ann is actually human", "Ann, oh wait, and Bo".
	adverb = regexp.MustCompile(`(?i)(\b(?:is|are|was|not|and)|['’]s) ` + amendWords + `|` + amendWords + `\W*$|` +
		`(?:(?:\boh |` + retractWords + `|` + amendWords + `)\W*)+((?:is|are|and|also|plus|not)\b|.*\b(?:too|as well)\W*$)`)
	corrected = regexp.MustCompile(`(?is)^.*(?:` + retractWords + `|` + amendWords + `)[\s,.:!…—]*`)

	qualifiers = Set(`not, no, nor, neither, never, dont, doesnt, didnt, isnt, arent, wasnt, cant, cannot, wont, couldnt, wouldnt, doubt,
		or, either, vs, versus, if, unless, but, except, excluding, without, minus, besides, apart, than, instead, leave, skip, drop, swap,
		reverse, reversed, backwards, opposite, says, said, claims, thinks, wrong, false, ❌, ✖, ✗, 🚫, 👎, ≠`)
)

// WithoutAsides returns a move without a reason given for it, a disclaimer, or whatever a correction replaces.
func WithoutAsides(text string) string {
	move := disclaimer.ReplaceAllString(text, " ")
	for reason.MatchString(move) {
		move = reason.ReplaceAllString(move, " $1")
	}
	move = corrected.ReplaceAllString(adverb.ReplaceAllString(move, "$1 $2"), "")
	if move == text {
		return text
	}
	return strings.Trim(move, " ,")
}

// IsQualifier reports whether a folded token negates, excepts, reorders or quotes the items beside it, or offers others.
func IsQualifier(word string) bool { return qualifiers[word] }
