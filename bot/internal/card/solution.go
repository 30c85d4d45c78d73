package card

import (
	"fmt"
	"image"
)

func (v Village) solutionSections(t *typesetter) []section {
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
	word, ink, ground = "Unknown", c.ink, c.page
	switch role {
	case Human:
		word, ink, ground = "Human", 0x1f5c3c, 0xd9efd9
	case Werewolf:
		word, ink, ground = "Werewolf", white, crimson
	case Shill:
		word, ink, ground = "Shill", soot, gold
	case Unknown:
	}
	return word, ink, ground
}
