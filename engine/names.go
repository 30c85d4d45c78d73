package engine

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"werewolf/engine/internal/english"
)

const maxNameLength = 100

// DefaultNames returns the first n of the 64 default villagers: Alchemist
// Alice, Barber Bob, and on through the alphabet.
func DefaultNames(n int) []string { return english.DefaultNames(n) }

// tidyNames returns a copy of names with their spacing evened out, or the
// defaults if there are none.
func tidyNames(names []string, villagers int) ([]string, error) {
	if len(names) == 0 {
		return DefaultNames(villagers), nil
	}
	if len(names) != villagers {
		return nil, fmt.Errorf("the number of names (%d) is not the number of villagers (%d): give each villager one name", len(names), villagers)
	}
	tidy := make([]string, len(names))
	for i, name := range names {
		name = norm.NFC.String(strings.Join(strings.Fields(name), " "))
		switch {
		case !strings.ContainsFunc(name, unicode.IsGraphic):
			return nil, fmt.Errorf("villager %d has an empty name: give one", i)
		case utf8.RuneCountInString(name) > maxNameLength:
			return nil, fmt.Errorf("the name of villager %d is over %d characters: shorten it", i, maxNameLength)
		case !utf8.ValidString(name) || strings.ContainsFunc(name, isControl):
			return nil, fmt.Errorf("the name %q holds a control character: remove it", name)
		case slices.ContainsFunc(tidy[:i], func(other string) bool { return strings.EqualFold(other, name) }):
			return nil, fmt.Errorf("two villagers are named %q: rename one", name)
		}
		tidy[i] = name
	}
	return tidy, nil
}

func isControl(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }
