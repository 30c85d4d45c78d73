package card

import (
	"image"
	"math"
	"slices"
	"strconv"

	"werewolf/engine/grid"
)

const (
	tileSide  = 68
	tilePitch = tileSide + 4
	clueLeft  = margin + 284
	clueRoom  = width - margin - 16 - clueLeft

	forbiddenPanel rgb = 0x431d33
)

func (clue GridClue) isFixed() bool {
	return len(clue.Pattern) == gridSide && len(clue.Pattern[0]) == gridSide
}

// section sets the pattern on the left, and its number and words on the right. The words of a
// negative clue already say "not", so only its pattern is marked as forbidden.
func (clue GridClue) section(t *typesetter, number int) section {
	const headingHeight = 38
	text := t.wrap(regular(26), clue.Text, clueRoom)
	words := headingHeight + text.height()
	height := max(len(clue.Pattern)*tilePitch+52, words+2*padding+4)
	return section{height, func(c *canvas, top int) {
		c.cluePanel(clue, image.Rect(margin, top, width-margin, top+height), image.Rect(margin+9, top+9, clueLeft-13, top+height-9))
		wordsTop := top + (height-words)/2
		c.write(c.fit(bold(27), "Clue "+strconv.Itoa(number), clueRoom), c.accent, clueLeft, wordsTop)
		c.write(text, c.ink, clueLeft, wordsTop+headingHeight, colourWords()...)
		c.pattern(clue, image.Pt((margin+clueLeft)/2-2, top+height/2), tilePitch)
	}}
}

// cluePanel draws the plate of a clue, with stripes where a negative clue's pattern will stand.
func (c *canvas) cluePanel(clue GridClue, panel, stripes image.Rectangle) {
	if !clue.Negative {
		c.plate(c.panel, panel, corner)
		return
	}
	c.plate(crimson, panel, corner)
	c.plate(forbiddenPanel, panel.Inset(3), corner-3)
	c.hatch(stripes)
}

func colourWords() []keyword {
	var words []keyword
	for _, colour := range []grid.Colour{grid.Red, grid.Green, grid.Blue} {
		words = append(words, keyword{codeOf(colour).name, codeOf(colour).word})
	}
	return words
}

// pattern draws a fixed clue on the gate, and a sliding one with arrows the ways that it can go.
func (c *canvas) pattern(clue GridClue, middle image.Point, pitch int) {
	size := image.Pt(len(clue.Pattern[0])*pitch-4, len(clue.Pattern)*pitch-4)
	area := image.Rectangle{Max: size}.Add(middle.Sub(size.Div(2)))
	if clue.isFixed() {
		area = area.Add(image.Pt(0, pitch/14)) // the planks' points stand above it
		c.planks(area, 5+pitch/12)
	}
	c.plate(c.land, area.Inset(-4), pitch/5)
	for y, row := range clue.Pattern {
		for x, charm := range row {
			c.charm(charm, square(area.Min.X+x*pitch, area.Min.Y+y*pitch, pitch-4))
		}
	}
	if len(clue.Pattern[0]) < gridSide {
		c.slideArrows(area, 0)
	}
	if len(clue.Pattern) < gridSide {
		c.slideArrows(area, math.Pi/2)
	}
	if clue.Negative {
		c.noEntry(float64(area.Max.X+4), float64(area.Min.Y-2), min(float64(pitch)/3, 14))
	}
}

// hatch fills an area with warning stripes, which cross a pattern out and hide none of it.
func (c *canvas) hatch(area image.Rectangle) {
	const stripe = 13
	colour := forbiddenPanel.mix(crimson, 0.6)
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X - (y-area.Min.Y)%(2*stripe); x < area.Max.X; x += 2 * stripe {
			c.block(colour, image.Rect(x, y, x+stripe, y+1).Intersect(area))
		}
	}
}

// slideArrows points away from two opposite sides of an area: left and right at angle 0.
func (c *canvas) slideArrows(area image.Rectangle, angle float64) {
	reach := float64(area.Dx())/2 + 6
	if angle != 0 {
		reach = float64(area.Dy())/2 + 6
	}
	c.at(float64(area.Min.X+area.Max.X)/2, float64(area.Min.Y+area.Max.Y)/2, 1, func() {
		c.Rotate(angle)
		c.polygon(c.accent, reach, -12, reach+13, 0, reach, 12)
		c.polygon(c.accent, -reach, -12, -reach-13, 0, -reach, 12)
	})
}

func (c *canvas) noEntry(x, y, radius float64) {
	c.circle(cream, x, y, radius)
	radius *= 0.74
	slant := radius * math.Sqrt2 / 2
	c.DrawCircle(x, y, radius)
	c.stroke(crimson, radius/3)
	c.line(crimson, radius/3, x-slant, y-slant, x+slant, y+slant)
}

// legend explains the tiles that leave something open, and the marks that the clues use.
func (g Grid) legend(t *typesetter) section {
	const side, pitch, lineHeight = 60, 232, 42
	type mark struct {
		text  string
		paint func(c *canvas, x, y int)
	}
	var marks []mark
	if slices.ContainsFunc(g.Clues, GridClue.isFixed) {
		marks = append(marks, mark{"The whole gate: each tile is in its own place.", func(c *canvas, x, y int) {
			c.planks(square(x-12, y-11, 24), 5)
			c.block(c.land, square(x-11, y-10, 22))
		}})
	}
	if slices.ContainsFunc(g.Clues, func(clue GridClue) bool { return !clue.isFixed() }) {
		marks = append(marks, mark{"Slides within the gate, but never turns or flips.", func(c *canvas, x, y int) {
			c.slideArrows(square(x-1, y-1, 2), 0)
		}})
	}
	if slices.ContainsFunc(g.Clues, func(clue GridClue) bool { return clue.Negative }) {
		marks = append(marks, mark{"On stripes: the whole pattern must not appear.", func(c *canvas, x, y int) {
			c.hatch(image.Rect(x-30, y-18, x+30, y+18))
			c.noEntry(float64(x), float64(y), 17)
		}})
	}
	return section{side + 22 + len(marks)*lineHeight, func(c *canvas, top int) {
		for i, tile := range []struct {
			charm grid.Charm
			text  string
		}{
			{grid.Charm{Shape: grid.Star}, "A star of any colour"},
			{grid.Charm{Colour: grid.Red}, "Red, of any shape"},
			{grid.Charm{}, "Any charm"},
		} {
			left, text := margin+12+i*pitch, t.wrap(regular(24), tile.text, 122)
			c.charm(tile.charm, square(left, top+8, side))
			c.write(text, c.faint, left+side+12, top+8+(side-text.height())/2)
		}
		for i, m := range marks {
			y := top + side + 22 + i*lineHeight + lineHeight/2
			m.paint(c, margin+12+side/2, y)
			c.write(t.fit(regular(24), m.text, width-2*margin-side-24), c.faint, margin+side+24, y-15)
		}
	}}
}
