package card

type hat uint8

const (
	pointedHat hat = iota
	bowler
	peakedCap
	headMirror
	greyBun
	strawHat
	garland
	featheredCap
	kerchief
	wig
	helmet
	mortarboard
	hatCount
)

const silver rgb = 0xe4e2ec

// hat draws headwear in a portrait's coordinates.
func (c *canvas) hat(h hat) {
	switch h {
	case pointedHat:
		c.polygon(0x4c2f96, -20, -14, -9, -39, 2, -49, 18, -45, 10, -40, 20, -14)
		c.polygon(gold, -19, -16, -16, -23, 17, -23, 19.5, -16)
		c.oval(0x3c2380, 0, -13, 35, 5.5)
		c.polygon(gold, 0, -40, 2, -35, 6, -33, 2, -31, 0, -26, -2, -31, -6, -33, -2, -35)
	case bowler:
		c.dome(0x352b3c, 0, -15, 21, 26)
		c.box(crimson, -20.5, -22, 41, 7)
		c.oval(0x352b3c, 0, -13, 30, 4.5)
	case peakedCap:
		c.polygon(white, -22, -18, -30, -30, -16, -37, 0, -39, 16, -37, 30, -30, 22, -18)
		c.box(0x1f3566, -22, -21, 44, 9)
		c.dome(soot, 0, -12, 24, -7)
		c.line(gold, 2, -21, -13, 21, -13)
		c.circle(0xe0a030, 0, -27, 5)
	case headMirror:
		c.line(white, 5, -21, -11, -10, -15, 10, -15, 21, -11)
		c.circle(0x7f93ab, 8, -19, 11)
		c.circle(white, 8, -19, 8.5)
		c.circle(0x7f93ab, 8, -19, 2.5)
	case greyBun:
		c.line(0x7a4a2c, 2.5, -17, -39, 18, -30)
		c.circle(silver.mix(soot, 0.12), 0, -32, 11)
		c.dome(silver, 0, -12, 22, 14)
	case strawHat:
		c.dome(0xcf9238, 0, -16, 20, 22)
		c.box(crimson, -19.5, -23, 39, 7)
		c.oval(0xb97a28, 0, -13, 39, 6.5)
	case garland:
		for i, petal := range []rgb{0xff7f9c, white, 0xff7f9c, white, 0xff7f9c} {
			step := float64(i - 2)
			x, y := 11*step, -23+2.8*step*step
			c.oval(0x35824a, x+2*step, y-7, 4, 6)
			c.circle(petal, x, y, 6.5)
			c.circle(0xf0a820, x, y, 2.6)
		}
	case featheredCap:
		c.polygon(crimson, 10, -20, 16, -38, 33, -49, 28, -33)
		c.polygon(0x3c7d4b, -23, -13, -8, -38, 4, -36, 23, -13)
		c.polygon(0x285a38, -33, -9, -20, -18, 26, -24, 27, -9)
	case kerchief:
		c.polygon(crimson, 20, -12, 37, -20, 33, -9, 37, 2)
		c.dome(crimson, 0, -9, 25, 21)
		for _, dot := range [][2]float64{{-15, -15}, {-7, -23}, {0, -15}, {7, -23}, {15, -15}} {
			c.circle(cream, dot[0], dot[1], 2.2)
		}
	case wig:
		c.dome(white, 0, -9, 25, 20)
		for y := -9.0; y < 25; y += 10 {
			for _, x := range []float64{-25, 25} {
				c.circle(white, x, y, 7)
				c.circle(silver.mix(soot, 0.2), x, y, 2.4)
			}
		}
	case helmet:
		c.polygon(crimson, -3, -30, 0, -46, 22, -44, 8, -38, 4, -30)
		c.dome(0x7f93ab, 0, -10, 25, 24)
		c.box(silver, -26, -15, 52, 7)
		c.box(silver, -2.5, -33, 5, 20)
	case mortarboard:
		c.box(soot, -19, -26, 38, 14)
		c.polygon(0x352b3c, -36, -28, 0, -40, 36, -28, 0, -18)
		c.line(gold, 2.5, 0, -29, 28, -25, 28, -10)
	case hatCount:
	}
}
