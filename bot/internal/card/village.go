// Package card draws the pictures that go with a puzzle and its solution.
// Cards share only a read-only index of fonts, so any number can be drawn at once.
package card

import "fmt"

// Role is what a villager turns out to be.
type Role uint8

// The roles.
const (
	Unknown Role = iota
	Human
	Werewolf
	Shill
)

// Villager is one speaker of a Village.
type Villager struct {
	// Name heads the testimony. Short is what statements call the villager.
	Name, Short string
	Statements  []string
	// Given is the role that the puzzle tells everyone, if any. Role is the secret one.
	Given, Role Role
	// Story is what the villager says in place of statements, if anything.
	Story string
	// Unheard is a villager who has yet to speak. No picture reads their Statements or Story.
	Unheard bool
}

// Arrow is one villager's statement about another, by their indexes.
type Arrow struct {
	From, To int
	Accuses  bool // or else vouches
}

// Village is a werewolf puzzle. With Arrows, its card shows their graph.
type Village struct {
	Header
	Rule      string
	Facts     []string
	Villagers []Villager
	Arrows    []Arrow
}

const maxVillagers = 64

// Puzzle draws the puzzle as a PNG. It never reads a Role.
func (v Village) Puzzle() ([]byte, error) { return v.draw(night(v.Seed), Village.puzzleSections) }

// Solution draws everyone's Role as a PNG.
func (v Village) Solution() ([]byte, error) { return v.draw(dawn(), Village.solutionSections) }

func (v Village) draw(colours palette, layout func(Village, *typesetter) []section) ([]byte, error) {
	if err := v.check(); err != nil {
		return nil, err
	}
	return withFallback(installedFonts, func(fonts *typesetter) ([]byte, error) {
		return compose(v.Header, colours, fonts, layout(v.legible(fonts), fonts))
	})
}

func (v Village) check() error {
	n := len(v.Villagers)
	if n == 0 || n > maxVillagers {
		return fmt.Errorf("a card holds 1 to %d villagers, not %d", maxVillagers, n)
	}
	for _, a := range v.Arrows {
		if min(a.From, a.To) < 0 || max(a.From, a.To) >= n {
			return fmt.Errorf("an arrow joins villagers %d and %d, but they are numbered 0 to %d", a.From, a.To, n-1)
		}
	}
	return nil
}
