// Package generate makes classic puzzles that have exactly one solution.
//
// It picks the werewolves first. Each speaker in turn is then offered a pool of
// testimonies that fit them, and takes the one that leaves the fewest worlds
// standing. If others besides the target are left at the end, it starts again.
package generate

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// ErrExhausted reports that every attempt failed.
var ErrExhausted = errors.New("found no puzzle with exactly one solution")

// Generate returns a puzzle that the truth tables find to have one solution.
// The same config and seed always give the same puzzle.
func Generate(ctx context.Context, config Config, seed uint64) (logic.Puzzle, error) {
	config, err := config.Settle()
	if err != nil {
		return logic.Puzzle{}, err
	}
	space, err := truth.NewSpace(config.Villagers, logic.Classic)
	if err != nil {
		return logic.Puzzle{}, err
	}
	const stream = 0x77657265776f6c66 // any constant would do, but another changes every puzzle
	rng := rand.New(rand.NewPCG(seed, stream))
	s := search{
		config:  config,
		space:   space,
		rng:     rng,
		library: library{villagers: config.Villagers, rng: rng},
		trial:   space.Worlds(),
		said:    make([]logic.Statement, 0, config.Villagers*config.MaxStatements),
	}
	for range config.MaxAttempts {
		if err := ctx.Err(); err != nil {
			return logic.Puzzle{}, err
		}
		if testimonies, ok := s.attempt(); ok {
			return logic.Puzzle{Statements: testimonies}, nil
		}
	}
	return logic.Puzzle{}, fmt.Errorf(
		"%w in %d attempts: ask for more villagers, or another number of statements or werewolves",
		ErrExhausted, config.MaxAttempts)
}

type search struct {
	config  Config
	space   truth.Space
	rng     *rand.Rand
	library library
	trial   truth.Mask // scratch space for weighing a testimony

	// The state of one attempt.
	target logic.Set         // the werewolves
	worlds truth.Mask        // those that the testimonies so far allow
	said   []logic.Statement // those testimonies, end to end
}

func (s *search) attempt() ([][]logic.Statement, bool) {
	s.target, s.worlds, s.said = s.drawTarget(), s.space.Worlds(), s.said[:0]
	testimonies := make([][]logic.Statement, s.config.Villagers)
	for _, speaker := range s.rng.Perm(s.config.Villagers) {
		testimony := s.narrowestTestimony(speaker)
		if testimony == nil {
			return nil, false
		}
		testimonies[speaker] = testimony
		s.said = append(s.said, testimony...)
		s.space.KeepTestimony(s.worlds, speaker, testimony)
	}
	return testimonies, s.worlds.Len() == 1
}

func (s *search) drawTarget() logic.Set {
	var wolves logic.Set
	for range s.between(s.config.MinWolves, s.config.MaxWolves) {
		wolves = wolves.With(s.library.villagerOutside(wolves))
	}
	return wolves
}

func (s *search) between(least, most int) int { return least + s.rng.IntN(most-least+1) }

// narrowestTestimony returns the best of a pool, or nil if it found no
// testimony that fits the speaker.
func (s *search) narrowestTestimony(speaker int) []logic.Statement {
	const drawsPerPlace = 20
	// The length is fixed first, or the pool would favour one length over another.
	length := s.between(s.config.MinStatements, s.config.MaxStatements)
	candidate := make([]logic.Statement, length)
	var best []logic.Statement
	fewest, pooled := 0, 0
	for range s.config.PoolSize * drawsPerPlace {
		if !s.drawTestimony(speaker, candidate) {
			continue
		}
		copy(s.trial, s.worlds)
		s.space.KeepTestimony(s.trial, speaker, candidate)
		if left := s.trial.Len(); best == nil || left < fewest {
			if !s.worthSaying(candidate) {
				continue
			}
			best, fewest = append(best[:0], candidate...), left
		}
		if pooled++; pooled == s.config.PoolSize || fewest == 1 {
			break
		}
	}
	return best
}

// drawTestimony fills the testimony at random, and reports whether it fits the
// speaker's role in the target.
func (s *search) drawTestimony(speaker int, testimony []logic.Statement) bool {
	const drawsPerStatement = 20
	human := !s.target.Has(speaker)
	countsLeft := s.library.countLimit()
	for _, earlier := range s.said {
		if earlier.Form().HasScope() {
			countsLeft--
		}
	}
	allTrue := true
	for i := range testimony {
		holds := false
		for range drawsPerStatement {
			testimony[i] = s.library.draw(speaker, countsLeft > 0)
			if holds = testimony[i].Eval(s.target); holds || !human {
				break
			}
		}
		if testimony[i].Form().HasScope() {
			countsLeft--
		}
		allTrue = allTrue && holds
	}
	return allTrue == human
}

// worthSaying reports whether the testimony could be true, and each of its
// statements is new to the puzzle and implied by none of the others.
func (s *search) worthSaying(testimony []logic.Statement) bool {
	n := s.config.Villagers
	for i, a := range testimony {
		for _, b := range testimony[:i] {
			if s.space.Implies(a, b) || s.space.Implies(b, a) {
				return false
			}
		}
		about := a.Involves(n)
		repeats := func(b logic.Statement) bool {
			return b.Involves(n) == about && s.space.Implies(a, b) && s.space.Implies(b, a)
		}
		if slices.ContainsFunc(s.said, repeats) {
			return false
		}
	}
	return s.space.Satisfiable(testimony)
}
