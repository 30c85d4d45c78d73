// Package large makes puzzles for villages too large for one truth table.
//
// The village is split into groups, in an order. The members of a group speak
// of each other and of a few villagers from earlier groups, and are settled
// once those are. That keeps the SAT solver's search short, which matters
// because it cannot be interrupted, and gives a person somewhere to start. The
// SAT solver then decides whether the whole has the one solution intended.
package large

import (
	"context"
	"math/rand/v2"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/draft"
	"werewolf/engine/internal/generate/tablecache"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/encode"
)

// MinVillagers is the smallest village that Generate takes.
const MinVillagers = generate.MaxTableVillagers + 1

const (
	coreAttempts = 4
	workLimit    = 400_000_000
	checkWork    = 20_000_000 // of solving and proving a whole village
)

// Generate returns a puzzle with one solution, or a *generate.SettingError. The
// same config and seed always give the same puzzle.
func Generate(ctx context.Context, config generate.Config, seed uint64) (logic.Puzzle, error) {
	config, err := config.WithDefaults()
	if err != nil {
		return logic.Puzzle{}, err
	}
	if config.Villagers < MinVillagers {
		return logic.Puzzle{}, generate.Refuse(generate.SettingVillagers,
			"a large village has at least %d villagers, not %d: ask for more", MinVillagers, config.Villagers)
	}
	const stream = 0x6c61726765 // any constant would do, but another changes every puzzle
	b := builder{
		config:    config,
		rng:       rand.New(rand.NewPCG(seed, stream)),
		budget:    workLimit,
		libraries: map[int][]tablecache.Entry{},
	}
	for attempt := 0; attempt < config.MaxAttempts && !b.budget.Spent(); attempt++ {
		// A core keeps the proof short, but some settings allow none.
		b.withCore = config.Variant == logic.Shill && (attempt < coreAttempts || !config.Difficulty.MayNest())
		if ok, err := b.attempt(ctx); ok || err != nil {
			return b.puzzle, err
		}
	}
	return logic.Puzzle{}, config.DraftFailed("the search", !b.budget.Spent())
}

type builder struct {
	config    generate.Config
	rng       *rand.Rand
	budget    draft.Budget
	libraries map[int][]tablecache.Entry // by the number of seats

	// The state of one attempt.
	withCore bool // the first group, which holds the shill, is as small as can be
	target   logic.Solution
	puzzle   logic.Puzzle
}

func (b *builder) attempt(ctx context.Context) (bool, error) {
	b.target = draft.DrawRoles(b.config, b.drawWolfCount(), b.rng)
	b.puzzle = logic.Puzzle{Variant: b.config.Variant, Statements: make([][]logic.Statement, b.config.Villagers)}
	for _, g := range b.groups() {
		if ok, err := b.write(ctx, g); !ok {
			return false, err
		}
	}
	b.budget.Charge(checkWork)
	found, err := encode.Solve(ctx, b.puzzle, 2)
	if err != nil || len(found) != 1 || found[0] != b.target {
		return false, err
	}
	_, ok, err := generate.ProveAt(ctx, b.config.Difficulty, b.puzzle, b.target)
	return ok, err
}

// drawWolfCount keeps to the middle of the range, because in a crowd with
// hardly a werewolf, believing everyone is nearly the answer.
func (b *builder) drawWolfCount() int {
	count := b.config.MinWolves
	for range b.config.MaxWolves - b.config.MinWolves {
		count += min(1, b.rng.IntN(3))
	}
	return count
}
