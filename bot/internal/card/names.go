package card

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"
)

// legible returns a copy of v whose names the fonts can draw. A name loses its
// emoji and rare accents; if it would lose letters or become another's, it is
// "Villager 3" wherever it appears.
func (v Village) legible(t *typesetter) Village {
	v.Villagers = slices.Clone(v.Villagers)
	taken := map[string]bool{}
	for i := range v.Villagers {
		who := &v.Villagers[i]
		who.Short = cmp.Or(who.Short, who.Name)
		taken[who.Name], taken[who.Short] = true, true
	}
	substitute := func(name string) (string, bool) {
		kept, lost := t.drawable(name)
		if kept == name {
			return name, name != ""
		}
		return kept, !taken[kept] && hasLetters(kept) && !hasLetters(lost)
	}

	var swaps [][2]string
	for i := range v.Villagers {
		who := &v.Villagers[i]
		name, nameOK := substitute(who.Name)
		short, shortOK := substitute(who.Short)
		if !shortOK {
			for short = fmt.Sprintf("Villager %d", i+1); taken[short]; {
				short += "b"
			}
		}
		if !nameOK || !shortOK {
			name = short
		}
		swaps = append(swaps, [2]string{who.Short, short}, [2]string{who.Name, name})
		who.Name, who.Short = name, short
		taken[name], taken[short] = true, true
	}

	rename := renamer(swaps)
	v.Facts = rename(v.Facts)
	for i := range v.Villagers {
		v.Villagers[i].Statements = rename(v.Villagers[i].Statements)
	}
	return v
}

// renamer tries the longest names first, since one may contain another.
func renamer(swaps [][2]string) func(sentences []string) []string {
	slices.SortStableFunc(swaps, func(a, b [2]string) int { return len(b[0]) - len(a[0]) })
	var pairs []string
	for _, swap := range swaps {
		if strings.TrimSpace(swap[0]) != "" {
			pairs = append(pairs, swap[0], swap[1])
		}
	}
	replacer := strings.NewReplacer(pairs...)
	return func(sentences []string) []string {
		renamed := make([]string, len(sentences))
		for i, sentence := range sentences {
			renamed[i] = replacer.Replace(sentence)
		}
		return renamed
	}
}

func hasLetters(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}
