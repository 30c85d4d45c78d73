package card

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/fogleman/gg"
)

// A card is twice as wide as a small phone's screen.
const (
	width  = 720
	margin = 20
)

// canvas is one card being drawn. It belongs to one goroutine.
type canvas struct {
	*gg.Context
	palette
	*typesetter
	pixels *image.RGBA
}

func newCanvas(height int, colours palette, fonts *typesetter) *canvas {
	pixels := image.NewRGBA(image.Rect(0, 0, width, height))
	c := &canvas{gg.NewContextForRGBA(pixels), colours, fonts, pixels}
	c.block(c.page, pixels.Rect)
	return c
}

// block fills whole pixels, which is far quicker than filling a path.
func (c *canvas) block(colour rgb, area image.Rectangle) {
	draw.Draw(c.pixels, area, image.NewUniform(colour.rgba()), image.Point{}, draw.Src)
}

// plate fills a rectangle with rounded corners.
func (c *canvas) plate(colour rgb, area image.Rectangle, radius int) {
	inner := area.Inset(radius)
	for _, x := range []int{area.Min.X + radius, area.Max.X - radius} {
		for _, y := range []int{area.Min.Y + radius, area.Max.Y - radius} {
			c.circle(colour, float64(x), float64(y), float64(radius))
		}
	}
	c.block(colour, image.Rect(inner.Min.X, area.Min.Y, inner.Max.X, area.Max.Y))
	c.block(colour, image.Rect(area.Min.X, inner.Min.Y, area.Max.X, inner.Max.Y))
}

func (c *canvas) fill(colour rgb) {
	c.SetColor(colour.rgba())
	c.Fill()
}

// stroke takes its weight in the current coordinates, which gg alone does not.
func (c *canvas) stroke(colour rgb, weight float64) {
	x0, y0 := c.TransformPoint(0, 0)
	x1, y1 := c.TransformPoint(weight, 0)
	c.SetLineWidth(math.Hypot(x1-x0, y1-y0))
	c.SetColor(colour.rgba())
	c.Stroke()
}

func (c *canvas) circle(colour rgb, x, y, radius float64) { c.oval(colour, x, y, radius, radius) }

func (c *canvas) oval(colour rgb, x, y, rx, ry float64) {
	c.DrawEllipse(x, y, rx, ry)
	c.fill(colour)
}

// dome fills the upper half of an oval, or the lower half if ry is negative.
func (c *canvas) dome(colour rgb, x, y, rx, ry float64) {
	c.DrawEllipticalArc(x, y, rx, ry, math.Pi, 2*math.Pi)
	c.fill(colour)
}

func (c *canvas) box(colour rgb, x, y, w, h float64) {
	c.DrawRectangle(x, y, w, h)
	c.fill(colour)
}

// polygon fills the shape whose corners are given as x, y, x, y and so on.
func (c *canvas) polygon(colour rgb, corners ...float64) {
	c.trace(corners)
	c.fill(colour)
}

func (c *canvas) line(colour rgb, weight float64, corners ...float64) {
	c.trace(corners)
	c.stroke(colour, weight)
}

func (c *canvas) trace(corners []float64) {
	for i := 0; i+1 < len(corners); i += 2 {
		c.LineTo(corners[i], corners[i+1])
	}
}

// at runs paint with the origin at x, y and every length multiplied by scale.
func (c *canvas) at(x, y, scale float64, paint func()) {
	c.Push()
	c.Translate(x, y)
	c.Scale(scale, scale)
	paint()
	c.Pop()
}

// rgb is an opaque colour, written 0xRRGGBB.
type rgb uint32

func (c rgb) rgba() color.RGBA { return color.RGBA{uint8(c >> 16), uint8(c >> 8), uint8(c), 0xff} }

// mix returns the colour that lies a share of the way from c to other.
func (c rgb) mix(other rgb, share float64) rgb {
	var mixed rgb
	for shift := 0; shift < 24; shift += 8 {
		from, to := float64(c>>shift&0xff), float64(other>>shift&0xff)
		mixed |= rgb(from+(to-from)*share+0.5) << shift
	}
	return mixed
}

const (
	white   rgb = 0xffffff
	soot    rgb = 0x241c2b
	cream   rgb = 0xfff4dc
	gold    rgb = 0xffcf6b
	crimson rgb = 0xc23a45
)

// palette is a time of day.
type palette struct {
	night              bool
	zenith, horizon    rgb
	disc, land         rgb
	page, panel        rgb
	ink, faint, accent rgb
}

// night has several skies, so that one morning's card differs from the last.
func night(seed uint64) palette {
	skies := [][2]rgb{
		{0x111641, 0x4f62b0}, {0x1a1240, 0x8058a8}, {0x0a1c3a, 0x35849a},
		{0x1b1438, 0xa05a86}, {0x0c1a45, 0x3f79bd},
	}
	sky := skies[seed%uint64(len(skies))]
	return palette{
		night: true, zenith: sky[0], horizon: sky[1], disc: cream, land: 0x10132a,
		page: 0x10132a, panel: 0x212746, ink: 0xf4f1ea, faint: 0xb9c0e0, accent: gold,
	}
}

func dawn() palette {
	return palette{
		zenith: 0x453c85, horizon: 0xffb078, disc: 0xfff0b8, land: 0x40284a,
		page: 0xfbeedb, panel: 0xfffcf5, ink: 0x33223b, faint: 0x6d5a70, accent: 0x9a4a12,
	}
}
