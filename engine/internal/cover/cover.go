// Package cover makes puzzles around a minimal cover: true statements that
// between them rule out every set of werewolves but the target, and of which
// none can be dropped. It adds lies, and moves statements between speakers
// until the puzzle, in which nobody knows whom to believe, has one solution too.
package cover

import (
	"context"
	"math/rand/v2"

	"werewolf/engine/internal/draft"
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/tablecache"
)

// MaxVillagers is the largest village that Generate takes.
const MaxVillagers = tablecache.MaxVillagers

const (
	workLimit        = 250_000_000
	proofWork        = 500_000
	coversPerAttempt = 20
	movesPerSlot     = 40
)

// Generate returns a puzzle with one solution, or a *generate.SettingError. The
// same config and seed give the same puzzle, with a cache or with nil.
func Generate(ctx context.Context, config generate.Config, seed uint64, cache *tablecache.Cache) (logic.Puzzle, error) {
	d, err := search(ctx, config, seed, cache)
	if err != nil {
		return logic.Puzzle{}, err
	}
	return d.Puzzle(), nil
}

// search returns a finished draft, whose pinned slots are the cover.
func search(ctx context.Context, config generate.Config, seed uint64, cache *tablecache.Cache) (*draft.Draft, error) {
	config, err := config.Settle()
	if err != nil {
		return nil, err
	}
	if config.Villagers > MaxVillagers {
		return nil, generate.Refuse(generate.SettingStrategy,
			"the cover strategy takes at most %d villagers, not %d: ask for fewer, or use the default strategy",
			MaxVillagers, config.Villagers)
	}
	const stream = 0x636f766572 // any constant would do, but another changes every puzzle
	rng := rand.New(rand.NewPCG(seed, stream))
	task := draft.Task{
		Config:    config,
		Stock:     draft.NewStock(cache.Library(config.Villagers), func(logic.Statement) bool { return true }),
		AllNeeded: config.Difficulty >= generate.Medium && config.Villagers <= generate.MaxAllNeeded,
	}
	task.LeastWidth, task.MostWidth = config.Difficulty.Widths()
	budget := draft.Budget(workLimit)
	for attempt := 0; attempt < config.MaxAttempts && !budget.Spent(); attempt++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		d := coveredDraft(task, rng, &budget)
		if d == nil || !d.Revise(movesPerSlot*len(d.Slots)) {
			continue
		}
		budget.Charge(proofWork)
		if ok, err := draft.Grades(ctx, d.Puzzle(), d.Target, config.Difficulty); ok || err != nil {
			return d, err
		}
	}
	return nil, draft.GiveUp(config, "the cover strategy", !budget.Spent())
}

// coveredDraft returns a full draft around a cover, or nil.
func coveredDraft(task draft.Task, rng *rand.Rand, budget *draft.Budget) *draft.Draft {
	c := task.Config
	for try := 0; try < coversPerAttempt && !budget.Spent(); try++ {
		task.Target = draft.Cast(c, c.MinWolves+rng.IntN(c.MaxWolves-c.MinWolves+1), rng)
		if d := draft.New(task, rng, budget); pinCover(d, rng, budget) && d.Fill() {
			return d
		}
	}
	return nil
}
