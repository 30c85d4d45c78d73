package engine

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"werewolf/engine/internal/logic"
)

const maxNameLength = 100

type pronoun string

const (
	her pronoun = "her"
	his pronoun = "his"
)

type character struct {
	name    string
	pronoun pronoun
}

// cast returns the default villagers. No two share a title or a first name.
func cast() [logic.MaxVillagers]character {
	return [...]character{
		{"Alchemist Alice", her}, {"Barber Bob", his}, {"Captain Charles", his}, {"Doctor Dorothy", her},
		{"Elder Edith", her}, {"Farmer Frank", his}, {"Gardener Grace", her}, {"Hunter Henry", his},
		{"Innkeeper Iris", her}, {"Judge Jack", his}, {"Knight Kate", her}, {"Librarian Leo", his},
		{"Miller Mary", her}, {"Nurse Ned", his}, {"Oracle Olive", her}, {"Potter Paul", his},
		{"Quilter Quinn", her}, {"Ranger Rose", her}, {"Sailor Sam", his}, {"Tailor Tom", his},
		{"Usher Una", her}, {"Vicar Victor", his}, {"Weaver Wendy", her}, {"Xylophonist Xavier", his},
		{"Yodeller Yara", her}, {"Zookeeper Zack", his},
		{"Archer Adam", his}, {"Baker Beth", her}, {"Cook Clara", her}, {"Drummer Dan", his},
		{"Engraver Eric", his}, {"Fiddler Fay", her}, {"Guard Gus", his}, {"Hatter Hazel", her},
		{"Inventor Ivan", his}, {"Jester June", her}, {"Keeper Ken", his}, {"Lawyer Lucy", her},
		{"Mason Max", his}, {"Notary Nora", her}, {"Organist Oscar", his}, {"Poet Pearl", her},
		{"Quarryman Quentin", his}, {"Roofer Ralph", his}, {"Shepherd Sue", her}, {"Teacher Tess", her},
		{"Umpire Ugo", his}, {"Vintner Vera", her}, {"Watchman Will", his}, {"Xylographer Xena", her},
		{"Yeoman Yuri", his}, {"Zoologist Zoe", her},
		{"Artist Amy", her}, {"Brewer Bruno", his}, {"Cobbler Colin", his}, {"Dancer Diana", her},
		{"Explorer Emma", her}, {"Fisher Felix", his}, {"Grocer Gwen", her}, {"Herald Hugo", his},
		{"Ironmonger Ida", her}, {"Juggler Joel", his}, {"Knitter Kim", her}, {"Locksmith Liam", his},
	}
}

// DefaultNames returns the first n of the 64 default villagers: Alchemist
// Alice, Barber Bob, and on through the alphabet.
func DefaultNames(n int) []string {
	cast := cast()
	names := make([]string, max(0, min(n, len(cast))))
	for i := range names {
		names[i] = cast[i].name
	}
	return names
}

// possessive returns "her" or "his" for a default villager. Other names say
// nothing of their bearers, so they are repeated.
func possessive(name, short string) string {
	for _, c := range cast() {
		if c.name == name {
			return string(c.pronoun)
		}
	}
	return short + "'s"
}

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
		case containsFold(tidy[:i], name):
			return nil, fmt.Errorf("two villagers are named %q: rename one", name)
		}
		tidy[i] = name
	}
	return tidy, nil
}

func isControl(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }

func containsFold(names []string, name string) bool {
	return slices.ContainsFunc(names, func(other string) bool { return strings.EqualFold(other, name) })
}

// shortNames gives every villager a first name, unless two would then be
// called the same.
func shortNames(names []string) []string {
	short := make([]string, len(names))
	for i, name := range names {
		first := firstName(name)
		if containsFold(short[:i], first) {
			return slices.Clone(names)
		}
		short[i] = first
	}
	return short
}

// firstName drops a default title. Any other name stays whole, as nothing
// tells whether "Mary Ann" or "Mayor Ann" starts with a title.
func firstName(name string) string {
	title, rest, ok := strings.Cut(name, " ")
	if !ok || strings.Contains(rest, " ") {
		return name
	}
	for _, c := range cast() {
		if strings.HasPrefix(c.name, name[:len(title)+1]) && (c.name == name || !isAlsoGivenName(title)) {
			return rest
		}
	}
	return name
}

func isAlsoGivenName(title string) bool {
	return slices.Contains([]string{"Archer", "Hunter", "Mason", "Miller", "Fisher", "Shepherd"}, title)
}
