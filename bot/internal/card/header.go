package card

import (
	"image"
	"math"
	"math/rand/v2"
)

// Header is what a card says above the puzzle.
type Header struct {
	// Title, Label and Place are such as "Daily #12", "medium · 6 villagers"
	// and "Thornwick".
	Title, Label, Place string
	// Seed picks the sky and the skyline.
	Seed uint64
	// Street is a village whose people live in numbered houses, in their order. These replace the skyline.
	Street bool
}

const (
	headerHeight = 270
	groundLevel  = headerHeight - 8
)

// header draws the village and its title.
func (c *canvas) header(h Header) {
	c.scenery(h)
	const left, room = margin + 12, 470
	top := c.write(c.fit(bold(26), h.Place, room), gold, left, 18)
	top = c.write(c.fit(bold(56), h.Title, room), white, left-2, top-4)
	c.write(c.fit(regular(26), h.Label, room), white, left, top-2)
}

// scenery draws the village. One seed gives the same skyline by night and at dawn.
func (c *canvas) scenery(h Header) {
	random := rand.New(rand.NewPCG(h.Seed, 1))
	moonX := 580 + 44*random.Float64()
	c.sky(moonX, rand.New(rand.NewPCG(h.Seed, 2)))

	far, near := c.horizon.mix(c.land, 0.35), c.horizon.mix(c.land, 0.62)
	phase := 7 * random.Float64()
	c.hill(far, func(x float64) float64 { return 204 + 10*math.Sin(x/75+phase) })
	ridge := func(x float64) float64 {
		fromPeak := (x - moonX) / 92
		return 230 + 6*math.Sin(x/55+2*phase) - 84*math.Exp(-fromPeak*fromPeak)
	}
	c.hill(near, ridge)
	for range 22 {
		x, size := width*random.Float64(), 0.4+0.3*random.Float64()
		if math.Abs(x-moonX) > 85 && !h.Street {
			c.at(x, ridge(x)+4, size, func() { c.pine(near) })
		}
	}
	if c.night {
		c.at(moonX, ridge(moonX)+4, 0.92, func() { c.howlingWolf(near.mix(c.land, 0.5)) })
	}
	if !h.Street {
		c.cottages(random)
	}
	c.block(c.page, image.Rect(0, headerHeight, width, headerHeight+40))
}

func (c *canvas) sky(moonX float64, random *rand.Rand) {
	const band = 6
	for y := 0; y < groundLevel; y += band {
		share := math.Pow(min(float64(y)/210, 1), 1.8)
		c.block(c.zenith.mix(c.horizon, share), image.Rect(0, y, width, y+band))
	}
	moonY := 96.0
	if !c.night {
		moonY = 132
	}
	for _, halo := range []float64{112, 88} {
		c.DrawCircle(moonX, moonY, halo)
		glow := c.disc.rgba()
		c.SetRGBA255(int(glow.R), int(glow.G), int(glow.B), 24)
		c.Fill()
	}
	c.circle(c.disc, moonX, moonY, 68)
	if !c.night {
		for i := range 3 {
			x, y := moonX-70+float64(55*i), 28+30*random.Float64()
			c.line(cream, 2.5, x-10, y-3, x-4, y-3, x, y+2, x+4, y-3, x+10, y-3)
		}
		return
	}
	crater := c.disc.mix(c.horizon, 0.13)
	c.circle(crater, moonX+30, moonY-30, 12)
	c.circle(crater, moonX-42, moonY+8, 9)
	c.circle(crater, moonX+46, moonY+2, 6)
	for range 70 {
		x, y, size := width*random.Float64(), 185*random.Float64(), 0.8+1.1*random.Float64()
		inBox := x > 24 && x < 500 && y > 16 && y < 152
		behindTitle := inBox && (x < 400 || y > 54)
		if !behindTitle && math.Hypot(x-moonX, y-moonY) > 80 {
			c.circle(cream.mix(c.horizon, 0.25), x, y, size)
		}
	}
}

func (c *canvas) hill(colour rgb, height func(x float64) float64) {
	c.MoveTo(0, headerHeight)
	for x := 0.0; x <= width; x += 6 {
		c.LineTo(x, height(x))
	}
	c.LineTo(width, headerHeight)
	c.fill(colour)
}

// cottages draws a row of cottages and pines, and one steeple.
func (c *canvas) cottages(random *rand.Rand) {
	steeple := 2 + random.IntN(5)
	for plot, x := 0, 14.0; x < width+20; plot++ {
		size, building := 0.8+0.35*random.Float64(), random.IntN(5)
		c.at(x, groundLevel+1, size, func() {
			switch {
			case plot == steeple:
				c.polygon(c.land, -13, 0, -13, -54, -17, -54, 0, -90, 17, -54, 13, -54, 13, -36, 30, -22, 30, 0)
				c.circle(gold, 0, -44, 5.5)
				c.window(-3, -22)
			case building == 0:
				c.pine(c.land)
				c.at(20, 0, 0.7, func() { c.pine(c.land) })
			case building%2 == 0:
				c.polygon(c.land, -19, 0, -19, -32, -25, -32, 0, -58, 25, -32, 19, -32, 19, 0)
				c.box(c.land, 9, -56, 7, 18)
				c.window(-3, -40)
				c.window(float64(8*building-27), -20)
			default:
				c.polygon(c.land, -26, 0, -26, -23, -31, -23, -19, -43, 19, -43, 31, -23, 26, -23, 26, 0)
				c.box(c.land, -13, -51, 7, 10)
				c.window(-16, -19)
				c.window(float64(6*building-9), -19)
			}
		})
		x += 54 + 18*random.Float64()
	}
	c.block(c.land, image.Rect(0, groundLevel, width, headerHeight))
}

func (c *canvas) window(x, y float64) {
	c.box(gold, x, y, 7, 8)
	c.dome(gold, x+3.5, y+0.5, 3.5, 3.5)
}

func (c *canvas) pine(colour rgb) {
	c.polygon(colour, -3, 0, -3, -8, -18, -8, -8, -26, -14, -26, -5, -43, -9, -43,
		0, -64, 9, -43, 5, -43, 14, -26, 8, -26, 18, -8, 3, -8, 3, 0)
}

// howlingWolf is a seated wolf with its muzzle raised.
func (c *canvas) howlingWolf(colour rgb) {
	c.polygon(colour, -24, 2, -24, -3, -19, -5, -18, -27, -23, -39, -25, -50, -22, -49, -23, -62,
		-26, -72, -32, -83, -29, -84, -22, -78, -26, -89, -22, -92, -11, -81, -4, -78, 9, -78, 3, -71,
		12, -68, 4, -63, 9, -54, 6, -54, 11, -44, 21, -33, 27, -21, 28, -10, 37, -10, 44, -16, 48, -26,
		51, -15, 47, -4, 37, 4, 24, 5, -3, 2, -2, -4, 3, -6, -2, -14, -8, -22, -11, 2)
}
