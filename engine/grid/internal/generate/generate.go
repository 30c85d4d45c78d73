// Package generate drafts grid puzzles that need a given level of reasoning.
package generate

import (
	"context"
	"math/rand/v2"
	"slices"

	"werewolf/engine/grid/internal/board"
	"werewolf/engine/grid/internal/reason"
)

const (
	minClues, maxClues = 5, 10
	maxDraft           = 30
)

// Clues returns a puzzle that needs exactly the level, from Direct to
// Supposing, and every one of its clues. A seed always gives the same puzzle.
func Clues(ctx context.Context, level reason.Level, seed uint64) ([]board.Clue, error) {
	d := dealer{random: rand.New(rand.NewPCG(seed, uint64(level))), level: level}
	// The solution is dealt once, so that none is likelier than another.
	d.solution = board.Grid(d.random.Perm(9))
	for ctx.Err() == nil {
		clues := d.draft()
		if !varied(clues) || level > reason.Direct && reason.Settles(clues, level-1) || droppable(clues) {
			continue
		}
		d.random.Shuffle(len(clues), func(i, j int) { clues[i], clues[j] = clues[j], clues[i] })
		if d.readable(ctx, clues) {
			return clues, nil
		}
	}
	return nil, ctx.Err()
}

func (d *dealer) enough(clues []board.Clue) bool {
	if d.level == reason.Supposing {
		return reason.Unique(clues)
	}
	return reason.Settles(clues, d.level)
}

// draft deals clues until they are enough, then takes back those not needed.
func (d *dealer) draft() []board.Clue {
	clues := make([]board.Clue, 0, maxDraft)
	for len(clues) < maxClues || !d.enough(clues) {
		if len(clues) == maxDraft {
			return nil
		}
		clues = append(clues, d.clue(), d.clue())
	}
	// Negative clues say little, so they would seldom survive if tried first.
	for _, negative := range []bool{false, true} {
		for i := len(clues) - 1; i >= 0; i-- {
			if clues[i].Negative != negative {
				continue
			}
			if rest := without(clues, i); d.enough(rest) {
				clues = rest
			}
		}
	}
	return clues
}

func without(clues []board.Clue, i int) []board.Clue { return slices.Concat(clues[:i], clues[i+1:]) }

func droppable(clues []board.Clue) bool {
	for i := range clues {
		if reason.Unique(without(clues, i)) {
			return true
		}
	}
	return false
}

func varied(clues []board.Clue) bool {
	return minClues <= len(clues) && len(clues) <= maxClues &&
		slices.ContainsFunc(clues, func(c board.Clue) bool { return c.Negative }) &&
		slices.ContainsFunc(clues, func(c board.Clue) bool { return !c.Negative && len(c.Marks) > 1 && c.Shifts().Len() > 1 })
}

// readable reports whether every step of the proof is short enough for a hint.
func (d *dealer) readable(ctx context.Context, clues []board.Clue) bool {
	longest := [...]int{reason.Direct: 4, reason.Narrowing: 6, reason.Counting: 8, reason.Supposing: 12}[d.level]
	for known := board.Set(0); known != board.All; {
		step, err := reason.Next(ctx, clues, d.solution, known)
		if err != nil || step.Level > d.level || step.Length() > longest {
			return false
		}
		known |= board.One(step.Cell)
	}
	return true
}
