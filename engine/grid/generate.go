package grid

import (
	"cmp"
	"context"
	"slices"

	"werewolf/engine"
	"werewolf/engine/grid/internal/generate"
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
	clues, err := generate.Clues(ctx, reason.Direct+reason.Level(slices.Index(difficulties(), difficulty)), seed)
	if err != nil {
		return nil, err
	}
	return Verify(ctx, exportPuzzle(clues))
}
