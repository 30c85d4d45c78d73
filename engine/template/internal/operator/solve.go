package operator

import (
	"context"
	"errors"
	"slices"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/symbolic"
)

// ErrTied means that an optimization has no single answer.
var ErrTied = errors.New("several solutions are equally good")

// Solutions lists every solution, of which there must be from 1 to limit.
func (s *Scope) Solutions(ctx context.Context, conditions []symbolic.Term, limit int) (all []starlark.Value, err error) {
	models, err := s.space.Solve(ctx, conditions, symbolic.Countable(s.symbols, conditions), limit)
	for _, model := range models {
		all = append(all, &solution{s, model})
	}
	if err == nil && len(all) == 0 {
		err = symbolic.ErrNoSolution
	}
	return all, err
}

// HasFloats reports whether any symbol is a float.
func (s *Scope) HasFloats() bool { return s.hasFloats }

// Meets reports whether a solution is known to make every condition true.
func (s *Scope) Meets(v starlark.Value, conditions []symbolic.Term) bool {
	m, ok := v.(*solution)
	return ok && !slices.ContainsFunc(conditions, func(t symbolic.Term) bool {
		n, err := m.model.Value(t)
		return n == 0 || err != nil
	})
}

// Best finds the best value of the goal, and the one solution that reaches it.
func (s *Scope) Best(
	ctx context.Context, conditions []symbolic.Term, goal starlark.Value, maximize bool,
) (value starlark.Value, only []starlark.Value, err error) {
	t, err := s.term(goal)
	if err != nil {
		return nil, nil, err
	}
	best, _, err := s.space.Optimize(ctx, conditions, nil, t, maximize)
	if err != nil {
		return nil, nil, err
	}
	value, score := nearest(best), s.space.Fraction(best)
	if !t.IsFloat() {
		value, score = starlark.MakeBigInt(best.Num()), s.space.Const(best.Num().Int64())
	}
	only, err = s.Solutions(ctx, append(slices.Clone(conditions), s.space.Eq(t, score)), 1)
	if errors.Is(err, symbolic.ErrTooMany) {
		err = ErrTied
	}
	return value, only, err
}

// Sample picks a solution at random, however many there are.
func (s *Scope) Sample(ctx context.Context, conditions []symbolic.Term) (starlark.Value, error) {
	model, err := s.space.Sample(ctx, conditions, symbolic.Countable(s.symbols, conditions), s.env.Rand())
	return &solution{s, model}, err
}

// Witness is Sample, but gives nil if there are floats, or the conditions so far fail QuicklyBounded.
func (s *Scope) Witness(ctx context.Context, conditions []symbolic.Term) (starlark.Value, error) {
	if s.hasFloats || !s.space.QuicklyBounded(ctx, conditions) {
		return nil, nil
	}
	return s.Sample(ctx, conditions)
}
