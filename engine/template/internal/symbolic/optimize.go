package symbolic

import (
	"context"
	"errors"
	"math/big"
	"slices"

	"werewolf/engine/internal/solve/sat"
)

// Optimize returns the best value of the goal and a model that reaches it, or
// ErrNoSolution or ErrNoBest.
func (s *Space) Optimize(ctx context.Context, conditions, symbols []Term, goal Term, maximize bool) (*big.Rat, Model, error) {
	cost := s.Add(goal)
	if maximize {
		cost = s.Neg(goal)
	}
	condition, others := s.And(conditions...), append(slices.Clone(symbols), cost)
	m, err := s.minimize(ctx, condition, others, cost)
	if _, open := errors.AsType[*UnboundedError](err); open {
		// The cost of any model is a ceiling that loses no optimum, and may bound the rest.
		ceiling, found, failure := s.anyCost(ctx, condition, others, cost)
		if failure != nil {
			return nil, Model{}, failure
		}
		if found {
			m, err = s.minimize(ctx, s.And(condition, s.Le(cost, ceiling)), others, cost)
		}
	}
	if err != nil {
		return nil, Model{}, err
	}
	best, err := m.Fraction(goal)
	return best, m, err
}

func (s *Space) minimize(ctx context.Context, condition Term, others []Term, cost Term) (Model, error) {
	p, err := s.compile(ctx, condition, others...)
	if err != nil {
		return Model{}, err
	} else if p == nil {
		return Model{}, ErrNoSolution
	}
	if p.hasFloats {
		return p.minimizeWithFloats(cost)
	}
	if best, found, done := p.minimizeByBisection(cost); done && found {
		return best, nil
	} else if done {
		return Model{}, ErrNoSolution
	}
	best, raw, found, err := p.next(sat.True)
	if err != nil {
		return Model{}, err
	} else if !found {
		return Model{}, ErrNoSolution
	}
	n := p.numbers[cost]
	for lo, hi := n.lo, n.read(raw); lo < hi; {
		middle := lo + (hi-lo)/2
		m, raw, found, err := p.next(p.atMost(n, middle))
		switch {
		case err != nil:
			return Model{}, err
		case found:
			best, hi = m, n.read(raw)
		default:
			lo = middle + 1
		}
	}
	return best, nil
}

// anyCost looks for some model in ever larger boxes around 0.
func (s *Space) anyCost(ctx context.Context, condition Term, others []Term, cost Term) (Term, bool, error) {
	terms := reachable(append([]Term{condition}, others...)...)
	for size := int64(16); size <= 1<<24; size *= 16 {
		boxed := []Term{condition}
		for _, t := range terms {
			if t.op == opSymbol && !t.boolean {
				boxed = append(boxed, s.Le(t, s.Const(size)), s.Le(s.Const(-size), t))
			}
		}
		p, err := s.compile(ctx, s.And(boxed...), others...)
		if err != nil {
			return Term{}, false, err
		} else if p == nil {
			continue
		}
		raw, r, found, err := p.solve(ctx, sat.True)
		switch {
		case err != nil:
			return Term{}, false, err
		case found && cost.IsFloat():
			// One above the least cost, which a strict comparison may keep out of reach.
			_, least, _, err := p.bestIn(raw, r, cost)
			if err != nil {
				return Term{}, false, err
			}
			return s.Add(s.Fraction(least), s.Const(1)), true, nil
		case found:
			return s.Const(p.numbers[cost].read(raw)), true, nil
		}
	}
	return Term{}, false, nil
}
