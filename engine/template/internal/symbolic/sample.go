package symbolic

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"

	"werewolf/engine/internal/solve/sat"
)

// Sample returns a random model, or ErrNoSolution. It fixes the symbols in random order, each to a
// random value that is still possible, so models do not come up equally often.
// A float with endless values is ErrTooMany.
func (s *Space) Sample(ctx context.Context, conditions, symbols []Term, random *rand.Rand) (Model, error) {
	p, err := s.compile(ctx, s.And(conditions...), symbols...)
	if err != nil {
		return Model{}, err
	} else if p == nil {
		return Model{}, ErrNoSolution
	}
	raw, _, found, err := p.solve(ctx, sat.True)
	if err != nil {
		return Model{}, err
	} else if !found {
		return Model{}, ErrNoSolution
	}
	for _, i := range random.Perm(len(p.symbols)) {
		for _, choices := range p.numbers[p.symbols[i]].decisions() {
			if raw, err = p.fixOne(raw, choices, random); err != nil {
				return Model{}, err
			}
		}
	}
	for _, t := range p.comparisons {
		if raw, err = p.fixOne(raw, []sat.Lit{p.lit(t), p.lit(t).Not()}, random); err != nil {
			return Model{}, err
		}
	}
	m, _, _, err := p.next(sat.True)
	return m, err
}

// QuicklyBounded reports whether the conditions bound their ints without the slow search by cases.
func (s *Space) QuicklyBounded(ctx context.Context, conditions []Term) bool {
	b := newBounds(ctx, s.And(conditions...))
	return !b.propagate() || b.unbounded() == nil
}

// decisions lists groups of literals. Making one of each true settles the number.
func (n *number) decisions() [][]sat.Lit {
	if n.values != nil {
		return [][]sat.Lit{n.is}
	}
	var groups [][]sat.Lit
	for _, l := range slices.Backward(n.bits) {
		groups = append(groups, []sat.Lit{l, l.Not()})
	}
	return groups
}

// fixOne makes one of the choices true for good, and returns a model that agrees.
func (p *problem) fixOne(raw sat.Model, choices []sat.Lit, random *rand.Rand) (sat.Model, error) {
	for _, i := range random.Perm(len(choices)) {
		if !raw.Value(choices[i]) {
			other, _, found, err := p.solve(&stepLimit{p.ctx, 50 + 4*len(p.symbols)}, choices[i])
			if err != nil && !errors.Is(err, errStepLimit) {
				return raw, err
			} else if !found {
				continue
			}
			raw = other
		}
		p.Clause(choices[i])
		break
	}
	return raw, nil
}

var errStepLimit = errors.New("the search ran out of steps")

// stepLimit stops a search after a number of steps, since proving a value impossible can take far
// longer than trying another. A search asks for Err once a step.
type stepLimit struct {
	context.Context //nolint:containedctx // It is a context.
	steps           int
}

func (p *stepLimit) Err() error {
	p.steps--
	if p.steps < 0 {
		return errStepLimit
	}
	return p.Context.Err()
}
