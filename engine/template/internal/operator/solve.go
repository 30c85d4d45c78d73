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

const (
	evenSample  = 200 // up to this many solutions, each is as likely to be picked
	randomMoves = 16
)

// overUsed calls solve without the ints that no condition mentions. They could be anything, so
// reading one from a solution is an error.
func (s *Scope) overUsed(solve func(symbols []symbolic.Term) error) error {
	symbols := slices.Clone(s.symbols)
	for {
		err := solve(symbols)
		open, ok := errors.AsType[*symbolic.UnboundedError](err)
		if !ok {
			return err
		}
		i := slices.IndexFunc(symbols, func(t symbolic.Term) bool { return t.Name() == open.Symbol })
		if i < 0 {
			return err
		}
		symbols = slices.Delete(symbols, i, i+1)
	}
}

// Solutions lists every solution, of which there must be from 1 to limit.
func (s *Scope) Solutions(ctx context.Context, conditions []symbolic.Term, limit int) (all []starlark.Value, err error) {
	err = s.overUsed(func(symbols []symbolic.Term) error {
		models, err := s.space.Solve(ctx, conditions, symbols, limit)
		for _, model := range models {
			all = append(all, &solution{s, model})
		}
		return err
	})
	if err == nil && len(all) == 0 {
		err = symbolic.ErrNoSolution
	}
	return all, err
}

// Meets reports whether a solution is known to make every condition true.
func (s *Scope) Meets(v starlark.Value, conditions []symbolic.Term) bool {
	m, ok := v.(*solution)
	return ok && !slices.ContainsFunc(conditions, func(t symbolic.Term) bool {
		n, err := m.model.Value(t)
		return n == 0 || err != nil
	})
}

// Best finds the best value of the goal, and the one solution that reaches it.
func (s *Scope) Best(ctx context.Context, conditions []symbolic.Term, goal starlark.Value, maximize bool) (value starlark.Value, only []starlark.Value, err error) {
	t, err := s.term(goal)
	if err != nil {
		return nil, nil, err
	}
	var best int64
	if err := s.overUsed(func(symbols []symbolic.Term) (err error) {
		best, _, err = s.space.Optimize(ctx, conditions, symbols, t, maximize)
		return err
	}); err != nil {
		return nil, nil, err
	}
	only, err = s.Solutions(ctx, append(slices.Clone(conditions), s.space.Eq(t, s.space.Const(best))), 1)
	if errors.Is(err, symbolic.ErrTooMany) {
		err = ErrTied
	}
	return starlark.MakeInt64(best), only, err
}

// Sample picks a solution at random, however many there are.
func (s *Scope) Sample(ctx context.Context, conditions []symbolic.Term) (starlark.Value, error) {
	random := s.env.Rand()
	all, err := s.Solutions(ctx, conditions, evenSample)
	if err == nil {
		return all[random.IntN(len(all))], nil
	} else if !errors.Is(err, symbolic.ErrTooMany) {
		return nil, err
	}
	var model symbolic.Model
	var used []symbolic.Term
	if err := s.overUsed(func(symbols []symbolic.Term) (err error) {
		used = symbols
		_, model, err = s.space.Optimize(ctx, conditions, symbols, s.space.Const(0), false)
		return err
	}); err != nil {
		return nil, err
	}
	// Push one symbol after another up or down where the conditions allow, and then hold it.
	conditions = slices.Clone(conditions)
	for _, i := range random.Perm(len(used))[:min(len(used), randomMoves)] {
		symbol := used[i]
		n, err := model.Value(symbol)
		if err != nil {
			return nil, err
		}
		low, high := symbol, s.space.Const(n)
		if random.IntN(2) == 0 {
			low, high = high, low
		}
		pushed := append(conditions, s.space.Lt(low, high)) //nolint:gocritic // Kept only if it can be met.
		if _, moved, err := s.space.Optimize(ctx, pushed, used, s.space.Const(0), false); err == nil {
			model, conditions = moved, pushed
		} else if !errors.Is(err, symbolic.ErrNoSolution) {
			return nil, err
		}
	}
	return &solution{s, model}, nil
}
