package card

import (
	"image"
	"strconv"
)

// nameplate is a villager's name under a street.
type nameplate struct {
	text paragraph
	area image.Rectangle
	// leader joins the name to its house. A name without one is in a key, and starts with its number.
	leader image.Rectangle
}

const (
	nameHeight    = 33
	keyNumberRoom = 36
)

// addName takes an area whose y is counted from below the road.
func (s *street) addName(text paragraph, area, leader image.Rectangle) {
	below := image.Pt(0, s.ground+roadHeight+6)
	s.names = append(s.names, nameplate{text, area.Add(below), leader.Add(below)})
	s.height = max(s.height, below.Y+area.Max.Y+8)
}

// nameUnderHouses reports whether every name fits whole and legibly.
func (v Village) nameUnderHouses(t *typesetter, s *street, tiers int) bool {
	for i, who := range v.Villagers {
		x, reach := houseMiddle(i, len(v.Villagers), s.pitch), tiers*s.pitch/2-5
		left, right := max(x-reach, 4), min(x+reach, width-4)
		text := t.fit(bold(26), who.Short, right-left)
		betterStaggered := tiers == 1 && text.size < 22
		if text.lines[0] != who.Short || betterStaggered {
			return false
		}
		across, y := t.measure(text.style, who.Short), i%tiers*nameHeight
		left = min(max(x-across/2, left), right-across)
		s.addName(text, image.Rect(left, y, left+across, y+nameHeight), image.Rect(x-1, -6, x+2, y))
	}
	return true
}

// nameInKey lists the names in columns, to be read downwards.
func (v Village) nameInKey(t *typesetter, s *street) {
	columns := evenRows(len(v.Villagers), 4)
	pitch := (width - 2*streetEdge) / len(columns)
	for column, count := range columns {
		left, room, y := streetEdge+column*pitch+keyNumberRoom, pitch-keyNumberRoom-6, 0
		for range count {
			text := t.fitName(bold(24), v.Villagers[len(s.names)].Short, room)
			area := image.Rect(left, y, left+room, y+max(text.height(), nameHeight))
			s.addName(text, area, image.Rectangle{})
			y = area.Max.Y
		}
	}
}

func (c *canvas) nameplate(name nameplate, index int, role Role, top int) {
	ink, area := rgb(Tint(index)), name.area.Add(image.Pt(0, top))
	switch {
	case !c.night && role == Werewolf:
		ink = crimson
	case !c.night:
		ink = c.ink
	}
	y := area.Min.Y + area.Dy()/2
	if name.leader.Empty() {
		c.houseNumber(index, 14, image.Pt(area.Min.X-keyNumberRoom/2-2, y))
	}
	c.block(ink, name.leader.Add(image.Pt(0, top)))
	c.write(name.text, ink, area.Min.X, y-name.text.height()/2)
}

// houseNumber draws a number on a small house, half of whose width is given.
func (c *canvas) houseNumber(index, half int, middle image.Point) {
	c.at(float64(middle.X), float64(middle.Y), float64(half)/10, func() {
		c.polygon(rgb(Tint(index)), -10, 10, -10, -6, 0, -12, 10, -6, 10, 10)
	})
	number := paragraph{bold(half + 8), []string{strconv.Itoa(index + 1)}}
	c.centre(number, soot, middle.X, middle.Y-number.height()/2+1)
}
