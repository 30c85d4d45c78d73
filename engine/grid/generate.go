package grid

import (
	"cmp"
	"context"
	"math/rand/v2"
	"slices"

	"werewolf/engine"
	"werewolf/engine/grid/internal/board"
	"werewolf/engine/grid/internal/reason"
)

// difficulties returns the difficulty of each reason.Level, from Direct up.
func difficulties() []engine.Difficulty {
	return []engine.Difficulty{engine.Easy, engine.Medium, engine.Hard, engine.Fiendish}
}

// Generate returns a new puzzle of exactly the difficulty, medium if that is
// empty. It has 5 to 10 clues, none of which can be dropped. The same
// difficulty and seed give the same puzzle on any machine.
func Generate(ctx context.Context, difficulty engine.Difficulty, seed uint64) (*Verified, error) {
	difficulty, err := engine.ParseDifficulty(string(cmp.Or(difficulty, engine.Medium)))
	if err != nil {
		return nil, err
	}
	clues, err := generateClues(ctx, reason.Direct+reason.Level(slices.Index(difficulties(), difficulty)), seed)
	if err != nil {
		return nil, err
	}
	return Verify(ctx, exportPuzzle(clues))
}

const (
	minClues, maxClues = 5, 10
	maxDraft           = 30
)

// generateClues returns a puzzle that needs exactly the level, from Direct to
// Supposing, and every one of its clues. A seed always gives the same puzzle.
//
// It draws a solution, adds random clues that are true of it until reasoning of
// that level fills the grid, and removes the clues that are not needed. It starts
// again if the result is too easy, lacks variety or has a step too long to read.
// The order of the random draws decides each seed's puzzle, so it must not change.
func generateClues(ctx context.Context, level reason.Level, seed uint64) ([]board.Clue, error) {
	g := generator{random: rand.New(rand.NewPCG(seed, uint64(level))), level: level}
	// The solution is drawn once, so that none is likelier than another.
	g.solution = board.Grid(g.random.Perm(9))
	for ctx.Err() == nil {
		clues := g.draft()
		if !varied(clues) || level > reason.Direct && reason.Solves(clues, level-1) || droppable(clues) {
			continue
		}
		g.random.Shuffle(len(clues), func(i, j int) { clues[i], clues[j] = clues[j], clues[i] })
		if g.readable(ctx, clues) {
			return clues, nil
		}
	}
	return nil, ctx.Err()
}

func (g *generator) enough(clues []board.Clue) bool {
	if g.level == reason.Supposing {
		return reason.Unique(clues)
	}
	return reason.Solves(clues, g.level)
}

// draft draws clues until they are enough, then takes back those not needed.
func (g *generator) draft() []board.Clue {
	clues := make([]board.Clue, 0, maxDraft)
	for len(clues) < maxClues || !g.enough(clues) {
		if len(clues) == maxDraft {
			return nil
		}
		clues = append(clues, g.clue(), g.clue())
	}
	// Negative clues say little, so they would seldom survive if tried first.
	for _, negative := range []bool{false, true} {
		for i := len(clues) - 1; i >= 0; i-- {
			if clues[i].Negative != negative {
				continue
			}
			if rest := without(clues, i); g.enough(rest) {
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
func (g *generator) readable(ctx context.Context, clues []board.Clue) bool {
	longest := [...]int{reason.Direct: 4, reason.Narrowing: 6, reason.Counting: 8, reason.Supposing: 12}[g.level]
	for step, err := range reason.Steps(ctx, clues, g.solution) {
		if err != nil || step.Level > g.level || step.Length() > longest {
			return false
		}
	}
	return true
}
