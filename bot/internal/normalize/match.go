package normalize

import (
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Matcher matches typed words to the villagers of one puzzle.
type Matcher struct {
	words [][]string // each name's words, numbers and emoji
	keys  []string
	// spellings has the tokens of each name, and then of each part of it between spaces.
	spellings [][][]Token
	numbers   []int
	hasHouses bool
}

// NewMatcher takes the villagers' full names.
func NewMatcher(full []string) Matcher {
	var m Matcher
	for _, name := range full {
		var words []string
		for _, token := range Tokens(name) {
			if isPart(token) {
				words = append(words, token.Text)
			}
		}
		m.words, m.keys = append(m.words, words), append(m.keys, Key(name))
		spellings := [][]Token{Tokens(name)}
		for part := range strings.FieldsSeq(name) {
			spellings = append(spellings, Tokens(part))
		}
		m.spellings = append(m.spellings, spellings)
	}
	return m
}

func isPart(token Token) bool {
	first, _ := utf8.DecodeRuneInString(token.Text)
	return token.Class != Symbol || unicode.Is(unicode.So, first)
}

// Fit is how much of a name was typed.
type Fit uint8

// The fits, from the weakest.
const (
	Initial Fit = iota // one letter
	Prefix             // the start of a word
	Part               // some of its words
	Whole
	Numbered // the villager's number alone, which may as well count something
)

// Match is a name at the start of some tokens.
type Match struct {
	// Villagers is everyone whose name fits: none, one, or several if too little was typed.
	Villagers []int
	Tokens    int
	Fit       Fit
}

// Match reads one name from the start of tokens. A reserved word does not go on with a name as a
// shortened word of it.
func (m Matcher) Match(tokens []Token, reserved func(word string) bool) Match {
	match := m.matchWords(tokens, reserved)
	if numbered := m.matchNumber(tokens); numbered.Tokens > match.Tokens {
		return numbered
	}
	if match.Fit == Whole && match.Tokens < len(tokens) && IsAnd(tokens[match.Tokens].Text) {
		return match // Tom, even beside "Tom & Jerry"
	}
	// A name that has symbols in it may be typed with them.
	for villager, spellings := range m.spellings {
		for _, spelling := range spellings {
			n := len(spelling)
			if n > max(match.Tokens, 1) && n <= len(tokens) && Join(spelling) == Join(tokens[:n]) {
				match = Match{[]int{villager}, n, Whole}
			}
		}
	}
	return match
}

func (m Matcher) matchWords(tokens []Token, reserved func(word string) bool) Match {
	words, ends := leadingWords(tokens)
	if len(words) == 0 {
		return Match{}
	}
	if words[0] == "dr" && len(m.matching(words[:1], false)) == 0 && m.Has("doctor") {
		words[0] = "doctor"
	}
	// Whole words match before prefixes: "Old Tom" is one villager even beside "Old Meg" and "Young Tom".
	var found []int
	used := 0
	for used < len(words) && len(m.matching(words[:used+1], false)) > 0 {
		used++
		found = m.matching(words[:used], false)
	}
	for n := len(words); n >= max(used, 1); n-- {
		key := Key(strings.Join(words[:n], ""))
		villager := slices.Index(m.keys, key)
		isRunTogether := strings.Join(words[:n], "") == key && !slices.ContainsFunc(words[1:n], reserved)
		if villager >= 0 && (slices.Contains(found, villager) && n == used || isRunTogether) {
			return Match{[]int{villager}, ends[n-1], Whole}
		}
	}
	fit := Part
	if used == 0 {
		fit = Prefix
	}
	for ; used < len(words); used++ {
		next, word := m.matching(words[:used+1], true), words[used]
		isShortened := len(next) > 0 && !slices.Contains(m.words[next[0]], word)
		isOwnWord := reserved(word) || m.Has(word) && len(word) > 1
		isComplete := len(found) == 1 && !m.isLastInitial(found[0], words[0], word)
		startsAnother := used > 0 && isShortened && (isOwnWord || isComplete)
		if len(next) == 0 || startsAnother {
			break
		}
		found = next
	}
	if used == 0 {
		return m.matchPlace(words, ends)
	}
	if !slices.ContainsFunc(words[:used], func(word string) bool { return utf8.RuneCountInString(word) > 1 || Key(word) == "" }) {
		fit = Initial
	}
	return Match{found, ends[used-1], fit}
}

// isLastInitial reports whether next shortens what follows first in a name, as in "John S".
func (m Matcher) isLastInitial(villager int, first, next string) bool {
	name := m.words[villager]
	return name[0] == first && strings.HasPrefix(name[len(name)-1], next)
}

// leadingWords returns the words that could be one name, and how many tokens each ends after.
func leadingWords(tokens []Token) (words []string, ends []int) {
	const maxWords = 20
	for i, token := range tokens {
		switch {
		case len(words) == maxWords:
			return words, ends
		case isPart(token):
			words, ends = append(words, token.Text), append(ends, i+1)
		case i == 0 || !token.Joined || strings.Trim(token.Text, "-._'#・") != "":
			return words, ends
		}
	}
	return words, ends
}

// matching returns the villagers whose name has every one of words, or a word that starts with it.
func (m Matcher) matching(words []string, byPrefix bool) []int {
	var matching []int
	for villager, name := range m.words {
		if hasWords(name, words, byPrefix) {
			matching = append(matching, villager)
		}
	}
	return matching
}

func hasWords(name, words []string, byPrefix bool) bool {
	rest := slices.Clone(name)
	for _, word := range words {
		at := slices.Index(rest, word)
		if at < 0 && byPrefix && !strings.ContainsFunc(word, unicode.IsDigit) {
			at = slices.IndexFunc(rest, func(part string) bool { return strings.HasPrefix(part, word) })
		}
		if at < 0 {
			return false
		}
		rest = slices.Delete(rest, at, at+1)
	}
	return true
}

// Has reports whether a folded word is a whole word of somebody's name.
func (m Matcher) Has(word string) bool {
	return slices.ContainsFunc(m.words, func(name []string) bool { return slices.Contains(name, word) })
}

// Nearest returns the villager whose name a word most likely misspells, or -1.
func (m Matcher) Nearest(word string) int {
	var parts []string
	var owners []int
	for villager, name := range m.words {
		for _, part := range name {
			parts, owners = append(parts, part), append(owners, villager)
		}
	}
	if near := Nearest(word, parts); near >= 0 {
		return owners[near]
	}
	return -1
}

// Starting returns the villagers with a word in their name that starts with prefix.
func (m Matcher) Starting(prefix string) []int {
	words, _ := leadingWords(Tokens(strings.TrimLeft(prefix, "@\"“'‘(")))
	return m.matching(words, true)
}

// VillagerLabel is what stands for a name that a picture cannot draw.
func VillagerLabel(number int) string { return "Villager " + strconv.Itoa(number) }

// WithNumbers also matches each villager's number, unless it is 0. No name may hold one of them.
func (m Matcher) WithNumbers(numbers []int) Matcher {
	m.numbers = numbers
	return m
}

// WithHouses also matches each villager's place in the list, counted from 1.
func (m Matcher) WithHouses() Matcher {
	m.hasHouses = true
	return m
}

// matchNumber reads "Villager 3", "Villager #3", "#3" and "3", and with houses "house 3", "number 3" and "no. 3".
func (m Matcher) matchNumber(tokens []Token) Match {
	at, fit := 0, Numbered
	leads := []string{"villager", "#"}
	if m.hasHouses {
		leads = append(slices.DeleteFunc([]string{"house", "houses", "number", "numbers"}, m.Has), leads...)
		if len(tokens) > 2 && (tokens[0].Text == "no" || tokens[0].Text == "nos") && tokens[1].Text == "." && !m.Has(tokens[0].Text) {
			at, fit = 2, Whole
		}
	}
	for _, lead := range leads {
		if at < len(tokens) && tokens[at].Text == lead {
			at, fit = at+1, Whole
		}
	}
	if at == len(tokens) {
		return Match{}
	}
	villager := slices.IndexFunc(m.numbers, func(number int) bool { return number > 0 && strconv.Itoa(number) == tokens[at].Text })
	if house, _ := strconv.Atoi(tokens[at].Text); m.hasHouses && house >= 1 && house <= len(m.words) {
		villager = house - 1
	}
	if villager < 0 {
		return Match{}
	}
	return Match{[]int{villager}, at + 1, fit}
}

// matchPlace reads "Villager 3" as the third villager, whether or not that number is shown.
func (m Matcher) matchPlace(words []string, ends []int) Match {
	if len(words) > 1 && words[0] == "villager" {
		if n, err := strconv.Atoi(words[1]); err == nil && n >= 1 && n <= len(m.words) {
			return Match{[]int{n - 1}, ends[1], Whole}
		}
	}
	return Match{}
}
