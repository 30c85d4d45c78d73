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
	coreMoves        = 200
	movesPerSlot     = 40
)

// Generate returns a puzzle with one solution, or a *generate.SettingError. The
// same config and seed give the same puzzle, with a cache or with nil.
func Generate(ctx context.Context, config generate.Config, seed uint64, cache *tablecache.Cache) (logic.Puzzle, error) {
	config, err := config.Settle()
	if err != nil {
		return logic.Puzzle{}, err
	}
	if config.Villagers > MaxVillagers {
		return logic.Puzzle{}, generate.Refuse(generate.SettingStrategy,
			"the cover strategy takes at most %d villagers, not %d: ask for fewer, or use the strategy search",
			MaxVillagers, config.Villagers)
	}
	s := newSearch(config, seed, cache.Library(config.Villagers))
	for attempt := 0; attempt < config.MaxAttempts && !s.budget.Spent(); attempt++ {
		if err := ctx.Err(); err != nil {
			return logic.Puzzle{}, err
		}
		d := s.coveredDraft()
		if d == nil || !d.Revise(movesPerSlot*len(d.Slots)) {
			continue
		}
		s.budget.Charge(proofWork)
		puzzle, solution := s.shuffle(d)
		if ok, err := draft.Grades(ctx, puzzle, solution, config.Difficulty); err != nil {
			return logic.Puzzle{}, err
		} else if ok {
			return puzzle, nil
		}
	}
	return logic.Puzzle{}, draft.GiveUp(config, "the cover strategy", !s.budget.Spent())
}

type search struct {
	task      draft.Task
	coreStock *draft.Stock // nil unless a shill must be found in narrow steps
	rng       *rand.Rand
	budget    draft.Budget
}

func newSearch(c generate.Config, seed uint64, library []tablecache.Entry) *search {
	const stream = 0x636f766572 // any constant would do, but another changes every puzzle
	s := &search{rng: rand.New(rand.NewPCG(seed, stream)), budget: workLimit}
	among := func(villagers int) *draft.Stock {
		return draft.NewStock(library, func(s logic.Statement) bool {
			return s.Involves(c.Villagers)&^logic.Everyone(villagers) == 0
		})
	}
	s.task = draft.Task{
		Config:    c,
		Stock:     among(c.Villagers),
		AllNeeded: c.Difficulty >= generate.Medium && c.Villagers <= generate.MaxAllNeeded,
	}
	s.task.LeastWidth, s.task.MostWidth = c.Difficulty.Widths()
	if c.Variant == logic.Shill && c.Difficulty < generate.Fiendish && c.Villagers > draft.CoreSize {
		s.coreStock = among(draft.CoreSize)
	}
	return s
}

// coveredDraft returns a full draft whose pinned slots are a cover, or nil.
func (s *search) coveredDraft() *draft.Draft {
	c := s.task.Config
	for try := 0; try < coversPerAttempt && !s.budget.Spent(); try++ {
		wolves := c.MinWolves + s.rng.IntN(c.MaxWolves-c.MinWolves+1)
		s.task.Target = draft.Cast(c, wolves, s.rng)
		for s.coreStock != nil && s.task.Target.Shill >= draft.CoreSize {
			s.task.Target = draft.Cast(c, wolves, s.rng)
		}
		d := draft.New(s.task, s.rng, &s.budget)
		if s.coreStock != nil && !d.FixCore(s.coreStock, coreMoves) {
			continue
		}
		if pinCover(d, s.rng, &s.budget) && d.Fill() {
			return d
		}
	}
	return nil
}

// shuffle seats the villagers of a draft at random, so that a seat is no tell.
func (s *search) shuffle(d *draft.Draft) (logic.Puzzle, logic.Solution) {
	p, seats := d.Puzzle(), s.rng.Perm(d.Config.Villagers)
	testimonies := make([][]logic.Statement, len(seats))
	solution := logic.Solution{Shill: logic.NoShill}
	for v, seat := range seats {
		testimonies[seat] = draft.Reseat(p.Statements[v], seats)
		if d.Target.Wolves.Has(v) {
			solution.Wolves = solution.Wolves.With(seat)
		} else if d.Target.Shill == v {
			solution.Shill = seat
		}
	}
	p.Statements, p.Facts = testimonies, draft.Reseat(p.Facts, seats)
	return p, solution
}
