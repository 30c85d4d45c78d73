package card

import (
	"image"
	"math"

	"werewolf/engine/grid"
)

// colourCode is how a colour is shown. The letter serves those who cannot tell the colours apart.
type colourCode struct {
	name, letter string
	ground, word rgb
}

func codeOf(colour grid.Colour) colourCode {
	switch colour {
	case grid.Red:
		return colourCode{"red", "R", 0xd23f48, 0xff9d94}
	case grid.Green:
		return colourCode{"green", "G", 0x2f9e5c, 0x8fe3a8}
	case grid.Blue:
		return colourCode{"blue", "B", 0x2f62d0, 0x93c2ff}
	default:
		return colourCode{letter: "?", ground: 0x171b36}
	}
}

func square(left, top, side int) image.Rectangle { return image.Rect(left, top, left+side, top+side) }

// charm draws a tile. A question mark stands where its colour's letter or its shape would be.
func (c *canvas) charm(charm grid.Charm, tile image.Rectangle) {
	side, d := tile.Dx(), codeOf(charm.Colour)
	radius, scale := side/6, float64(side)/100
	if charm == (grid.Charm{}) {
		c.plate(0x394066, tile, radius)
		c.circle(0x7880ab, float64(tile.Min.X)+50*scale, float64(tile.Min.Y)+50*scale, 5*scale)
		return
	}
	if charm.Colour == grid.AnyColour {
		c.plate(c.faint, tile, radius)
		c.plate(d.ground, tile.Inset(2), radius-2)
	} else {
		c.plate(d.ground.mix(soot, 0.35), tile, radius)
		c.plate(d.ground, image.Rectangle{Min: tile.Min, Max: tile.Max.Sub(image.Pt(0, side/20))}, radius)
	}
	if charm.Shape == grid.AnyShape {
		mark := c.fit(bold(side*2/3), "?", width)
		c.centre(mark, cream, tile.Min.X+side*62/100, tile.Min.Y+side*56/100-mark.height()/2)
	} else {
		c.at(float64(tile.Min.X)+58*scale, float64(tile.Min.Y)+57*scale, scale, func() {
			c.outline(charm.Shape)
			if charm.Colour == grid.AnyColour {
				c.stroke(cream, 4)
			} else {
				c.fill(cream)
			}
		})
	}
	size := min(side*3/8, 32)
	c.write(c.fit(bold(size), d.letter, width), white, tile.Min.X+side/12, tile.Min.Y+side/40)
}

// outline traces a shape about the origin, within a radius of some 35.
func (c *canvas) outline(shape grid.Shape) {
	c.Push()
	defer c.Pop()
	switch shape {
	case grid.Moon:
		c.Rotate(-0.5)
		c.DrawArc(0, 0, 29, 0.30*math.Pi, 1.70*math.Pi)
		c.CubicTo(-14, -25, -14, 25, 29*math.Cos(0.30*math.Pi), 29*math.Sin(0.30*math.Pi))
	case grid.Key:
		c.Translate(-1, -3)
		c.Scale(0.92, 0.92)
		c.Rotate(math.Pi / 4)
		c.DrawArc(0, -22, 17, 0.61*math.Pi, 2.39*math.Pi)
		c.trace([]float64{5.7, 11, 19, 11, 19, 20, 5.7, 20, 5.7, 28, 19, 28, 19, 38, -5.7, 38})
		c.ClosePath()
		c.NewSubPath()
		c.DrawArc(0, -22, 6, 2*math.Pi, 0)
	default:
		for point := range 10 {
			reach := float64(32 - 18*(point%2))
			sin, cos := math.Sincos(float64(point) * math.Pi / 5)
			c.LineTo(reach*sin, 1-reach*cos)
		}
	}
	c.ClosePath()
}

// allCharms shows all nine charms, and so teaches each colour's letter.
func allCharms() section {
	const side, pitch, group = 68, 72, 234
	return section{side + 44, func(c *canvas, top int) {
		for i, colour := range []grid.Colour{grid.Red, grid.Green, grid.Blue} {
			left, d := margin+i*group, codeOf(colour)
			for j, shape := range []grid.Shape{grid.Moon, grid.Key, grid.Star} {
				c.charm(grid.Charm{Colour: colour, Shape: shape}, square(left+j*pitch, top, side))
			}
			c.centre(c.fit(bold(24), d.letter+" is "+d.name, group), d.word, left+pitch+side/2, top+side+5)
		}
	}}
}
