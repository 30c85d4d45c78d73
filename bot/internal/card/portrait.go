package card

import (
	"math"
	"slices"
	"strings"
)

type hairstyle uint8

const (
	cropped hairstyle = iota
	flowing
	moustached
	bearded
)

// look is how a villager is drawn. It does not depend on their role.
type look struct {
	tint, skin, hair rgb
	hairstyle        hairstyle
	hat              hat
}

// Tint is the colour of the villager at an index, as 0xRRGGBB.
func Tint(index int) uint32 {
	tints := []uint32{
		0xc3a6f5, 0xff9d94, 0x86c2f7, 0x7fdcc3, 0xf5b0d8, 0xf7d070, 0xaede82, 0xffb070, 0x8fe0ee, 0xa3b0ff,
		0xd9c2a0, 0xf08cf0,
	}
	return tints[index%len(tints)]
}

// lookOf gives each villager colours by index, and a known title its hat and hair.
func lookOf(index int, name string) look {
	skins := []rgb{0xf6cfae, 0xdba379, 0xf2c29b, 0xa8704b, 0xf3d0b5, 0xe3ab80, 0xbd8459, 0xf0c4a0, 0xe8b78e, 0x9c6644}
	hairs := []rgb{0xb5482a, 0x33262b, 0x6b4630, 0x2b2028, 0x75513a, 0xa8642c, 0x3b2a28}
	l := look{tint: rgb(Tint(index)), skin: skins[index%len(skins)], hair: hairs[index%len(hairs)], hat: hat(index) % hatCount}

	title, _, _ := strings.Cut(name, " ")
	for _, trade := range []struct {
		titles    []string
		hat       hat
		hairstyle hairstyle
	}{
		{[]string{"Alchemist", "Oracle"}, pointedHat, flowing},
		{[]string{"Barber", "Tailor"}, bowler, moustached},
		{[]string{"Captain", "Sailor"}, peakedCap, bearded},
		{[]string{"Doctor"}, headMirror, flowing},
		{[]string{"Elder", "Weaver"}, greyBun, cropped},
		{[]string{"Farmer", "Zookeeper"}, strawHat, cropped},
		{[]string{"Gardener"}, garland, flowing},
		{[]string{"Hunter", "Archer"}, featheredCap, bearded},
		{[]string{"Ranger", "Yodeller"}, featheredCap, flowing},
		{[]string{"Innkeeper", "Miller", "Baker", "Cook"}, kerchief, flowing},
		{[]string{"Judge"}, wig, cropped},
		{[]string{"Knight"}, helmet, flowing},
		{[]string{"Librarian"}, mortarboard, cropped},
	} {
		if slices.Contains(trade.titles, title) {
			l.hat, l.hairstyle = trade.hat, trade.hairstyle
		}
	}
	if l.hat == greyBun {
		l.hair = silver
	}
	return l
}

// portrait draws a villager in a medallion. Its parts take the radius as 50.
func (c *canvas) portrait(l look, role Role, x, y, radius float64) {
	c.at(x, y, radius/50, func() {
		ground := l.tint
		if role == Werewolf {
			ground = crimson
		}
		c.circle(ground, 0, 0, 50)
		c.DrawArc(0, 0, 50, math.Pi*0.28, math.Pi*0.72)
		c.CubicTo(-22, 22, 22, 22, 50*math.Cos(math.Pi*0.28), 50*math.Sin(math.Pi*0.28))
		c.fill(l.tint.mix(soot, 0.62))
		if role == Werewolf {
			c.wolfHead()
			c.at(0, -11, 0.62, func() { c.hat(l.hat) })
			return
		}
		c.head(l, role)
		c.hat(l.hat)
	})
}

// suspect is a portrait before dawn, with a ring if the villager's role is given.
func (c *canvas) suspect(l look, given Role, x, y, radius float64) {
	if given != Unknown {
		c.circle(cream, x, y, radius+4)
	}
	c.portrait(l, given, x, y, radius)
}

func (c *canvas) head(l look, role Role) {
	if l.hairstyle == flowing {
		c.oval(l.hair, -18, 11, 10, 23)
		c.oval(l.hair, 18, 11, 10, 23)
	}
	c.oval(l.hair, 0, -3, 24, 22)
	c.oval(l.skin.mix(soot, 0.15), 0, 28, 8, 9)
	c.oval(l.skin, 0, 7, 24, 5)
	c.oval(l.skin, 0, 6, 20.5, 23)
	c.oval(l.hair, -9, -12, 13, 7)
	c.oval(l.hair, 10, -13, 11, 6)
	blush, lips := l.skin.mix(crimson, 0.25), rgb(0x6e2a2e)
	c.circle(blush, -12.5, 12, 4)
	c.circle(blush, 12.5, 12, 4)
	switch l.hairstyle {
	case bearded:
		c.dome(l.hair, 0, 12, 20.5, -23)
		lips = cream
	case moustached:
		c.polygon(l.hair, 0, 12, 5, 11, 12, 14, 17, 11, 14, 17, 6, 18, 0, 15, -6, 18, -14, 17, -17, 11, -12, 14, -5, 11)
	case cropped, flowing:
	}
	c.oval(l.skin.mix(soot, 0.18), 0, 10, 3, 2.4)
	c.MoveTo(-5.5, 18.5)
	c.QuadraticTo(0, 23.5, 5.5, 18.5)
	c.stroke(lips, 1.9)
	eye := soot
	if role == Shill {
		c.polygon(soot, -25, -4, -9, -4, 0, -1, 9, -4, 25, -4, 19, 9, 8, 11, 0, 6, -8, 11, -19, 9)
		eye = white
	}
	c.oval(eye, -8, 3.5, 2.5, 3)
	c.oval(eye, 8, 3.5, 2.5, 3)
	if l.hat == greyBun {
		c.DrawCircle(-8.5, 4, 7)
		c.DrawCircle(8.5, 4, 7)
		c.stroke(0x5d4a63, 1.6)
	}
}

func (c *canvas) wolfHead() {
	const fur, pale rgb = 0x666c84, 0xdfe1ea
	c.polygon(fur, 0, -20, 10, -20, 31, -43, 32, -10, 39, 4, 33, 5, 38, 17, 28, 18, 27, 26, 12, 32, 0, 41,
		-12, 32, -27, 26, -28, 18, -38, 17, -33, 5, -39, 4, -32, -10, -31, -43, -10, -20)
	c.polygon(pale, 0, 0, 6, 2, 10, 12, 31, 11, 24, 23, 12, 32, 0, 41, -12, 32, -24, 23, -31, 11, -10, 12, -6, 2)
	for _, side := range []float64{-1, 1} {
		c.polygon(soot, side*17, -19, side*28, -33, side*28, -13)
		c.polygon(soot, side*5, 5, side*8, -3, side*26, -8, side*19, 6)
		c.polygon(gold, side*8, 3, side*10, -1, side*23, -5, side*18, 4)
		c.oval(soot, side*14.5, 0.5, 1.7, 3.2)
	}
	c.polygon(soot, -14, 23, 0, 25, 14, 23, 7, 33, 0, 35, -7, 33)
	c.polygon(white, -10, 23, -4, 24, -6.5, 32)
	c.polygon(white, 10, 23, 4, 24, 6.5, 32)
	c.polygon(soot, -7, 14, 7, 14, 6, 18, 0, 23, -6, 18)
}
