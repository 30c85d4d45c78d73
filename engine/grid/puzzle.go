package grid

import (
	"encoding/json"
	"errors"
	"fmt"

	"werewolf/engine/grid/internal/board"
)

const kind = "grid"

// Clue is a pattern of up to 3×3 cells. It matches in at least one place where
// it fits, without turning; a negative clue matches nowhere.
type Clue struct {
	Pattern  [][]Charm // rows of equal length
	Negative bool
}

// Puzzle is plain data that anyone may write. It may have up to 64 clues.
type Puzzle struct {
	Clues []Clue
}

// ParseCode returns the puzzle that a code holds. Anyone can write a code, so
// the puzzle has yet to pass [Verify].
func ParseCode(word string) (Puzzle, error) {
	clues, err := decode(word)
	if err != nil {
		return Puzzle{}, err
	}
	return exportPuzzle(clues), nil
}

// MarshalJSON writes the pattern as one string a row.
func (c Clue) MarshalJSON() ([]byte, error) {
	if _, err := c.check(); err != nil {
		return nil, err
	}
	rows := make([]string, len(c.Pattern))
	for i, row := range c.Pattern {
		rows[i] = writeRow(row)
	}
	return json.Marshal(struct {
		Pattern  []string `json:"pattern"`
		Negative bool     `json:"negative,omitempty"`
	}{rows, c.Negative})
}

type puzzleFields struct {
	Kind  string `json:"kind"`
	Clues []Clue `json:"clues"`
}

// MarshalJSON writes the kind and the clues. It refuses a puzzle that could not be read back.
func (p Puzzle) MarshalJSON() ([]byte, error) {
	clues, err := p.check()
	if err != nil {
		return nil, err
	}
	return json.Marshal(puzzleFields{kind, exportPuzzle(clues).Clues})
}

func checkCount(clues int) error {
	if clues > board.MaxClues {
		return fmt.Errorf("%d clues are over the limit of %d: remove some", clues, board.MaxClues)
	}
	return nil
}

func (p Puzzle) check() ([]board.Clue, error) {
	if err := checkCount(len(p.Clues)); err != nil {
		return nil, err
	}
	clues := make([]board.Clue, len(p.Clues))
	for i, c := range p.Clues {
		var err error
		if clues[i], err = c.check(); err != nil {
			return nil, fmt.Errorf("clue %d: %w", i+1, err)
		}
	}
	return clues, nil
}

func (c Clue) check() (board.Clue, error) {
	if len(c.Pattern) == 0 {
		return board.Clue{}, errors.New(`no pattern: give one to three rows, like "pattern":["b1 ??","?? g2"]`)
	}
	clue := board.Clue{Rows: len(c.Pattern), Columns: len(c.Pattern[0]), Negative: c.Negative}
	for r, row := range c.Pattern {
		if err := c.checkRow(r); err != nil {
			return board.Clue{}, err
		}
		for i, charm := range row {
			if charm != (Charm{}) {
				clue.Marks = append(clue.Marks, board.Mark{At: 3*r + i, Charms: charm.set()})
			}
		}
	}
	return clue, nil
}

func (c Clue) checkRow(r int) error {
	row, width := c.Pattern[r], len(c.Pattern[0])
	switch {
	case r >= 3:
		return cellError(r, 0, errors.New("a pattern has at most 3 rows: remove this one"))
	case len(row) > 3:
		return cellError(r, 3, errors.New("a row has at most 3 cells: remove this one"))
	case len(row) == 0:
		return cellError(r, 0, errors.New("the row is empty: write ?? for a blank cell"))
	case len(row) != width:
		return cellError(r, min(len(row), width), fmt.Errorf("the row is %d wide but row 1 is %d wide: pad the shorter with ??", len(row), width))
	}
	for i, charm := range row {
		if _, err := charm.MarshalText(); err != nil {
			return cellError(r, i, err)
		}
	}
	return nil
}

func cellError(row, cell int, err error) error {
	return fmt.Errorf("row %d, cell %d: %w", row+1, cell+1, err)
}

func exportPuzzle(clues []board.Clue) Puzzle {
	p := Puzzle{Clues: make([]Clue, len(clues))}
	for i, c := range clues {
		pattern := make([][]Charm, c.Rows)
		for r := range pattern {
			pattern[r] = make([]Charm, c.Columns)
		}
		for _, m := range c.Marks {
			pattern[m.At/3][m.At%3] = charmOf(m.Charms)
		}
		p.Clues[i] = Clue{pattern, c.Negative}
	}
	return p
}
