package card

import (
	"image"
	"image/color"
	"image/draw"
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
	c.scenery(h.Seed)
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
