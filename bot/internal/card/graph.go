package card

import (
	"image"
	"math"
	"slices"

	"github.com/fogleman/gg"
)

const (
	maxInCircle = 12 // more portraits would leave no room for arrows between them
	nodeRadius  = 38
	loopReach   = 40
	pairBow     = 17

	accusing rgb = 0xff8a7a
	vouching rgb = 0x7fe0e8
)

// node is a villager's place on the circle.
type node struct {
	gg.Point
	outward  float64 // the angle away from the middle
	radius   float64
	nameRoom int
}

func (v Village) hasLoops() bool {
	return slices.ContainsFunc(v.Arrows, func(a Arrow) bool { return a.From == a.To })
}

func (v Village) graph() section {
	n := len(v.Villagers)
	rx, ry, border := min(150+15*float64(n), 245), min(70+20*float64(n), 250), 92.0
	if v.hasLoops() {
		border += loopReach
	}
	nodes, highest, lowest := make([]node, n), 0.0, 0.0
	for i := range nodes {
		// Half a step from the top, so that even circles have level rows.
		angle := 2*math.Pi*(float64(i)-float64(1-n%2)/2)/float64(n) - math.Pi/2
		nodes[i] = node{gg.Point{X: width/2 + rx*math.Cos(angle), Y: ry * math.Sin(angle)}, angle, nodeRadius, 126}
		highest, lowest = min(highest, nodes[i].Y), max(lowest, nodes[i].Y)
	}
	height := int(lowest-highest+2*border) + 48
	return section{height, func(c *canvas, top int) {
		placed := slices.Clone(nodes)
		for i := range placed {
			placed[i].Y += float64(top) + border - highest
		}
		v.drawGraph(c, placed)
		c.arrowKey(140, top+height-30, 72, true)
		c.arrowKey(366, top+height-30, 72, false)
	}}
}

func (v Village) drawGraph(c *canvas, nodes []node) {
	labels := make([]image.Rectangle, len(nodes))
	for index, at := range nodes {
		labels[index] = v.drawNode(c, index, at)
	}
	for _, a := range v.Arrows {
		c.arrow(v.route(a, nodes, labels), a.Accuses)
	}
}

// drawNode returns the area of the name, for arrows to keep clear of.
func (v Village) drawNode(c *canvas, index int, at node) image.Rectangle {
	who := v.Villagers[index]
	l := lookOf(index, who.Name)
	c.suspect(l, who.Given, at.X, at.Y, at.radius)
	rise := math.Sin(at.outward)
	offset, slide := at.radius+20, math.Pow(math.Cos(at.outward), 3)
	if slices.ContainsFunc(v.Arrows, func(a Arrow) bool { return a.From == index && a.To == index }) {
		offset, slide = offset+loopReach*math.Abs(rise), 0
	}
	if rise < 0.01 {
		offset = -offset
	}
	// Names at the sides slide outwards, away from the arrows, as far as the panel allows.
	name, ink, ground := c.fitName(bold(24), who.Short, at.nameRoom), l.tint, c.page
	if who.Given != Unknown {
		_, ink, ground = c.roleStyle(who.Given)
	}
	half := float64(c.pill(name, image.Point{}).Max.X)
	x := at.X + half*slide
	middle := image.Pt(int(min(max(x, margin+6+half), width-margin-6-half)), max(int(at.Y+offset), name.height()/2+2))
	c.tag(name, ink, ground, middle)
	return c.pill(name, middle)
}

// route returns the points that an arrow passes through.
func (v Village) route(a Arrow, nodes []node, labels []image.Rectangle) []gg.Point {
	const steps = 120
	from, to := nodes[a.From], nodes[a.To]
	// Arrows between the same two bow to their own right, and so keep apart.
	bow, loop := 0.0, 24.0
	if slices.ContainsFunc(v.Arrows, func(b Arrow) bool { return b.From == a.To && b.To == a.From }) {
		bow = pairBow
	}
	if !a.Accuses && slices.Contains(v.Arrows, Arrow{a.From, a.To, true}) {
		bow, loop = bow+22, 34
	}
	// Of two arrows that pass a villager, the nearer one bows just enough, and the other further.
	switch aside := detour(a, nodes); {
	case aside > 0:
		bow += aside + min(bow, pairBow)
	case aside < 0:
		bow = aside - max(bow-pairBow, 0)
	}
	var path []gg.Point
	for step := range steps + 1 {
		share := float64(step) / steps
		p := from.Interpolate(to.Point, share)
		if a.From == a.To {
			turn := from.outward + math.Pi + 2*math.Pi*share
			p.X += (from.radius+14)*math.Cos(from.outward) + loop*math.Cos(turn)
			p.Y += (from.radius+14)*math.Sin(from.outward) + loop*math.Sin(turn)
		} else {
			sideways := 4 * share * (1 - share) * bow / from.Distance(to.Point)
			p.X -= (to.Y - from.Y) * sideways
			p.Y += (to.X - from.X) * sideways
		}
		pixel := image.Pt(int(p.X), int(p.Y))
		blocked := func(index int) bool {
			return p.Distance(nodes[index].Point) < nodes[index].radius+5 || a.From != a.To && pixel.In(labels[index].Inset(-3))
		}
		switch {
		case blocked(a.To) && share > 0.5:
			return path
		case blocked(a.From):
			path = path[:0]
		default:
			path = append(path, p)
		}
	}
	return path
}

// detour is how far an arrow must bow to its right, or if negative its left, to clear the
// villagers whom a straight line would graze.
func detour(a Arrow, nodes []node) float64 {
	from, to, bow := nodes[a.From], nodes[a.To], 0.0
	length := from.Distance(to.Point)
	for index, other := range nodes {
		if a.From == a.To || index == a.From || index == a.To {
			continue
		}
		dx, dy := (to.X-from.X)/length, (to.Y-from.Y)/length
		share := ((other.X-from.X)*dx + (other.Y-from.Y)*dy) / length
		right := (other.Y-from.Y)*dx - (other.X-from.X)*dy
		if share < 0.15 || share > 0.85 {
			continue
		}
		if needed := (other.radius + 16 - math.Abs(right)) / (4 * share * (1 - share)); needed > math.Abs(bow) {
			bow = math.Copysign(needed, -right)
		}
	}
	return bow
}

// arrow is solid with a filled head to accuse, dashed with an open one to vouch.
func (c *canvas) arrow(path []gg.Point, accuses bool) {
	if len(path) < 2 {
		return
	}
	tip, neck := path[len(path)-1], len(path)-2
	for neck > 0 && path[neck].Distance(tip) < 14 {
		neck--
	}
	colour := accusing
	if !accuses {
		colour = vouching
		c.SetDash(8, 10)
	}
	// Short segments make the rasteriser's strokes ragged.
	last := path[neck]
	c.MoveTo(last.X, last.Y)
	for i := neck - 1; i >= 0; i-- {
		if i == 0 || path[i].Distance(last) > 7 {
			last = path[i]
			c.LineTo(last.X, last.Y)
		}
	}
	c.stroke(colour, 4)
	c.SetDash()
	c.at(tip.X, tip.Y, 1, func() {
		c.Rotate(math.Atan2(tip.Y-path[neck].Y, tip.X-path[neck].X))
		if accuses {
			c.polygon(colour, 1, 0, -22, -11, -18, 0, -22, 11)
		} else {
			c.line(colour, 4, -16, -10, -2, 0, -16, 10)
		}
	})
}

// arrowKey draws a sample arrow and says what it means.
func (c *canvas) arrowKey(x, y, length int, accuses bool) {
	var path []gg.Point
	for dx := 0; dx <= length; dx += 2 {
		path = append(path, gg.Point{X: float64(x + dx), Y: float64(y)})
	}
	c.arrow(path, accuses)
	meaning := "vouches for"
	if accuses {
		meaning = "accuses"
	}
	c.write(c.fit(regular(24), meaning, width), c.ink, x+length+10, y-16)
}
