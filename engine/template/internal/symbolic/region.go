package symbolic

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"math/big"
	"slices"

	"werewolf/engine/internal/solve/sat"
)

// SAT chooses the bools, the ints, and which comparisons of floats hold. That leaves the floats a
// region with flat sides. If it is empty, SAT is given a clause that says why, and chooses again.

// region is the values of the floats that agree with one SAT model.
type region struct {
	tableau
	problem *problem
	raw     sat.Model
	reasons [][]sat.Lit // for each inequality, the true literals that it rests on
	ints    map[int]Term
	known   map[Term]expansion
}

// An expansion is a term as a row, with each If replaced by the branch that the reasons choose.
type expansion struct {
	row     row
	reasons []sat.Lit
}

// encodeFloats gives SAT every bool and int that a float depends on.
func (p *problem) encodeFloats() {
	for _, t := range p.bounds.terms {
		switch t.op {
		case opFloat:
			p.floats = append(p.floats, t)
		case opFloatNotPositive:
			p.comparisons = append(p.comparisons, t)
			p.number(t)
		case opFloatSum, opFloatIf:
			for _, arg := range t.args {
				p.number(arg)
			}
		default:
		}
	}
}

func (r *region) trueLit(t Term) sat.Lit {
	if l := r.problem.lit(t); !r.raw.Value(l) {
		return l.Not()
	}
	return r.problem.lit(t)
}

func (r *region) expand(t Term) expansion {
	x, ok := r.known[t]
	if ok {
		return x
	}
	switch t.op {
	case opFloat:
		x.row = row{t.id: whole(1)}
	case opFloatIf:
		x = r.expand(t.args[2-bit(r.raw.Value(r.problem.lit(t.args[0])))])
		x.reasons = append(slices.Clone(x.reasons), r.trueLit(t.args[0]))
	case opFloatSum, opSum, opConstant:
		offset, args, factors := t.floatLinear()
		x.row = row{}
		r.add(x.row, row{unit: offset}, whole(1))
		for i, arg := range args {
			part := r.expand(arg)
			r.add(x.row, part.row, factors[i])
			r.charge(len(part.reasons))
			x.reasons = append(x.reasons, part.reasons...)
		}
		slices.Sort(x.reasons)
		x.reasons = slices.Compact(x.reasons)
	default:
		x.row, r.ints[t.id], r.fixed[t.id] = row{t.id: whole(1)}, t, whole(r.problem.number(t).read(r.raw))
	}
	r.known[t] = x
	return x
}

// solve finds a SAT model whose region is not empty. The region is nil if there are no floats.
func (p *problem) solve(ctx context.Context, assumed sat.Lit) (sat.Model, *region, bool, error) {
	for p.err == nil {
		raw, found, err := p.search.Solve(ctx, assumed)
		if !found || !p.hasFloats {
			return raw, nil, found, err
		}
		r := &region{problem: p, raw: raw, ints: map[int]Term{}, known: map[Term]expansion{}}
		r.fixed = map[int]*big.Rat{}
		r.spend = func(work int) error { return cmp.Or(p.search.Spend(work), p.ctx.Err()) }
		for _, t := range p.comparisons {
			x := r.expand(t.args[0])
			r.require(x.row, raw.Value(p.lit(t)))
			r.reasons = append(r.reasons, append(slices.Clone(x.reasons), r.trueLit(t)))
		}
		broken := r.conflict()
		if broken < 0 || r.err != nil {
			return raw, r, r.err == nil, r.err
		}
		p.Clause(r.explain(broken)...)
		p.canBuild(point(0))
	}
	return sat.Model{}, nil, false, p.err
}

// explain turns a row that cannot reach 0 into a clause: one of its inequalities goes, or the ints
// change enough to lift it.
func (r *region) explain(broken int) (clause []sat.Lit) {
	s, sum := r.problem.space, r.rows[broken]
	terms, factors := []Term{s.Const(1)}, []*big.Rat{sum.at(unit)}
	for _, column := range append(slices.Sorted(maps.Keys(sum)), r.basic[broken]) {
		if column >= 0 {
			terms, factors = append(terms, r.ints[column]), append(factors, sum[column])
		} else if column <= firstSlack {
			for _, l := range r.reasons[firstSlack-column] {
				clause = append(clause, l.Not())
			}
		}
	}
	most := s.floatSum(terms, factors)
	if sum[margin] != nil {
		return append(clause, r.problem.lit(s.Lt(s.Const(0), most)))
	}
	return append(clause, r.problem.lit(s.Le(s.Const(0), most)))
}

// checkPoint refuses a region in which a float is not fixed.
func (r *region) checkPoint() error {
	if r == nil {
		return nil
	}
	for _, t := range r.problem.floats {
		if lo, hi := r.extent(t); r.err == nil && (lo == nil || hi == nil || lo.Cmp(hi) != 0) {
			return fmt.Errorf("%w (the float %s has endless values): add conditions that fix it", ErrTooMany, t.name)
		}
	}
	return r.err
}

// minimizeWithFloats takes the best point of one region after another, each better than the last.
func (p *problem) minimizeWithFloats(cost Term) (best Model, err error) {
	s, comparisons := p.space, slices.Clip(p.comparisons)
	var least *big.Rat
	var reached bool
	// Asking for a gain that grows with each success saves stepping through the values of an int.
	for gain, better := int64(0), s.Truth(true); ; {
		p.comparisons = comparisons
		for _, t := range []Term{better, s.Not(better)} {
			if t.op == opFloatNotPositive {
				p.comparisons = append(comparisons, t) //nolint:gocritic // The last bound is dropped.
			}
		}
		raw, r, found, err := p.solve(p.ctx, p.lit(better))
		switch {
		case err != nil:
			return Model{}, err
		case found:
			if best, least, reached, err = p.bestIn(raw, r, cost); err != nil {
				return Model{}, err
			}
			gain = min(2*gain+1, 1<<40)
		case least == nil:
			return Model{}, ErrNoSolution
		case gain > 0:
			gain /= 4
		case reached:
			return best, nil
		default:
			return Model{}, fmt.Errorf("%w: a strict comparison keeps it just out of reach: use <= or >=", ErrNoBest)
		}
		if better = s.Le(cost, s.Sub(s.Fraction(least), s.Const(gain))); gain == 0 && reached {
			better = s.Lt(cost, s.Fraction(least))
		}
	}
}

// bestIn returns the model of a region in which the cost is least.
func (p *problem) bestIn(raw sat.Model, r *region, cost Term) (m Model, least *big.Rat, reached bool, err error) {
	least, reached = r.minimize(r.expand(cost).row)
	if r.err != nil {
		return m, nil, false, r.err
	} else if least == nil {
		return m, nil, false, fmt.Errorf("%w: it improves without end: add a condition that bounds it", ErrNoBest)
	}
	m, err = p.read(raw, r)
	return m, least, reached, err
}

// floatConsequences bounds the ints that only floats bound: 0 <= x and x + n <= 5 give n <= 5.
// It uses the comparisons that b has settled, and lets every part of them take any value.
func (s *Space) floatConsequences(b *bounds) Term {
	t := tableau{spend: new(sat.CNF).Search(maxBoundSteps * fractionWork / 4).Spend}
	for _, c := range b.terms {
		truth := b.of(c)
		isBound := c.op == opFloatNotPositive || c.op == opNotPositive || c.op == opZero && truth.lo != 0
		if truth.lo != truth.hi || !isBound {
			continue
		}
		offset, args, factors := c.args[0].floatLinear()
		r, negated := row{unit: offset}, row{}
		for i, arg := range args {
			r[arg.id] = factors[i]
		}
		t.require(r, truth.lo == 1)
		if c.op == opZero {
			t.add(negated, r, whole(-1))
			t.require(negated, true)
		}
	}
	for _, c := range b.terms {
		if r := b.of(c); c.op == opSymbol && r.bounded() {
			t.require(row{c.id: whole(1), unit: whole(-r.hi)}, true)
			t.require(row{c.id: whole(-1), unit: whole(r.lo)}, true)
		}
	}
	if t.conflict() >= 0 && t.err == nil {
		return s.Truth(false)
	}
	var derived []Term
	for _, c := range b.terms {
		if c.op != opSymbol || b.of(c).bounded() {
			continue
		}
		lo, hi := t.extent(c)
		if lo != nil && t.err == nil {
			derived = append(derived, s.Le(s.Fraction(lo), c))
		}
		if hi != nil && t.err == nil {
			derived = append(derived, s.Le(c, s.Fraction(hi)))
		}
	}
	return s.And(derived...)
}
