package grid

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"werewolf/engine/grid/internal/board"
)

// Solution gives the charm in each cell, row by row.
type Solution [9]Charm

// Solve returns up to max solutions of p, found by the SAT solver. A max of 0
// means 2, enough to tell whether one is unique. Having none is no error.
func Solve(ctx context.Context, p Puzzle, max int) ([]Solution, error) {
	clues, err := p.check()
	if err != nil {
		return nil, err
	}
	if max < 0 {
		return nil, fmt.Errorf("cannot look for %d solutions: ask for 1 or more", max)
	}
	grids, err := board.Solve(ctx, clues, cmp.Or(max, 2))
	if err != nil {
		return nil, err
	}
	solutions := make([]Solution, len(grids))
	for i, g := range grids {
		solutions[i] = exportSolution(g)
	}
	return solutions, nil
}

func exportSolution(g board.Grid) (s Solution) {
	for cell, charm := range g {
		s[cell] = charmOf(board.One(charm))
	}
	return s
}

// grid reports false unless s holds each of the nine charms once.
func (s Solution) grid() (g board.Grid, ok bool) {
	var seen board.Set
	for cell, c := range s {
		if !c.valid() || c.set().Len() != 1 {
			return g, false
		}
		g[cell] = c.set().First()
		seen |= c.set()
	}
	return g, seen == board.All
}

type solutionFields struct {
	Rows []string `json:"rows"`
}

// MarshalJSON writes {"rows":["r1 r2 r3",…]}.
func (s Solution) MarshalJSON() ([]byte, error) {
	return json.Marshal(solutionFields{[]string{writeRow(s[:3]), writeRow(s[3:6]), writeRow(s[6:])}})
}

// UnmarshalJSON reads what MarshalJSON writes, if it holds each charm once.
func (s *Solution) UnmarshalJSON(data []byte) error {
	var fields *solutionFields
	if err := json.Unmarshal(data, &fields); err != nil || fields == nil {
		return err
	}
	var read Solution
	for r, text := range fields.Rows[:min(3, len(fields.Rows))] {
		row, err := readRow(r, text)
		if err != nil {
			return err
		}
		if len(row) == 3 {
			copy(read[3*r:], row)
		}
	}
	if _, ok := read.grid(); !ok || len(fields.Rows) != 3 {
		return errors.New("a solution is three rows of three charms, with each charm once")
	}
	*s = read
	return nil
}
