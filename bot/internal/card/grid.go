package card

import (
	"fmt"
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
