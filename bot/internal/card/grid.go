package card

import (
	"fmt"
	"image"
	"slices"

	"werewolf/engine/grid"
)

// GridClue is a pattern and the sentence that says it.
type GridClue struct {
	grid.Clue
	Text string
}

// Grid is a puzzle of nine charms on the village gate.
type Grid struct {
	Header
	Clues []GridClue
}

const (
	gridSide = 3
	maxClues = 64
)

// Puzzle draws the numbered clues and their key as a PNG.
func (g Grid) Puzzle() ([]byte, error) {
	if err := g.check(); err != nil {
		return nil, err
	}
	fonts := newTypesetter()
	sections := []section{note(fonts, "Hang these nine charms on the 3×3 gate, each once."), allCharms()}
	for i, clue := range g.Clues {
		sections = append(sections, clue.section(fonts, i+1))
	}
	return compose(g.Header, night(g.Seed), fonts, append(sections, g.legend(fonts)))
}

// Solution draws the gate with its charms in place as a PNG.
func (g Grid) Solution(s grid.Solution) ([]byte, error) {
	for i, charm := range s {
		if charm.Colour == grid.AnyColour || charm.Shape == grid.AnyShape {
			return nil, fmt.Errorf("cell %d of the solution lacks a colour or a shape", i+1)
		}
	}
	fonts := newTypesetter()
	return compose(g.Header, dawn(), fonts, []section{headline(fonts, "Dawn finds the gate unbroken"), solvedGrid(s)})
}

func (g Grid) check() error {
	if n := len(g.Clues); n == 0 || n > maxClues {
		return fmt.Errorf("a card holds 1 to %d clues, not %d", maxClues, n)
	}
	for i, clue := range g.Clues {
		if !clue.fitsGrid() {
			return fmt.Errorf("clue %d is not a rectangle of 1 to %d rows and columns", i+1, gridSide)
		}
	}
	return nil
}

func (clue GridClue) fitsGrid() bool {
	if len(clue.Pattern) == 0 || len(clue.Pattern) > gridSide {
		return false
	}
	columns := len(clue.Pattern[0])
	return columns > 0 && columns <= gridSide &&
		!slices.ContainsFunc(clue.Pattern, func(row []grid.Charm) bool { return len(row) != columns })
}

const (
	timber rgb = 0xb9834f
	stone  rgb = 0xb3a2ad
)

// planks draws pointed planks behind an area, reaching past it by border.
func (c *canvas) planks(area image.Rectangle, border int) {
	const count = 7
	area = area.Inset(-border)
	pitch, top, bottom := float64(area.Dx())/count, float64(area.Min.Y), float64(area.Max.Y)
	for i := range count {
		left := float64(area.Min.X) + pitch*float64(i)
		c.polygon(timber.mix(soot, 0.14*float64(i%2)),
			left, bottom, left, top, left+pitch/2, top-pitch*0.4, left+pitch, top, left+pitch, bottom)
	}
}

// solvedGrid shows the nine charms on the village gate, with each charm named.
func solvedGrid(s grid.Solution) section {
	const (
		side, across, down = 124, 152, 170
		boardTop, height   = 58, 610
		left               = (width - gridSide*across) / 2
	)
	return section{height, func(c *canvas, top int) {
		board := image.Rect(left, top+boardTop, width-left, top+boardTop+gridSide*down+10)
		c.planks(board, 16)
		c.plate(c.land, board, corner)
		for _, x := range []int{left - 48, width - left + 48} {
			c.pillar(x, top+boardTop+30, top+height-8)
		}
		c.plate(0x6f9a62, image.Rect(margin, top+height-18, width-margin, top+height), 8)
		for i, charm := range s {
			middle, y := left+i%gridSide*across+across/2, board.Min.Y+14+i/gridSide*down
			c.charm(charm, square(middle-side/2, y, side))
			c.centre(c.fit(bold(24), charm.Name(), across-4), cream, middle, y+side+4)
		}
	}}
}

// pillar is a stone pillar with a lantern.
func (c *canvas) pillar(middle, top, bottom int) {
	mortar := stone.mix(soot, 0.25)
	c.block(stone, image.Rect(middle-32, top, middle+32, bottom))
	for course, y := 0, top; y+40 < bottom; course, y = course+1, y+42 {
		joint := middle - 12 + course%2*22
		c.block(mortar, image.Rect(middle-32, y+40, middle+32, y+42))
		c.block(mortar, image.Rect(joint, y, joint+2, y+40))
	}
	c.plate(mortar, image.Rect(middle-39, top-12, middle+39, top+4), 5)
	c.at(float64(middle), float64(top-12), 1, func() {
		c.polygon(c.land, -13, 0, -17, -36, -22, -36, 0, -56, 22, -36, 17, -36, 13, 0)
		c.polygon(gold, -9, -5, -12, -33, 12, -33, 9, -5)
	})
}
