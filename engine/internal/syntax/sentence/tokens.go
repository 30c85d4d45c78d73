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
}

var tokenPattern = regexp.MustCompile(`[\pL\pM\pN]+(?:['’_-][\pL\pM\pN]+)*|[^\s\pZ\p{Cf}"'“”‘’„«»]`)

// tokenize drops quotation marks and spells out contractions.
func tokenize(text string) []token {
	contractions := [...]token{{"not", "n't"}, {"am", "'m"}, {"are", "'re"}, {"is", "'s"}}
	var tokens []token
	for _, typed := range tokenPattern.FindAllString(norm.NFC.String(text), -1) {
		typed = strings.ReplaceAll(typed, "’", "'")
		var ending []token
		for _, c := range contractions {
			if stem, ok := strings.CutSuffix(typed, c.typed); ok && stem != "" {
				typed, ending = stem, []token{c}
				break
			}
		}
		tokens = append(append(tokens, token{strings.ToLower(typed), typed}), ending...)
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
