package card

import (
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"slices"
	"strconv"
)

// A banner is the wide picture of a post. Chat clients shrink a tall picture, but give this one the
// whole width of a phone.
const (
	bannerHeight = 400
	// keyHeight is added for the key under a graph.
	keyHeight = 36
)

// newBanner starts a banner with the village by night.
func newBanner(h Header, height int, fonts *typesetter) *canvas {
	c := newCanvas(height, night(h.Seed), fonts)
	c.scenery(h)
	return c
}

// dim fades the scenery, so that a diagram can be read over it, and names the place in the corner.
func (c *canvas) dim(place string) {
	page := c.page.rgba()
	veil := image.NewUniform(color.NRGBA{page.R, page.G, page.B, 208})
	draw.Draw(c.pixels, image.Rect(0, 0, width, headerHeight), veil, image.Point{}, draw.Over)
	c.write(c.fit(bold(26), place, 170), gold, 14, 8)
}

// evenRows shares n things among the fewest rows of at most perRow, with the longer rows first.
func evenRows(n, perRow int) []int {
	var counts []int
	for rows := (n + perRow - 1) / perRow; rows > 0; rows-- {
		count := (n + rows - 1) / rows
		counts, n = append(counts, count), n-count
	}
	return counts
}

const maxBannerClues = 18

// Banner draws the numbered patterns, without their words, as a wide PNG.
func (g Grid) Banner() ([]byte, error) {
	if err := g.check(); err != nil {
		return nil, err
	}
	n, perRow := len(g.Clues), 5
	switch {
	case n > maxBannerClues:
		return nil, fmt.Errorf("a banner holds up to %d clues, not %d", maxBannerClues, n)
	case n > 2*perRow:
		perRow = 6
	case n <= perRow:
		perRow = 3
	}
	c := newBanner(g.Header, bannerHeight, newTypesetter())
	c.dim(g.Place)
	if slices.ContainsFunc(g.Clues, func(clue GridClue) bool { return clue.Negative }) {
		key := c.fit(regular(24), "must not appear", width)
		left := width - 14 - c.measure(key.style, key.lines[0])
		c.noEntry(float64(left-22), 25, 14)
		c.write(key, c.ink, left, 9)
	}
	const top, space = 48, 8
	rows := evenRows(n, perRow)
	across, down := (width-space)/rows[0], (bannerHeight-top)/len(rows)
	first := 0
	for row, count := range rows {
		for i, clue := range g.Clues[first : first+count] {
			origin := image.Pt((width+space-count*across)/2+i*across, top+row*down)
			c.smallClue(clue, first+i+1, image.Rectangle{Min: origin, Max: origin.Add(image.Pt(across-space, down-space))})
		}
		first += count
	}
	return c.encode()
}

// smallClue draws a pattern as large as its panel allows, under its number.
func (c *canvas) smallClue(clue GridClue, number int, panel image.Rectangle) {
	c.cluePanel(clue, panel, panel.Inset(8))
	room := panel.Inset(18)
	if panel.Dx() < panel.Dy() {
		room.Min.Y += 20
	}
	pitch := min(room.Dx()/len(clue.Pattern[0]), room.Dy()/len(clue.Pattern), 60)
	c.pattern(clue, room.Min.Add(room.Max).Div(2), pitch)
	x, y := panel.Min.X+16, panel.Min.Y+16
	c.circle(c.accent, float64(x), float64(y), 17)
	label := c.fit(bold(24), strconv.Itoa(number), 28)
	c.centre(label, soot, x, y-label.height()/2)
}
