// Package names finds the villagers that a player means, and checks the names that admins give them.
package names

import (
	"slices"
	"strings"

	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/say"
)

// Cast is the villagers of one puzzle.
type Cast struct {
	full  []string
	words [][]string
}

// NewCast takes the villagers' full names.
func NewCast(full []string) Cast {
	cast := Cast{full: full}
	for _, name := range full {
		cast.words = append(cast.words, normalize.Words(name))
	}
	return cast
}

// Match returns the villagers named in text, in the cast's order and each once, or a refusal that
// says which word is unknown or ambiguous.
func (c Cast) Match(text string) ([]int, error) {
	var found []int
	for group := range strings.FieldsFuncSeq(text, func(r rune) bool { return strings.ContainsRune(",;&+/，、", r) }) {
		for words := c.withoutFiller(normalize.Words(group)); len(words) > 0; {
			if words[0] == "and" {
				words = words[1:]
				continue
			}
			villager, used, err := c.matchNext(words)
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
func (c Cast) withoutFiller(words []string) []string {
	isRole := func(word string) bool {
		return slices.Contains([]string{"werewolf", "werewolves", "wolf", "wolves"}, word) && len(c.holders([]string{word}, false)) == 0
	}
	var kept []string
	for i, word := range words {
		isArticle := word == "a" && i > 0 && words[i-1] == "is"
		isGlue := slices.Contains([]string{"is", "are", "the"}, word) && len(c.holders([]string{word}, false)) == 0
		if !isRole(word) && !isArticle && !isGlue {
			kept = append(kept, word)
		}
	}
	return kept
}

// matchNext reads one villager from the start of words, and says how many words that took.
func (c Cast) matchNext(words []string) (villager, used int, err error) {
	// Whole words bind tightest: "Old Tom" is one villager even beside "Old Meg" and "Young Tom".
	var candidates []int
	for used < len(words) {
		next := c.holders(words[:used+1], false)
		if len(next) == 0 {
			break
		}
		candidates, used = next, used+1
	}
	if exact := slices.IndexFunc(candidates, func(v int) bool { return slices.Equal(c.words[v], words[:used]) }); exact >= 0 {
		return candidates[exact], used, nil
	}
	for len(candidates) != 1 && used < len(words) {
		next := c.holders(words[:used+1], true)
		if len(next) == 0 {
			break
		}
		candidates, used = next, used+1
	}
	switch len(candidates) {
	case 0:
		return c.matchRunTogether(words[0])
	case 1:
		return candidates[0], used, nil
	}
	meant := make([]string, len(candidates))
	for i, v := range candidates {
		meant[i] = c.full[v]
	}
	return 0, 0, say.OldRefuse("“{user}” could be {}. Type more of the name.", strings.Join(words[:used], " "), say.List(meant, "or"))
}

// holders returns the villagers whose name has every one of words, or a word that starts with it.
func (c Cast) holders(words []string, byPrefix bool) []int {
	var holders []int
	for villager, name := range c.words {
		rest := slices.Clone(name)
		holds := true
		for _, word := range words {
			at := slices.Index(rest, word)
			if at < 0 && byPrefix {
				at = slices.IndexFunc(rest, func(part string) bool { return strings.HasPrefix(part, word) })
			}
			if holds = at >= 0; !holds {
				break
			}
			rest = slices.Delete(rest, at, at+1)
		}
		if holds {
			holders = append(holders, villager)
		}
	}
	return holders
}

// matchRunTogether is the last resort: "barberbob" is a name, and anything else is refused.
func (c Cast) matchRunTogether(word string) (villager, used int, err error) {
	var parts []string
	var owners []int
	for villager, name := range c.words {
		if strings.Join(name, "") == word {
			return villager, 1, nil
		}
		for _, part := range name {
			parts, owners = append(parts, part), append(owners, villager)
		}
	}
	if near := normalize.Nearest(word, parts); near >= 0 {
		return 0, 0, say.OldRefuse("Nobody here is called “{user}”. Did you mean {}?", word, c.full[owners[near]])
	}
	return 0, 0, say.OldRefuse("Nobody here is called “{user}”. The villagers are {}.", word, say.List(c.full, "and"))
}

// Starting returns the villagers with a word in their name that starts with prefix.
func (c Cast) Starting(prefix string) []int { return c.holders(normalize.Words(prefix), true) }
