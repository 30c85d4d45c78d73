package card

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"werewolf/bot/internal/card/shape"
	"werewolf/bot/internal/normalize"
)

// Numbers has the number that a picture may show in place of each villager's name, or 0 if the name
// is always drawn. It depends on no installed font, so text that gives these numbers agrees with
// the pictures of every machine.
func (v Village) Numbers() []int {
	_, numbers := v.inGoFonts()
	return numbers
}

// inGoFonts returns the villagers under names that the Go fonts can draw. A name loses its emoji and
// rare accents; if it would lose letters or become another's, it gets a number.
func (v Village) inGoFonts() (villagers []Villager, numbers []int) {
	t, taken := newTypesetter(), v.takenNames()
	villagers, numbers = slices.Clone(v.Villagers), make([]int, len(v.Villagers))
	for i := range villagers {
		who := &villagers[i]
		name, nameOK := t.substitute(who.Name, taken)
		short, shortOK := t.substitute(cmp.Or(who.Short, who.Name), taken)
		if !shortOK {
			numbers[i] = v.freeNumber(i)
			short = normalize.VillagerLabel(numbers[i])
		}
		if !nameOK || !shortOK {
			name = short
		}
		who.Name, who.Short = name, short
		taken[name], taken[short] = true, true
	}
	return villagers, numbers
}

// freeNumber is a villager's place, counted from 1, or a higher number if somebody's name holds that one.
func (v Village) freeNumber(index int) int {
	number := index + 1
	holdsNumber := func(who Villager) bool { return slices.Contains(normalize.Words(who.Name), strconv.Itoa(number)) }
	for slices.ContainsFunc(v.Villagers, holdsNumber) {
		number += max(10, len(v.Villagers))
	}
	return number
}

func (v Village) takenNames() map[string]bool {
	taken := map[string]bool{}
	for _, who := range v.Villagers {
		taken[who.Name], taken[who.Short] = true, true
	}
	return taken
}

// substitute returns what can be drawn of a name, and whether that still tells who is meant.
func (t *typesetter) substitute(name string, taken map[string]bool) (string, bool) {
	kept, lost := t.drawable(name)
	if kept == name {
		return name, name != ""
	}
	return kept, !taken[kept] && hasLetters(kept) && !hasLetters(lost)
}

// legible returns a copy of v whose names t can draw, wherever they appear.
func (v Village) legible(t *typesetter) Village {
	villagers, _ := v.inGoFonts()
	taken := v.takenNames()
	var swaps [][2]string
	for i, own := range v.Villagers {
		who, ownShort := &villagers[i], cmp.Or(own.Short, own.Name)
		name, nameOK := t.substitute(own.Name, taken)
		short, shortOK := t.substitute(ownShort, taken)
		if shortOK && t.needsShaping(name) && !strings.ContainsAny(name, shape.Isolates) {
			who.Name, who.Short = short, short
			if nameOK {
				who.Name = name
			}
			taken[who.Name], taken[who.Short] = true, true
		}
		swaps = append(swaps, [2]string{ownShort, t.inSentence(who.Short)}, [2]string{own.Name, t.inSentence(who.Name)})
	}

	rename := renamer(swaps)
	v.Villagers, v.Facts = villagers, rename(v.Facts)
	for i := range v.Villagers {
		who := &v.Villagers[i]
		who.Statements, who.Story = rename(who.Statements), rename([]string{who.Story})[0]
	}
	return v
}

func (t *typesetter) inSentence(name string) string {
	if t.needsShaping(name) {
		return shape.Isolate(name)
	}
	return name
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
