// Package names finds the villagers that a player means.
package names

import (
	"slices"
	"strings"

	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

// Matcher matches typed words to the villagers of one puzzle.
type Matcher struct {
	full  []string
	words [][]string
}

// NewMatcher takes the villagers' full names.
func NewMatcher(full []string) Matcher {
	matcher := Matcher{full: full}
	for _, name := range full {
		matcher.words = append(matcher.words, normalize.Words(name))
	}
	return matcher
}

// Match returns the villagers named in text, in their order and each once, or a refusal that
// says which word is unknown or ambiguous.
func (m Matcher) Match(text string) ([]int, error) {
	var found []int
	for group := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;&+/，、", r) }) {
		for words := m.withoutFiller(normalize.Words(group)); len(words) > 0; {
			if words[0] == "and" {
				words = words[1:]
				continue
			}
			villager, used, err := m.matchNext(words)
			if err != nil {
				return nil, err
			}
			found, words = append(found, villager), words[used:]
		}
	}
	slices.Sort(found)
	return slices.Compact(found), nil
}

// withoutFiller drops the rest of a sentence such as "Bob is a werewolf", whose "a" is no initial.
func (m Matcher) withoutFiller(words []string) []string {
	isRole := func(word string) bool {
		return slices.Contains([]string{"werewolf", "werewolves", "wolf", "wolves"}, word) && len(m.matching([]string{word}, false)) == 0
	}
	var kept []string
	for i, word := range words {
		isArticle := word == "a" && i > 0 && words[i-1] == "is"
		isGlue := slices.Contains([]string{"is", "are", "the"}, word) && len(m.matching([]string{word}, false)) == 0
		if !isRole(word) && !isArticle && !isGlue {
			kept = append(kept, word)
		}
	}
	return kept
}

// matchNext reads one villager from the start of words, and says how many words that took.
func (m Matcher) matchNext(words []string) (villager, used int, err error) {
	// Whole words match before prefixes: "Old Tom" is one villager even beside "Old Meg" and "Young Tom".
	var candidates []int
	for used < len(words) {
		next := m.matching(words[:used+1], false)
		if len(next) == 0 {
			break
		}
		candidates, used = next, used+1
	}
	if exact := slices.IndexFunc(candidates, func(v int) bool { return slices.Equal(m.words[v], words[:used]) }); exact >= 0 {
		return candidates[exact], used, nil
	}
	for len(candidates) != 1 && used < len(words) {
		next := m.matching(words[:used+1], true)
		if len(next) == 0 {
			break
		}
		candidates, used = next, used+1
	}
	switch len(candidates) {
	case 0:
		return m.matchRunTogether(words[0])
	case 1:
		return candidates[0], used, nil
	}
	meant := make([]string, len(candidates))
	for i, v := range candidates {
		meant[i] = m.full[v]
	}
	return 0, 0, say.Refuse("“{typed}” could be {villagers}. Type more of the name.",
		say.User("typed", strings.Join(words[:used], " ")), say.Word("villagers", say.List(meant, "or")))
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
		if at < 0 && byPrefix {
			at = slices.IndexFunc(rest, func(part string) bool { return strings.HasPrefix(part, word) })
		}
		if at < 0 {
			return false
		}
		rest = slices.Delete(rest, at, at+1)
	}
	return true
}

// matchRunTogether is the last resort: "barberbob" is a name, and anything else is refused.
func (m Matcher) matchRunTogether(word string) (villager, used int, err error) {
	var parts []string
	var owners []int
	for villager, name := range m.words {
		if strings.Join(name, "") == word {
			return villager, 1, nil
		}
		for _, part := range name {
			parts, owners = append(parts, part), append(owners, villager)
		}
	}
	if near := normalize.Nearest(word, parts); near >= 0 {
		return 0, 0, say.Refuse("Nobody here is called “{typed}”. Did you mean {villager}?", say.User("typed", word), say.Word("villager", m.full[owners[near]]))
	}
	return 0, 0, say.Refuse("Nobody here is called “{typed}”. The villagers are {villagers}.", say.User("typed", word), say.Word("villagers", say.List(m.full, "and")))
}

// Starting returns the villagers with a word in their name that starts with prefix.
func (m Matcher) Starting(prefix string) []int { return m.matching(normalize.Words(prefix), true) }
