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
	maxDraws         = 5000
	unguidedDraws    = 8
	maxFormulaErrors = 100 // draws in which a formula fails; one that fails only by chance may still give a puzzle
	maxOverLimit     = 10  // draws that run into a limit
	timeLimit        = 20 * time.Second
)

// A cause is a kind of failed draw.
type cause struct {
	errs   []error
	advice string
	limit  int
	count  int
	first  error
}

// newCauses ends with the cause that takes every other error.
func newCauses() []cause {
	return []cause{
		{errs: []error{symbolic.ErrNoSolution}, limit: maxDraws, advice: "; loosen or remove a condition"},
		{errs: []error{symbolic.ErrTooMany}, limit: maxDraws},
		{errs: []error{symbolic.ErrNoBest}, limit: maxDraws},
		// Drawing again would keep only the draws that happen to be linear.
		{errs: []error{symbolic.ErrNonlinear}, limit: 1},
		{errs: []error{operator.ErrTied}, limit: maxDraws, advice: "; add a condition that breaks ties"},
		{errs: []error{instance.ErrAssertion}, limit: maxDraws, advice: "; add conditions, or loosen ans_assertion"},
		{errs: []error{instance.ErrOptions}, limit: maxDraws, advice: "; widen source, or lower opt_num"},
		{errs: []error{draw.ErrExhausted}, limit: maxDraws, advice: "; widen the source or range, or draw fewer"},
		{errs: []error{python.ErrLimit, symbolic.ErrTooLarge, sat.ErrTooHard}, limit: maxOverLimit},
		{limit: maxFormulaErrors},
	}
}

// Generate draws until it has a puzzle that passes every check of the template. The same seed always
// gives the same puzzle. If no draw passes within the limits, the error gives the commonest cause.
func (t *Template) Generate(ctx context.Context, seed uint64) (*Puzzle, error) {
	puzzle, err := t.generate(ctx, seed, t.large)
	if !errors.Is(err, python.ErrBusy) {
		return puzzle, err
	}
	// Starting again holds no memory during the wait, and keeps the wait out of the time limit.
	select {
	case t.large <- struct{}{}:
		defer func() { <-t.large }()
		return t.generate(ctx, seed, nil)
	case <-ctx.Done():
		return nil, fmt.Errorf("%s: %w", t.spec.File, ctx.Err())
	}
}

func (t *Template) generate(ctx context.Context, seed uint64, gate python.Gate) (*Puzzle, error) {
	limited, cancel := context.WithTimeout(ctx, timeLimit)
	defer cancel()
	causes := newCauses()
	var policy guidePolicy
	for n := range uint64(maxDraws) {
		random := rand.New(rand.NewPCG(mix(seed), mix(n))) //nolint:gosec // Puzzles must repeat.
		guided := policy.shouldGuide(int(n))
		result, err := instance.Draw(limited, t.spec, random, guided, gate)
		policy.record(guided, errors.Is(err, symbolic.ErrNoSolution))
		// An operator file that runs away takes seconds to reach its limit, and would do so in each draw.
		_, inFile := errors.AsType[python.FileError](err)
		if errors.Is(err, python.ErrMemory) || errors.Is(err, python.ErrBusy) || inFile && errors.Is(err, python.ErrLimit) {
			return nil, err
		}
		// Checked before success, since a draw that the clock cut short must never count.
		if stopped := limited.Err(); stopped != nil {
			return nil, t.outOfTime(stopped, err, causes, n)
		}
		if err == nil {
			return &Puzzle{result}, nil
		}
		c := &causes[slices.IndexFunc(causes, func(c cause) bool {
			return c.errs == nil || slices.ContainsFunc(c.errs, func(kind error) bool { return errors.Is(err, kind) })
		})]
		c.count++
		if c.first == nil {
			c.first = err
		}
		if c.count == c.limit {
			return nil, failureError(causes, n+1)
		}
	}
	return nil, failureError(causes, maxDraws)
}

// guidePolicy decides which draws are guided: made to agree with a solution found first. Those cost
// more and tend to have many solutions, so they are made only while most draws have none. Once guided
// draws keep failing too, only one draw in retryEvery is guided.
type guidePolicy struct {
	unsolved     int // draws with no solution
	failureScore int // rises when a guided draw has no solution, and falls when it has one
}

func (g *guidePolicy) shouldGuide(n int) bool {
	const maxFailureScore, retryEvery = 16, 64
	return n >= unguidedDraws && g.unsolved > n/2 && (g.failureScore < maxFailureScore || n%retryEvery == 0)
}

func (g *guidePolicy) record(guided, unsolved bool) {
	const successCredit = 16
	if unsolved {
		g.unsolved++
	}
	switch {
	case guided && unsolved:
		g.failureScore++
	case guided:
		g.failureScore -= successCredit
	}
}

// mix is the SplitMix64 finalizer, which gives neighbouring seeds unrelated random streams.
func mix(n uint64) uint64 {
	n += 0x9e3779b97f4a7c15
	n = (n ^ n>>30) * 0xbf58476d1ce4e5b9
	n = (n ^ n>>27) * 0x94d049bb133111eb
	return n ^ n>>31
}

func (t *Template) outOfTime(stopped, last error, causes []cause, draws uint64) error {
	switch {
	case errors.Is(stopped, context.Canceled):
		return fmt.Errorf("%s: %w", t.spec.File, stopped)
	case draws == 0 && last == nil:
		return fmt.Errorf("time ran out in the first draw of %s (%w)", t.spec.File, stopped)
	case draws == 0:
		return fmt.Errorf("time ran out in the first draw (%w), at %s; use fewer symbols or smaller ranges", stopped, last.Error())
	}
	return fmt.Errorf("time ran out (%w), so try again if the machine was busy; until then: %w", stopped, failureError(causes, draws))
}

// failureError gives the commonest cause. It adds any formula error or exceeded limit, since that may
// have stopped the draws that would have passed.
func failureError(causes []cause, draws uint64) error {
	commonest := slices.MaxFunc(causes, func(a, b cause) int { return a.count - b.count })
	err := fmt.Errorf("%w%s (the commonest failure, in %d of %d draws)", commonest.first, commonest.advice, commonest.count, draws)
	for _, c := range causes {
		if c.limit < maxDraws && c.limit != commonest.limit && c.count > 0 {
			err = fmt.Errorf("%w; and in %d: %w", err, c.count, c.first)
		}
	}
	return err
}
