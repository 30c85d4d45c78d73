// Package search makes puzzles of up to 12 villagers, by simulated annealing on
// truth tables. Package generate explains the words world, step and settle.
//
// An attempt draws the roles, and then the forms of the statements (forms.go).
// It keeps both for several rounds, because dropping the awkward ones early would
// tie forms to roles. A round has three parts:
//
//  1. Name villagers at random in every statement, so that each clue (a testimony
//     or a fact) fits the roles (clue.go).
//  2. Build the opening: a first step of the right width (opening.go).
//  3. Redraw one clue at a time, and keep the change unless it is much for the
//     worse, until the solution is unique and the difficulty right (anneal).
//
// A puzzle with a way in (shape.go) skips part 2. Its penalty also counts how far
// direct moves get, and its proof must fit a generate.Shape.
//
// A misleading puzzle (mislead.go) adds to the penalty how near its answer is to
// what a reader would first think.
//
// A street (street.go) takes its clues from a list of all that can be said, and lets their forms change.
//
// Package prove then confirms the difficulty. After several failed attempts the
// search relaxes its constraints, so as to meet a request that leaves little
// room. Every number that was fitted by measurement is in tuning.go.
package search

import (
	"context"
	"math"
	"math/bits"
	"math/rand/v2"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/generate/grade"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// What each operation adds to the candidate's Work.
const (
	drawWork       = 60
	tableWork      = 6      // for each word
	proofWork      = 30_000 // and as much again for every eight words of worlds
	workPerAttempt = 600_000
)

// Result is a puzzle with what the search learned of it.
type Result struct {
	Puzzle   logic.Puzzle
	Solution logic.Solution
	Proof    prove.Proof
}

type search struct {
	candidate.Puzzle
	random      random
	grader      *grade.Grader
	bias        formBias
	trial, best *candidate.Clue // replacements for a clue, not in the puzzle
	// wholeVillage is set if the first step must use every testimony.
	wholeVillage bool

	// relaxConstraints lets forms change, facts be unneeded, and one villager of
	// an accusations puzzle be silent.
	relaxConstraints bool
	limits           searchLimits
	weights          roleWeights
	required         logic.Set // the clues without which there must be other solutions
	opening          opening
	deception        deception
	street           *street
}

// Generate returns a puzzle that the truth tables find to have one solution, or
// a *generate.SettingError. The same config and seed always give the same one.
func Generate(ctx context.Context, config generate.Config, seed uint64) (*Result, error) {
	if config.Misleading {
		return generateMisleading(ctx, config, seed)
	}
	s, err := newSearch(config, seed)
	if err != nil {
		return nil, err
	}
	return s.run(ctx)
}

func newSearch(config generate.Config, seed uint64) (*search, error) {
	config, err := config.WithDefaults()
	if err != nil {
		return nil, err
	}
	if config.Villagers > generate.MaxTableVillagers {
		return nil, generate.Refuse(generate.SettingVillagers, "this search takes at most %d villagers, not %d", generate.MaxTableVillagers, config.Villagers)
	}
	if err := config.CheckOpening(); err != nil {
		return nil, err
	}
	puzzle, spare, err := candidate.New(config)
	if err != nil {
		return nil, err
	}
	const stream = 0x77657265776f6c66 // any constant would do, but another changes every puzzle
	s := &search{
		Puzzle: puzzle, random: random{source: *rand.NewPCG(seed, stream+config.Stream)},
		bias: chooseBias(config), trial: spare[0], best: spare[1],
	}
	leastWidth, _ := config.Difficulty.Widths()
	s.wholeVillage = leastWidth == config.Villagers && config.Variant != logic.Shill
	if config.Street {
		s.street = s.newStreet()
	}
	s.grader, s.limits = grade.New(&s.Puzzle), s.chooseLimits()
	return s, nil
}

func (s *search) run(ctx context.Context) (*Result, error) {
	for attempt := 0; attempt < s.Config.MaxAttempts && !s.outOfWork(); attempt++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.relaxConstraints = attempt >= s.limits.strictAttempts
		if result, err := s.attempt(ctx); result != nil || err != nil {
			return result, err
		}
	}
	return nil, s.Config.SearchFailed()
}

func (s *search) outOfWork() bool { return s.Work/workPerAttempt >= s.Config.MaxAttempts }

// attempt returns nil if it finds nothing.
func (s *search) attempt(ctx context.Context) (*Result, error) {
	s.limits, s.weights = s.chooseLimits(), s.chooseWeights()
	if s.Config.Shaped() {
		return s.shapedAttempt(ctx)
	}
	s.SetTarget(s.drawRoles())
	s.grader.NoteTarget()
	s.drawForms()
	s.required = s.requiredClues()
	if s.needsOpening() {
		s.ensureStartingClue()
	}
	for round := range s.limits.rounds {
		s.drawDeception(round)
		if s.fillClues() && (!s.needsOpening() || s.buildOpening()) {
			if result, err := s.anneal(ctx); result != nil || err != nil {
				return result, err
			}
		}
		s.reshuffleForms()
	}
	return nil, ctx.Err()
}

// drawRoles picks the solution. Every set of werewolves of an allowed size is
// as likely as any other, which leaves a guesser the least to go on.
func (s *search) drawRoles() logic.Solution {
	roles := logic.Solution{Shill: logic.NoShill}
	for roles.Wolves.Len() < s.Config.MinWolves || roles.Wolves.Len() > s.Config.MaxWolves {
		roles.Wolves = logic.Set(s.random.source.Uint64()) & s.Village
	}
	if s.Config.Variant == logic.Shill {
		roles.Shill = s.random.member(s.Village &^ roles.Wolves)
	}
	return roles
}

func (s *search) requiredClues() (required logic.Set) {
	for i, clue := range s.Clues {
		isFact := s.Facts.Has(i)
		neededTestimony := !isFact && clue.Length > 0 && s.Config.NeedsEveryTestimony()
		if isFact && !s.relaxConstraints || neededTestimony {
			required = required.With(i)
		}
	}
	return required
}

// anneal redraws one clue at a time until the puzzle is as asked. It lowers the
// penalty first, and the distance from the difficulty while the penalty is zero.
// It returns nil if it runs out of changes.
func (s *search) anneal(ctx context.Context) (*Result, error) {
	s.ComputeMasksWithout(0)
	penalty, distance := s.penalty(s.Clues[0], 0, math.MaxInt16), math.MaxInt16
	for changes := s.limits.changes * len(s.Clues); changes > 0 && !s.outOfWork(); changes-- {
		if s.easeGoal(changes) {
			s.ComputeMasksWithout(0)
			penalty = s.penalty(s.Clues[0], 0, math.MaxInt16)
		}
		i := s.random.intN(len(s.Clues))
		for k := 0; k < s.limits.redrawsToAvoidOpening && s.opening.clues.Has(i); k++ {
			i = s.random.intN(len(s.Clues))
		}
		newPenalty, found := s.bestOfPool(i, penalty)
		slack := s.drawSlack()
		if !found || newPenalty > penalty+slack {
			continue
		}
		s.swap(i, &s.best)
		if s.opening.clues.Has(i) {
			if works, _ := s.tryOpening(); !works {
				s.swap(i, &s.best) // undoes the change
				continue
			}
		}
		if newPenalty == 0 {
			result, newDistance, err := s.judge(ctx)
			if result != nil || err != nil {
				return result, err
			}
			if penalty == 0 && newDistance > distance+slack {
				s.swap(i, &s.best)
				continue
			}
			distance = newDistance
		}
		penalty = newPenalty
	}
	return nil, ctx.Err()
}

// penalty rates c as clue i. Far above the current penalty, it need not be exact.
func (s *search) penalty(c *candidate.Clue, i, current int) int {
	var penalty int
	if s.wholeVillage {
		penalty = s.WholeVillagePenalty(c, i)
	} else {
		penalty = s.Penalty(c, i, s.required)
	}
	if s.Config.Misleading {
		if penalty > current+1 {
			return penalty + 2*s.Config.Villagers
		}
		penalty += s.deceptionPenalty(c, i)
	}
	switch {
	case !s.Config.Shaped():
		return penalty
	case penalty > current+1:
		return penalty + s.Config.Villagers // the most that the opening could add
	}
	return penalty + s.openingPenalty(c, i)
}

// drawSlack returns by how much the next change may be for the worse. A random
// word ends in k or more zeros one time in 2 to the k.
func (s *search) drawSlack() int {
	return bits.TrailingZeros64(s.random.source.Uint64()) / s.limits.cooling
}

// bestOfPool draws replacements for clue i. It leaves in s.best the one with
// the lowest penalty, or the first that is good enough.
func (s *search) bestOfPool(i, goodEnough int) (least int, found bool) {
	s.ComputeMasksWithout(i)
	for n := 0; n < s.Config.PoolSize && (!found || least > goodEnough); n++ {
		if !s.vary(i) {
			continue
		}
		if penalty := s.penalty(s.trial, i, goodEnough); (!found || penalty < least) && s.IsChangedAndUnique(s.trial, i) {
			s.best, s.trial = s.trial, s.best
			least, found = penalty, true
		}
	}
	return least, found
}

// judge returns a puzzle that has one solution with its proof, or else its distance
// from what was asked. The quick grader spares most candidates the prover.
func (s *search) judge(ctx context.Context) (_ *Result, distance int, err error) {
	distance = s.grader.DifficultyDistance()
	switch shaped := s.Config.Shaped(); {
	case shaped && distance == 0:
		return s.confirmShape(ctx)
	case shaped:
		return nil, shapeDistances + distance, nil
	case distance > 0:
		return nil, distance, nil
	}
	s.Work += proofWork * (1 + len(s.Worlds)/8)
	puzzle := s.Logic()
	proof, ok, err := generate.ProveAt(ctx, s.Config.Difficulty, puzzle, s.Target)
	if !ok {
		return nil, 1, err
	}
	proof, err = prove.Readable(ctx, puzzle, s.Target, proof)
	if err != nil {
		return nil, 0, err
	}
	return &Result{puzzle, s.Target, proof}, 0, nil
}
