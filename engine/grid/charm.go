// Package grid makes, checks, solves and words grid puzzles: nine charms, three
// shapes in three colours, hang in three rows on the village gate, and clues
// tell where. It has no clock and no network, and is safe for concurrent use.
//
// Cells are numbered from 0 to 8, row by row.
package grid

import (
	"fmt"
	"strings"

	"werewolf/engine/grid/internal/board"
	"werewolf/engine/grid/internal/words"
)

// Colour is the colour of a charm.
type Colour uint8

// The colours, written ?, r, g and b.
const (
	AnyColour Colour = iota
	Red
	Green
	Blue
)

// Shape is the shape of a charm.
type Shape uint8

// The shapes, written ?, 1, 2 and 3.
const (
	AnyShape Shape = iota
	Moon
	Key
	Star
)

const colourLetters, shapeDigits = "?rgb", "?123"

// Charm is one of the nine charms or, in a pattern, any charm of a colour or a
// shape. The zero Charm matches all nine.
type Charm struct {
	Colour Colour
	Shape  Shape
}

// String returns the charm as files write it, such as "r1" or "?2".
func (c Charm) String() string {
	if !c.valid() {
		return fmt.Sprintf("Charm(%d,%d)", c.Colour, c.Shape)
	}
	return string([]byte{colourLetters[c.Colour], shapeDigits[c.Shape]})
}

// Name returns "red moon" or, with a part left open, "red charm", "moon" or "charm".
func (c Charm) Name() string {
	if !c.valid() {
		return c.String()
	}
	return words.Name(c.set())
}

// MarshalText returns what String does.
func (c Charm) MarshalText() ([]byte, error) {
	if !c.valid() {
		return nil, fmt.Errorf("%v has an unknown colour or shape", c)
	}
	return []byte(c.String()), nil
}

// UnmarshalText reads what String writes, in either case.
func (c *Charm) UnmarshalText(text []byte) error {
	if token := strings.ToLower(strings.TrimSpace(string(text))); len(token) == 2 {
		colour, shape := strings.IndexByte(colourLetters, token[0]), strings.IndexByte(shapeDigits, token[1])
		if colour >= 0 && shape >= 0 {
			*c = Charm{Colour(colour), Shape(shape)}
			return nil
		}
	}
	return fmt.Errorf("%.20q is not a charm: write a colour (r, g, b or ?) and then a shape (1, 2, 3 or ?), like r1 or ?2", text)
}

func (c Charm) valid() bool    { return c.Colour <= Blue && c.Shape <= Star }
func (c Charm) set() board.Set { return board.Group(int(c.Colour), int(c.Shape)) }

func charmOf(group board.Set) Charm {
	colour, shape := group.Traits()
	return Charm{Colour(colour), Shape(shape)}
}

// CellName returns a name such as "top left" or "centre", or "" if there is no such cell.
func CellName(cell int) string {
	if cell < 0 || cell > 8 {
		return ""
	}
	return words.Cell(cell)
}

func writeRow(row []Charm) string {
	tokens := make([]string, len(row))
	for i, c := range row {
		tokens[i] = c.String()
	}
	return strings.Join(tokens, " ")
}
