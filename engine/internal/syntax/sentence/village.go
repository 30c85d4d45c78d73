// Package sentence reads statements in English: all that package english
// writes, and the usual phrases of knights-and-knaves puzzles. It never guesses:
// a sentence outside the grammar, or with two readings, is refused.
package sentence

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/nearmiss"
	"werewolf/engine/internal/syntax/parse"
)

// Village is whom sentences may name.
type Village struct {
	Names   []string
	variant logic.Variant
	aliases []alias // the longest first
	// named holds, for the narrator and then each speaker, whom their sentences have named.
	named [logic.MaxVillagers + 1]logic.Set
	met   string // a villager who is only spoken of, and so has no known house
}

type alias struct {
	words    []string
	villager int
}

// reserved are the words that never become a name unless a villager is given it.
const reserved = "i|me|my|myself|we|us|you|he|him|she|her|it|they|them|this|that|these|those|who|there|here|a|an|the|" +
	"if|then|so|and|or|but|nor|not|no|none|one|two|three|both|all|each|some|most|many|either|neither|of|is|am|are|" +
	"everyone|everybody|someone|somebody|anyone|anybody|nobody|noone|no-one|others|villagers|people|" + wolfWords + "|" + humanWords

// IsReserved reports whether a word has a meaning of its own in a sentence.
func IsReserved(word string) bool { return isOneOf(strings.ToLower(word), reserved) }

// NewVillage knows each villager by their full name, and by its first or last word if no other name has that word.
func NewVillage(names []string, variant logic.Variant) *Village {
	v := &Village{Names: names, variant: variant}
	bearers := map[string]int{}
	for villager, name := range names {
		full := words(name)
		if len(full) > 0 {
			v.aliases = append(v.aliases, alias{full, villager})
		}
		for _, word := range full {
			bearers[word]++
		}
	}
	short := english.NewCast(names).Names
	for _, full := range slices.Clone(v.aliases) {
		for _, word := range []string{full.words[0], full.words[len(full.words)-1]} {
			if len(full.words) > 1 && bearers[word] == 1 && !isOneOf(word, reserved) && strings.ContainsFunc(word, unicode.IsLetter) {
				v.aliases = append(v.aliases, alias{[]string{word}, full.villager})
			}
		}
		if name := words(short[full.villager]); len(name) > 0 {
			v.aliases = append(v.aliases, alias{name, full.villager})
		}
	}
	slices.SortStableFunc(v.aliases, func(a, b alias) int { return len(b.words) - len(a.words) })
	return v
}

// Find returns the villager who is called name, or an error that suggests one.
func (v *Village) Find(name string) (int, error) {
	sought := words(name)
	for _, a := range v.aliases {
		if slices.Equal(a.words, sought) {
			return a.villager, nil
		}
	}
	if meant, ok := v.resembles(name); ok {
		return 0, fmt.Errorf("no villager is called %.40q; did you mean %q?", name, meant)
	}
	return 0, fmt.Errorf("no villager is called %.40q; add the name to the villagers", name)
}

func (v *Village) resembles(name string) (string, bool) {
	typed := []rune(strings.ToLower(name))
	for _, a := range v.aliases {
		known := strings.Join(a.words, " ")
		_, near := nearmiss.Of(name, known)
		twoLetters := len(typed) == 2 && len(known) == 2 && unicode.IsLetter(typed[1]) && nearmiss.Distance(typed, []rune(known)) == 1
		if near || twoLetters || slices.Contains(a.words, string(typed)) {
			return v.Names[a.villager], true
		}
	}
	return "", false
}

// Mentions reports whether text names a villager. The article "a" names nobody.
func (v *Village) Mentions(text string) bool {
	for p := v.newParser(text, english.Narrator); !p.atEnd(); p.at++ {
		if _, size := p.name(); size > 0 && p.tokens[p.at].typed != "a" {
			return true
		}
	}
	return false
}

// Meet adds the villagers whom text speaks of for the first time. Such a name is
// one word, and no near miss of another.
func (v *Village) Meet(text string, speaker int) error {
	for {
		p := v.newParser(text, speaker)
		for !p.atEnd() {
			if _, ok := p.sentence(); !ok {
				break
			}
		}
		name, ok := p.stranger()
		if p.atEnd() || !ok {
			return nil // Read reports any fault
		}
		if meant, ok := v.resembles(name); ok {
			return fmt.Errorf(`%.40q is nearly %q: correct it, or add the line "%.40s says nothing." if that is someone else`,
				name, meant, name)
		}
		if len(v.Names) == logic.MaxVillagers {
			return fmt.Errorf("%.40q is one villager too many: use at most %d", name, logic.MaxVillagers)
		}
		*v = *NewVillage(append(slices.Clip(v.Names), name), v.variant)
		v.met = name
	}
}

// Read returns a statement for each sentence of text. The speaker of facts is english.Narrator.
func (v *Village) Read(text string, speaker int) ([]logic.Statement, error) {
	var statements []logic.Statement
	for p := v.newParser(text, speaker); !p.atEnd(); {
		start := p.at
		s, ok := p.sentence()
		if ok && s.OnStreet() && v.met != "" {
			p.problem = fmt.Sprintf(`%.40q is only spoken of, and so has no known house; `+
				`list everyone from house 1 on, in a line like "Villagers: Ann, Ben"`, v.met)
		}
		if !ok || p.problem != "" {
			return nil, p.refusal(start, ok)
		}
		if err := parse.CheckSize(s); err != nil {
			return nil, err
		}
		statements = append(statements, s)
		v.named[speaker+1] |= p.namedSince(start)
	}
	return statements, nil
}
