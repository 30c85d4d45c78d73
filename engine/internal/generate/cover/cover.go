// Package cover makes puzzles around a minimal cover: true statements that
// between them rule out every set of werewolves but the target, and of which
// none can be dropped. It adds lies, and moves statements between speakers
// until the puzzle, in which nobody knows whom to believe, has one solution too.
package cover

import (
	"context"
	"math/rand/v2"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/draft"
	"werewolf/engine/internal/generate/tablecache"
	"werewolf/engine/internal/logic"
)

const (
	workLimit        = 400_000_000
	proofWork        = 500_000
	coversPerAttempt = 20
	reuseWork        = 30_000_000 // after so much, every try draws new forms
	usesPerForms     = 40
	usesPerCore      = 12
	coreMoves        = 200
	movesPerSlot     = 40
)

// Generate returns a puzzle with one solution, or a *generate.SettingError. The
// same config and seed give the same puzzle, with a cache or with nil.
func Generate(ctx context.Context, config generate.Config, seed uint64, cache *tablecache.Cache) (logic.Puzzle, error) {
	config, err := config.WithDefaults()
	if err != nil {
		return logic.Puzzle{}, err
	}
	if config.Villagers > generate.MaxTableVillagers {
		return logic.Puzzle{}, generate.Refuse(generate.SettingStrategy,
			"the cover strategy takes at most %d villagers, not %d: ask for fewer, or use the strategy search",
			generate.MaxTableVillagers, config.Villagers)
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
		if s.coreStock != nil {
			s.usesLeft = 0 // if the proof is nested, the core is the likely cause
		}
		puzzle, solution := s.shuffle(d)
		if _, ok, err := generate.ProveAt(ctx, config.Difficulty, puzzle, solution); ok || err != nil {
			return puzzle, err
		}
	}
	return logic.Puzzle{}, config.DraftFailed("the cover strategy", !s.budget.Spent())
}

type search struct {
	task   draft.Task
	rng    *rand.Rand
	budget draft.Budget

	coreStock *draft.Stock // nil unless a shill must be found in narrow steps
	current   *draft.Draft // whose forms, and core if it has one, are tried again
	usesLeft  int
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
		AllNeeded: c.NeedsEveryTestimony(),
	}
	s.task.LeastWidth, s.task.MostWidth = c.Difficulty.Widths()
	if c.Variant == logic.Shill && c.Difficulty < generate.Fiendish && c.Villagers > draft.CoreSize {
		s.coreStock = among(draft.CoreSize)
	}
	return s
}

// coveredDraft returns a full draft whose pinned slots are a cover, or nil.
func (s *search) coveredDraft() *draft.Draft {
	for try := 0; try < coversPerAttempt && !s.budget.Spent(); try++ {
		if d := s.blankDraft(); d != nil && pinCover(d, s.rng, &s.budget) && d.Fill() {
			return d
		}
	}
	return nil
}

// blankDraft returns a draft that is empty but for its core, or nil.
func (s *search) blankDraft() *draft.Draft {
	if s.usesLeft > 0 && (s.coreStock != nil || s.mayReuseForms()) {
		s.usesLeft--
		s.current.Clear()
		if s.coreStock != nil {
			s.current.RedrawRolesAroundCore()
		}
		return s.current
	}
	c := s.task.Config
	wolves := c.MinWolves + s.rng.IntN(c.MaxWolves-c.MinWolves+1)
	s.task.Target = draft.DrawRoles(c, wolves, s.rng)
	for s.coreStock != nil && s.task.Target.Shill >= draft.CoreSize {
		s.task.Target = draft.DrawRoles(c, wolves, s.rng)
	}
	s.current = draft.New(s.task, s.rng, &s.budget)
	switch {
	case s.coreStock == nil:
		// Dropping the forms at the first failure would favor some forms for some roles.
		if s.mayReuseForms() {
			s.usesLeft = usesPerForms
		}
	case !s.current.FixCore(s.coreStock, coreMoves):
		return nil
	case c.Villagers <= generate.MaxAllNeeded: // past that, the rest costs more than the core
		s.usesLeft = usesPerCore
	}
	return s.current
}

func (s *search) mayReuseForms() bool { return workLimit-s.budget < reuseWork }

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
