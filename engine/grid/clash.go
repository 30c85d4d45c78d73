package grid

import (
	"context"
	"errors"

	"werewolf/engine/grid/internal/board"
	"werewolf/engine/internal/solve/bounded"
	"werewolf/engine/internal/solve/clash"
)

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
