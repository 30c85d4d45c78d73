// Package card draws the pictures that go with a puzzle and its solution.
// Cards share only a read-only index of fonts, so any number can be drawn at once.
package card

import (
	"fmt"
	"image"
)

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
	if v.Street && n > maxInBanner {
		return fmt.Errorf("a street holds up to %d villagers, not %d", maxInBanner, n)
	}
	for _, a := range v.Arrows {
		if min(a.From, a.To) < 0 || max(a.From, a.To) >= n {
			return fmt.Errorf("an arrow joins villagers %d and %d, but they are numbered 0 to %d", a.From, a.To, n-1)
		}
	}
	return nil
}

func (v Village) solutionSections(t *typesetter) []section {
	if v.Street {
		return []section{v.streetSection(t), headline(t, v.outcome())}
	}
	n := len(v.Villagers)
	columns := 3
	switch {
	case n == 4:
		columns = 2
	case n > 6 && n != 9:
		columns = 4
	}
	sections := []section{headline(t, v.outcome())}
	first := 0
	for _, count := range evenRows(n, columns) {
		sections = append(sections, v.lineUp(t, first, count, columns))
		first += count
	}
	return sections
}

func (v Village) outcome() string {
	wolves := 0
	for _, who := range v.Villagers {
		if who.Role == Werewolf {
			wolves++
		}
	}
	switch wolves {
	case 0:
		return "Dawn finds no werewolves"
	case 1:
		return "Dawn unmasks one werewolf"
	}
	return fmt.Sprintf("Dawn unmasks %d werewolves", wolves)
}

// lineUp is a centred row of villagers with their names and roles.
func (v Village) lineUp(t *typesetter, first, count, columns int) section {
	const radius, nameTop = 62, 150
	pitch := (width - 2*margin + gap) / columns
	names, tallest := make([]paragraph, count), 0
	for i := range names {
		names[i] = t.wrapWhole(bold(24), v.Villagers[first+i].Name, pitch-gap-16)
		tallest = max(tallest, names[i].height())
	}
	height := nameTop + tallest + 58
	return section{height, func(c *canvas, top int) {
		for i, name := range names {
			who := v.Villagers[first+i]
			left := (width+gap-count*pitch)/2 + i*pitch
			middle := left + (pitch-gap)/2
			ground, ink := c.panel, c.ink
			if who.Role == Werewolf {
				ground, ink = c.land, cream
			}
			c.plate(ground, image.Rect(left, top, left+pitch-gap, top+height), corner)
			c.portrait(lookOf(first+i, who.Name), who.Role, float64(middle), float64(top+18+radius), radius)
			c.centre(name, ink, middle, top+nameTop+(tallest-name.height())/2)
			c.badge(who.Role, 24, image.Pt(middle, top+height-32))
		}
	}}
}

// givenBadge names a given role, and draws nothing for a villager without one.
func (c *canvas) givenBadge(given Role, middle image.Point) {
	if given != Unknown {
		c.badge(given, 21, middle)
	}
}

func (c *canvas) badge(role Role, size int, middle image.Point) {
	word, ink, ground := c.roleStyle(role)
	c.tag(c.fit(bold(size), word, width), ink, ground, middle)
}

func (c *canvas) roleStyle(role Role) (word string, ink, ground rgb) {
	switch role {
	case Human:
		return "Human", 0x1f5c3c, 0xd9efd9
	case Werewolf:
		return "Werewolf", white, crimson
	case Shill:
		return "Shill", soot, gold
	case Unknown:
	}
	return "Unknown", c.ink, c.page
}
