package grid

import (
	"context"
	"slices"

	"werewolf/engine"
	"werewolf/engine/grid/internal/board"
)

// Verified is a puzzle that the SAT solver found to have exactly one solution.
// It is immutable. The zero value holds no puzzle, and its methods panic.
type Verified struct {
	// A pointer, so that a Verified made any other way cannot pass for one.
	*proven
}

type proven struct {
	clues    []board.Clue
	solution board.Grid
}

// Verify checks that p is valid and has exactly one solution. A valid puzzle
// fails with [engine.ErrNoSolution] or [engine.ErrManySolutions].
func Verify(ctx context.Context, p Puzzle) (*Verified, error) {
	clues, err := p.check()
	if err != nil {
		return nil, err
	}
	found, err := board.Solve(ctx, clues, 2)
	switch {
	case err != nil:
		return nil, err
	case len(found) == 0:
		return nil, engine.ErrNoSolution
	case len(found) > 1:
		return nil, engine.ErrManySolutions
	}
	return &Verified{&proven{clues, found[0]}}, nil
}

// Puzzle returns a copy of the puzzle.
func (v *Verified) Puzzle() Puzzle { return exportPuzzle(v.clues) }

// Solution returns the one solution.
func (v *Verified) Solution() Solution { return exportSolution(v.solution) }

// Code returns one word of letters and digits from which [ParseCode] rebuilds
// the puzzle. It does not hold the solution.
func (v *Verified) Code() string { return encode(v.clues) }

// Broken returns the index of the first clue that guess breaks. It reports
// false for the solution, and for a guess that does not hold each charm once.
func (v *Verified) Broken(guess Solution) (clue int, ok bool) {
	g, ok := guess.grid()
	if !ok {
		return 0, false
	}
	clue = slices.IndexFunc(v.clues, func(c board.Clue) bool { return !c.Holds(g) })
	return max(clue, 0), clue >= 0
}
