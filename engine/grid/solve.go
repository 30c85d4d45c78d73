package grid

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"

	"werewolf/engine/grid/internal/board"
	"werewolf/engine/internal/solve/bounded"
	"werewolf/engine/internal/solve/clash"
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

// Clash returns the indexes of some clues that contradict each other, and need
// each other to do so, in a puzzle with no solution. It reports whether no fewer
// do, which it stops trying to find out after a fixed number of steps.
func Clash(ctx context.Context, p Puzzle) (clues []int, smallest bool, err error) {
	const mostSteps, stepsPerClue = 300_000_000, 10_000
	all, err := p.check()
	if err != nil {
		return nil, false, err
	}
	ctx = bounded.WithMeter(ctx, bounded.Meter{Limit: mostSteps})
	oracle := func(chosen []int) (broken []int, fits bool, err error) {
		if err := bounded.Spend(ctx, stepsPerClue*(4+len(chosen))); err != nil {
			return nil, false, err
		}
		some := make([]board.Clue, len(chosen))
		for i, c := range chosen {
			some[i] = all[c]
		}
		found, err := board.Solve(ctx, some, 1)
		if len(found) == 0 {
			return nil, false, err
		}
		for i, clue := range all {
			if !clue.Holds(found[0]) {
				broken = append(broken, i)
			}
		}
		return broken, true, nil
	}
	for i := range all {
		clues = append(clues, i)
	}
	if _, fits, err := oracle(clues); err != nil {
		return nil, false, err
	} else if fits {
		return nil, false, errors.New("the puzzle has a solution, so no clues clash")
	}
	result, err := clash.Find(ctx, clues, oracle)
	return result.Conditions, result.Smallest, err
}
