package template

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"werewolf/engine/internal/solve/sat"
	"werewolf/engine/template/internal/draw"
	"werewolf/engine/template/internal/instance"
	"werewolf/engine/template/internal/operator"
	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/symbolic"
)

const (
	maxDraws   = 5000
	blindDraws = 8
	maxFaults  = 100 // draws in which a formula fails; one that fails only by chance may still give a puzzle
	maxHeavy   = 10  // draws that run into a limit
	timeLimit  = 20 * time.Second
)

// A cause is a kind of failed draw.
type cause struct {
	errs  []error
	cure  string
	limit int
	count int
	first error
}

// newCauses ends with the cause that takes every other error.
func newCauses() []cause {
	return []cause{
		{errs: []error{symbolic.ErrNoSolution}, limit: maxDraws, cure: "; loosen or remove a condition"},
		{errs: []error{symbolic.ErrTooMany}, limit: maxDraws},
		{errs: []error{operator.ErrTied}, limit: maxDraws, cure: "; add a condition that breaks ties"},
		{errs: []error{instance.ErrAssertion}, limit: maxDraws, cure: "; add conditions, or loosen ans_assertion"},
		{errs: []error{instance.ErrOptions}, limit: maxDraws, cure: "; widen source, or lower opt_num"},
		{errs: []error{draw.ErrExhausted}, limit: maxDraws, cure: "; widen the source or range, or draw fewer"},
		{errs: []error{python.ErrLimit, symbolic.ErrTooLarge, sat.ErrTooHard}, limit: maxHeavy},
		{limit: maxFaults},
	}
}

// Generate draws until it has a puzzle that passes every check of the template. The same seed always
// gives the same puzzle. If no draw passes within the limits, the error gives the commonest cause.
func (t *Template) Generate(ctx context.Context, seed uint64) (*Puzzle, error) {
	limited, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	causes := newCauses()
	var advice guidance
	for n := range uint64(maxDraws) {
		random := rand.New(rand.NewPCG(mix(seed), mix(n))) //nolint:gosec // Puzzles must repeat.
		guided := advice.guides(int(n))
		result, err := instance.Draw(limited, t.spec, random, guided)
		advice.note(guided, errors.Is(err, symbolic.ErrNoSolution))
		// Checked first, since a draw that the clock cut short must never count.
		if stopped := limited.Err(); stopped != nil {
			return nil, t.outOfTime(stopped, err, causes, n)
		}
		if err == nil {
			return &Puzzle{result}, nil
		}
		c := &causes[slices.IndexFunc(causes, func(c cause) bool {
			return c.errs == nil || slices.ContainsFunc(c.errs, func(kind error) bool { return errors.Is(err, kind) })
		})]
		if c.count++; c.first == nil {
			c.first = err
		}
		if c.count == c.limit {
			return nil, explain(causes, n+1)
		}
	}
	return nil, explain(causes, maxDraws)
}

// guidance decides which draws are guided. Those cost more and lean towards many solutions, so they
// are made only while most draws have none, and seldom if they do no better.
type guidance struct{ unsolved, debt int }

func (g *guidance) guides(n int) bool {
	const patience, seldom = 16, 64
	return n >= blindDraws && g.unsolved > n/2 && (g.debt < patience || n%seldom == 0)
}

func (g *guidance) note(guided, unsolved bool) {
	const reward = 16
	if unsolved {
		g.unsolved++
	}
	switch {
	case guided && unsolved:
		g.debt++
	case guided:
		g.debt -= reward
	}
}

// mix is the SplitMix64 finalizer, which keeps neighbouring seeds from drawing alike.
func mix(n uint64) uint64 {
	n += 0x9e3779b97f4a7c15
	n = (n ^ n>>30) * 0xbf58476d1ce4e5b9
	n = (n ^ n>>27) * 0x94d049bb133111eb
	return n ^ n>>31
}

func (t *Template) outOfTime(stopped, last error, causes []cause, draws uint64) error {
	switch {
	case errors.Is(stopped, context.Canceled), draws == 0 && last == nil:
		return fmt.Errorf("%s: %w", t.spec.File, stopped)
	case draws == 0:
		return fmt.Errorf("%s; time ran out in the first draw: use fewer symbols or smaller ranges (%w)", last.Error(), stopped)
	}
	return fmt.Errorf("%w; then time ran out (%w)", explain(causes, draws), stopped)
}

// explain also names a failing formula, which may be what stopped the few good draws.
func explain(causes []cause, draws uint64) error {
	commonest := slices.MaxFunc(causes, func(a, b cause) int { return a.count - b.count })
	err := fmt.Errorf("%w%s (the commonest failure, in %d of %d draws)", commonest.first, commonest.cure, commonest.count, draws)
	for _, c := range causes {
		if c.limit < maxDraws && c.limit != commonest.limit && c.count > 0 {
			err = fmt.Errorf("%w; and in %d: %w", err, c.count, c.first)
		}
	}
	return err
}
