package card

import (
	"image"
	"strconv"
)

const (
	streetEdge = 8
	// badgeRoom is kept clear above the roofs.
	badgeRoom  = 34
	roadHeight = 12
	// The highest that a street may start: under the title of a banner, and under the label of a card.
	bannerStreetTop, cardStreetTop = 112, 156
)

// street is the layout of a row of houses, with y counted from the top of badgeRoom.
type street struct {
	pitch, gable, radius int
	// numberTop is where the numbers start, and ground where the walls end.
	numberTop, ground, height int
	number                    style
	names                     []nameplate
}

// layOutStreet sets each name under its house, on one line or staggered on two. If one is too long for that,
// all go into a key. The more room the names take, the smaller the houses.
func (v Village) layOutStreet(t *typesetter) street {
	for i, maxPitch := range []int{128, 88} {
		s := newStreet(len(v.Villagers), maxPitch)
		if v.nameUnderHouses(t, &s, i+1) {
			return s
		}
	}
	s := newStreet(len(v.Villagers), 72)
	v.nameInKey(t, &s)
	return s
}

// newStreet lays out n houses, without names.
func newStreet(n, maxPitch int) street {
	s := street{pitch: min((width-2*streetEdge)/n, maxPitch)}
	s.gable, s.radius, s.number = s.pitch*2/5, min(s.pitch/3+6, 46), bold(min(s.pitch/4+24, 44))
	s.numberTop = badgeRoom + s.gable/2 + 12
	s.ground = s.numberTop + s.number.leading() + 2*s.radius + 4
	return s
}

// houseMiddle is the x of a house in a centred row of n.
func houseMiddle(index, n, pitch int) int { return (width + (2*index+1-n)*pitch) / 2 }

// streetBanner grows beyond bannerHeight only if the names need it.
func (v Village) streetBanner(fonts *typesetter) *canvas {
	s := v.layOutStreet(fonts)
	top := max(bannerHeight-s.height, bannerStreetTop)
	c := newBanner(v.Header, top+s.height, fonts)
	c.bannerTitle(v.Header)
	v.paintStreet(c, s, top)
	return c
}

// streetSection must come first on a card, since its houses stand in the header.
func (v Village) streetSection(t *typesetter) section {
	s := v.layOutStreet(t)
	return section{cardStreetTop + s.height - headerHeight, func(c *canvas, _ int) { v.paintStreet(c, s, cardStreetTop) }}
}

// paintStreet reads a Role only at dawn.
func (v Village) paintStreet(c *canvas, s street, top int) {
	ground := top + s.ground
	c.block(c.land, image.Rect(0, groundLevel, width, ground))
	c.block(c.land.mix(cream, 0.3), image.Rect(0, ground, width, ground+roadHeight))
	for x := houseMiddle(0, len(v.Villagers), s.pitch) - s.pitch/2 - 40; x > 0; x -= 58 {
		for _, side := range []int{x, width - x} {
			c.at(float64(side), float64(ground), 1.5+float64(side%5)/6, func() { c.pine(c.land.mix(0x3c7d6b, 0.55)) })
		}
	}
	var badge image.Rectangle
	for i, who := range v.Villagers {
		l, x, role := lookOf(i, who.Name), houseMiddle(i, len(v.Villagers), s.pitch), who.Given
		if !c.night {
			role = who.Role
		}
		c.house(s, i, role, image.Pt(x, top))
		if y := float64(ground - s.radius - 5); c.night {
			c.suspect(l, role, float64(x), y, float64(s.radius))
		} else {
			c.portrait(l, role, float64(x), y, float64(s.radius))
		}
		c.nameplate(s.names[i], i, role, top)
		if c.night && role != Unknown || role == Shill {
			badge = c.roofBadge(role, image.Pt(x, top+badgeRoom), badge)
		}
	}
}

// house draws a house and its number. At dawn, a werewolf's is dark and has ears.
func (c *canvas) house(s street, index int, role Role, origin image.Point) {
	wall, roof, ink := rgb(0xecd5ac), rgb(0xb5654f), soot
	half, gable := float64(s.pitch/2), float64(s.gable)
	side, base := float64(s.pitch*23/50), float64(s.ground-badgeRoom) // whole pixels compress better
	c.at(float64(origin.X), float64(origin.Y+badgeRoom), 1, func() {
		if role == Werewolf && !c.night {
			wall, roof, ink = soot, crimson, white
			for _, x := range []float64{-half, half} {
				c.polygon(soot, x*0.1, 6, x*0.85, -24, x*0.95, gable+2)
				c.polygon(crimson, x*0.4, 6, x*0.74, -10, x*0.78, gable*0.6)
			}
		} else {
			c.box(roof.mix(soot, 0.3), float64(s.pitch/5), 2, float64(s.pitch/7), gable)
		}
		c.polygon(wall, -side, base, -side, gable, 0, 5, side, gable, side, base)
		c.polygon(roof, -half, gable+11, -half, gable, 0, 0, half, gable, half, gable+11, 0, 11)
	})
	c.centre(paragraph{s.number, []string{strconv.Itoa(index + 1)}}, ink, origin.X, origin.Y+s.numberTop)
}

// roofBadge pins a role to the peak of a roof, above the last badge if they would touch, and returns its area.
func (c *canvas) roofBadge(role Role, peak image.Point, last image.Rectangle) image.Rectangle {
	word, ink, ground := c.roleStyle(role)
	label := c.fit(bold(21), word, width)
	area := c.pill(label, peak.Sub(image.Pt(0, badgeRoom/2+4)))
	area = area.Add(image.Pt(max(2-area.Min.X, 0)+min(width-2-area.Max.X, 0), 0))
	if area.Overlaps(last) {
		area = area.Sub(image.Pt(0, area.Dy()+2))
	}
	x, y := float64(peak.X), float64(area.Max.Y-2)
	c.polygon(ground, x-8, y, x+8, y, x, float64(peak.Y+3))
	c.tag(label, ink, ground, area.Min.Add(area.Max).Div(2))
	return area
}
