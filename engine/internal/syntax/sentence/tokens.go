package sentence

import (
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// token is a word or one other character.
type token struct {
	word  string // in lower case
	typed string
	quote bool // a quotation mark stands before it
}

var tokenPattern = regexp.MustCompile(`[\pL\pM\pN]+(?:['’_-][\pL\pM\pN]+)*|[^\s\pZ\p{Cf}"'“”‘’„«»]`)

// tokenize drops quotation marks and spells out contractions.
func tokenize(text string) []token {
	contractions := [...]token{{"not", "n't", false}, {"am", "'m", false}, {"are", "'re", false}, {"is", "'s", false}}
	var tokens []token
	text, end := norm.NFC.String(text), 0
	for _, at := range tokenPattern.FindAllStringIndex(text, -1) {
		typed, quote := strings.ReplaceAll(text[at[0]:at[1]], "’", "'"), strings.ContainsAny(text[end:at[0]], `"'“‘„«`)
		end = at[1]
		var ending []token
		for _, c := range contractions {
			if stem, ok := strings.CutSuffix(typed, c.typed); ok && stem != "" {
				typed, ending = stem, []token{c}
				break
			}
		}
		tokens = append(append(tokens, token{strings.ToLower(typed), typed, quote}), ending...)
	}
	return tokens
}

func words(text string) []string {
	var list []string
	for _, t := range tokenize(text) {
		list = append(list, t.word)
	}
	return list
}

// Same reports whether two testimonies differ at most in case, spacing, quotes and numbering.
func Same(a, b string) bool { return slices.Equal(unnumbered(a), unnumbered(b)) }

func unnumbered(text string) []string {
	var list []string
	for p := (parser{tokens: tokenize(text)}); !p.atEnd(); {
		if !p.marker() {
			list = append(list, p.peek(0))
			p.at++
		}
	}
	return list
}

// isOneOf reports whether word is among choices such as "is|am|are".
func isOneOf(word, choices string) bool {
	for choice := range strings.SplitSeq(choices, "|") {
		if word == choice {
			return true
		}
	}
	return false
}
