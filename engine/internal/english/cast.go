package english

import (
	"slices"
	"strings"

	"werewolf/engine/internal/logic"
)

// Pronoun is how a sentence may refer to a villager without a name.
type Pronoun uint8

// The pronouns. Only the default villagers have one: any other name says
// nothing of its bearer, so it is repeated.
const (
	NoPronoun Pronoun = iota
	She
	He
)

// Subject returns "she", "he" or "".
func (p Pronoun) Subject() string { return [...]string{She: "she", He: "he"}[p] }

// Possessive returns "her", "his" or "".
func (p Pronoun) Possessive() string { return [...]string{She: "her", He: "his"}[p] }

// defaultCast is never written. No two villagers share a title or a first name.
var defaultCast = [logic.MaxVillagers]struct {
	title, first string
	pronoun      Pronoun
}{
	{"Alchemist", "Alice", She}, {"Barber", "Bob", He}, {"Captain", "Charles", He}, {"Doctor", "Dorothy", She},
	{"Elder", "Edith", She}, {"Farmer", "Frank", He}, {"Gardener", "Grace", She}, {"Hunter", "Henry", He},
	{"Innkeeper", "Iris", She}, {"Judge", "Jack", He}, {"Knight", "Kate", She}, {"Librarian", "Leo", He},
	{"Miller", "Mary", She}, {"Nurse", "Ned", He}, {"Oracle", "Olive", She}, {"Potter", "Paul", He},
	{"Quilter", "Quinn", She}, {"Ranger", "Rose", She}, {"Sailor", "Sam", He}, {"Tailor", "Tom", He},
	{"Usher", "Una", She}, {"Vicar", "Victor", He}, {"Weaver", "Wendy", She}, {"Xylophonist", "Xavier", He},
	{"Yodeller", "Yara", She}, {"Zookeeper", "Zack", He},
	{"Archer", "Adam", He}, {"Baker", "Beth", She}, {"Cook", "Clara", She}, {"Drummer", "Dan", He},
	{"Engraver", "Eric", He}, {"Fiddler", "Fay", She}, {"Guard", "Gus", He}, {"Hatter", "Hazel", She},
	{"Inventor", "Ivan", He}, {"Jester", "June", She}, {"Keeper", "Ken", He}, {"Lawyer", "Lucy", She},
	{"Mason", "Max", He}, {"Notary", "Nora", She}, {"Organist", "Oscar", He}, {"Poet", "Pearl", She},
	{"Quarryman", "Quentin", He}, {"Roofer", "Ralph", He}, {"Shepherd", "Sue", She}, {"Teacher", "Tess", She},
	{"Umpire", "Ugo", He}, {"Vintner", "Vera", She}, {"Watchman", "Will", He}, {"Xylographer", "Xena", She},
	{"Yeoman", "Yuri", He}, {"Zoologist", "Zoe", She},
	{"Artist", "Amy", She}, {"Brewer", "Bruno", He}, {"Cobbler", "Colin", He}, {"Dancer", "Diana", She},
	{"Explorer", "Emma", She}, {"Fisher", "Felix", He}, {"Grocer", "Gwen", She}, {"Herald", "Hugo", He},
	{"Ironmonger", "Ida", She}, {"Juggler", "Joel", He}, {"Knitter", "Kim", She}, {"Locksmith", "Liam", He},
}

// DefaultNames returns the full names of the first n default villagers.
func DefaultNames(n int) []string {
	names := make([]string, max(0, min(n, len(defaultCast))))
	for i := range names {
		names[i] = defaultCast[i].title + " " + defaultCast[i].first
	}
	return names
}

// Cast is what the sentences call each villager of one puzzle.
type Cast struct {
	Names    []string // first names, or full names if two would be the same
	Pronouns [logic.MaxVillagers]Pronoun
}

// NewCast returns the cast of the villagers with these full names.
func NewCast(fullNames []string) Cast {
	c := Cast{Names: make([]string, len(fullNames))}
	ambiguous := false
	for v, name := range fullNames {
		c.Names[v], c.Pronouns[v] = lookUp(name)
		ambiguous = ambiguous || slices.ContainsFunc(c.Names[:v], func(other string) bool { return strings.EqualFold(other, c.Names[v]) })
	}
	if ambiguous {
		copy(c.Names, fullNames)
	}
	return c
}

// lookUp drops a default title from a name of two words. Any other name stays
// whole, as nothing tells whether "Mary Ann" or "Mayor Ann" starts with a title.
func lookUp(name string) (short string, pronoun Pronoun) {
	title, rest, ok := strings.Cut(name, " ")
	if !ok || strings.Contains(rest, " ") {
		return name, NoPronoun
	}
	alsoFirstNames := []string{"Archer", "Hunter", "Mason", "Miller", "Fisher", "Shepherd"}
	for i := range defaultCast {
		switch member := &defaultCast[i]; {
		case member.title != title:
		case member.first == rest:
			return member.first, member.pronoun
		case !slices.Contains(alsoFirstNames, title):
			return rest, NoPronoun
		}
	}
	return name, NoPronoun
}
