package card

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/fogleman/gg"
)

const (
	maxInBanner      = 12
	maxInBannerGraph = 10

	// The radii of the ellipse of a graph, and of each portrait on it.
	graphAcross, graphDown, graphRadius = 255, 128, 32
)

// Banner draws the cast, their graph or their street as a wide PNG. It never reads a Role.
func (v Village) Banner() ([]byte, error) {
	if err := v.check(); err != nil {
		return nil, err
	}
	if n := len(v.Villagers); n > maxInBanner {
		return nil, fmt.Errorf("a banner holds up to %d villagers, not %d", maxInBanner, n)
	}
	return withFallback(installedFonts, v.banner)
}

func (v Village) banner(fonts *typesetter) ([]byte, error) {
	v = v.legible(fonts)
	if v.Street {
		return v.streetBanner(fonts).encode()
	}
	if v.BannerHasGraph() {
		c := newBanner(v.Header, bannerHeight+keyHeight, fonts)
		v.wideGraph(c)
		return c.encode()
	}
	c := newBanner(v.Header, bannerHeight, fonts)
	v.cast(c)
	return c.encode()
}

// BannerHasGraph reports whether Banner draws the Arrows. It has no room for loops or a crowd.
func (v Village) BannerHasGraph() bool {
	return !v.Street && len(v.Arrows) > 0 && len(v.Villagers) <= maxInBannerGraph && !v.hasLoops()
}

func (c *canvas) bannerTitle(h Header) {
	const left, room = margin + 12, 470
	top := c.write(c.fit(bold(26), h.Title, room), gold, left, 18)
	c.write(c.fit(bold(56), h.Place, room), white, left-2, top-4)
}

// cast lines the villagers up before their village, in one row or two.
func (v Village) cast(c *canvas) {
	c.bannerTitle(v.Header)
	rows := evenRows(len(v.Villagers), 6)
	pitch := (width - 16) / rows[0]
	radius, y, size := min(pitch/2-8, 60), 290, min(pitch/5+1, 28)
	if len(rows) > 1 {
		radius, y, size = 40, 188, 24
	}
	first := 0
	for _, count := range rows {
		for i, who := range v.Villagers[first : first+count] {
			l, x := lookOf(first+i, who.Name), (width+(2*i+1-count)*pitch)/2
			c.circle(c.page, float64(x), float64(y), float64(radius+4))
			c.suspect(l, who.Given, float64(x), float64(y), float64(radius))
			below := image.Pt(x, y+radius+size-6)
			if below.Y < headerHeight {
				c.tag(c.fitName(bold(size), who.Short, pitch-26), l.tint, c.page, below)
			} else {
				name := c.fitName(bold(size), who.Short, pitch-6)
				c.centre(name, l.tint, x, min(below.Y-min(name.height(), 35)/2, bannerHeight-name.height()))
			}
			c.givenBadge(who.Given, image.Pt(x, y-radius*5/4+12))
		}
		first, y = first+count, y+132
	}
}

func (v Village) wideGraph(c *canvas) {
	c.dim(v.Place)
	nodes := aroundEllipse(len(v.Villagers), gg.Point{X: width / 2, Y: bannerHeight / 2}, graphAcross, graphDown)
	for i := range nodes {
		nodes[i].radius, nodes[i].nameRoom = graphRadius, min(1060/len(nodes), 140)
	}
	v.drawGraph(c, nodes)

	const y = bannerHeight + keyHeight/2 - 6
	c.arrowKey(14, y, 44, true)
	c.arrowKey(172, y, 44, false)
	right := width - 10
	for _, role := range []Role{Werewolf, Human} {
		if slices.ContainsFunc(v.Villagers, func(who Villager) bool { return who.Given == role }) {
			word, ink, ground := c.roleStyle(role)
			key := c.fit(bold(20), "Known "+strings.ToLower(word), width)
			across := c.pill(key, image.Point{}).Dx()
			c.tag(key, ink, ground, image.Pt(right-across/2, y))
			right -= across + 4
		}
	}
}

// aroundEllipse spaces nodes by equal lengths of arc, since equal angles would crowd the two ends.
func aroundEllipse(n int, middle gg.Point, rx, ry float64) []node {
	const steps = 720
	at := func(step int) node {
		angle := 2*math.Pi*float64(step)/steps - math.Pi/2
		return node{Point: gg.Point{X: middle.X + rx*math.Cos(angle), Y: middle.Y + ry*math.Sin(angle)}, outward: angle}
	}
	arc := make([]float64, steps+1)
	for step := range steps {
		arc[step+1] = arc[step] + at(step).Distance(at(step+1).Point)
	}
	// Nobody stands at the very ends, where a name would lie across the arrows.
	start := 0.0
	if n%4 == 0 {
		start = -0.5
	}
	nodes := make([]node, n)
	for i := range nodes {
		step, _ := slices.BinarySearch(arc, arc[steps]*math.Mod((float64(i)+start)/float64(n)+1, 1)-1e-6)
		nodes[i] = at(step)
	}
	return nodes
}
