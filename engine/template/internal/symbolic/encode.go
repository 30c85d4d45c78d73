package symbolic

import (
	"context"
	"fmt"

	"werewolf/engine/internal/solve/sat"
)

// maxClauses bounds the memory of one problem.
const maxClauses = 1_000_000

// encoder turns terms into a CNF. After an error its results mean nothing.
type encoder struct {
	circuit
	ctx     context.Context
	space   *Space
	bounds  *bounds
	lits    map[Term]sat.Lit
	numbers map[Term]*number
	err     error
}

// canBuild reports whether to go on to build something whose values are in r.
func (e *encoder) canBuild(r interval) bool {
	switch {
	case e.err != nil:
	case !r.bounded():
		e.err = ErrOverflow
	case e.Size() > maxClauses:
		e.err = fmt.Errorf("%w: they need over %d clauses", ErrTooLarge, maxClauses)
	case e.space.grow(0, e.Size()*clauseSize) != nil:
		e.err = e.space.err
	default:
		e.err = e.ctx.Err()
	}
	return e.err == nil
}

func (e *encoder) lit(t Term) sat.Lit {
	l, ok := e.lits[t]
	if !ok {
		if !e.canBuild(point(0)) {
			return sat.False
		}
		l = e.buildLit(t)
		e.lits[t] = l
	}
	return l
}

func (e *encoder) buildLit(t Term) sat.Lit {
	switch t.op {
	case opSymbol, opFloatNotPositive:
		return e.Var()
	case opNot:
		return e.lit(t.args[0]).Not()
	case opXor:
		return e.Xor(e.lit(t.args[0]), e.lit(t.args[1]))
	case opAnd:
		lits := make([]sat.Lit, len(t.args))
		for i, arg := range t.args {
			lits[i] = e.lit(arg)
		}
		return e.And(lits...)
	case opZero, opNotPositive:
		offset, args, weights := t.args[0].linear()
		half := len(args) / 2
		a, b := e.sum(offset, args[:half], weights[:half]), e.sum(0, args[half:], weights[half:])
		if !e.canBuild(a.plus(b.interval)) {
			return sat.False
		}
		return e.compare(t.op, a, b)
	default:
		return e.equals(constant(t.value), 1)
	}
}

func (e *encoder) number(t Term) *number {
	n, ok := e.numbers[t]
	if !ok {
		n = e.buildNumber(t)
		e.numbers[t] = n
	}
	return n
}

func (e *encoder) buildNumber(t Term) *number {
	switch {
	case t.IsFloat(): // not for SAT to choose
	case t.op == opConstant || t.op == opSum:
		return e.sum(t.value, t.args, t.weights)
	case t.boolean:
		l := e.lit(t)
		return choice([]int64{0, 1}, []sat.Lit{l.Not(), l})
	case t.op == opSymbol:
		if e.canBuild(e.bounds.of(t)) {
			return e.fresh(e.bounds.of(t))
		}
	case t.op == opIf:
		if c, a, b := e.lit(t.args[0]), e.number(t.args[1]), e.number(t.args[2]); e.canBuild(point(0)) {
			return e.pick(c, a, b)
		}
	default:
		return e.product(t)
	}
	return constant(0)
}

// product builds a product, a quotient or a remainder.
func (e *encoder) product(t Term) *number {
	a, b := e.number(t.args[0]), e.number(t.args[1])
	if t.op != opMul && b.has(0) {
		b = e.divisor(t.args[1], b)
	}
	r := forwardPair(t, a.interval, b.interval)
	if !e.canBuild(r) {
		return constant(0)
	}
	if n := e.combine(t.op, a, b); n != nil {
		return n
	}
	if t.op == opMul {
		return e.multiply(a, b, r)
	}
	s, n := e.space, e.fresh(r)
	e.numbers[t] = n // the conditions that define it refer to it
	rest := s.Sub(t.args[0], s.Mul(s.Div(t.args[0], t.args[1]), t.args[1]))
	if t.op == opMod {
		e.Clause(e.lit(s.Eq(t, rest)))
	} else {
		e.Clause(e.lit(s.And(s.Le(s.Const(0), rest), s.Lt(rest, s.Abs(t.args[1])))))
	}
	return n
}

// divisor confines n to the range inferred for its term, which must not span 0.
func (e *encoder) divisor(t Term, n *number) *number {
	r := e.bounds.of(t).meet(n.interval)
	if !e.canBuild(r.plus(n.negated())) {
		return n
	}
	switch {
	case r.empty():
		e.Clause()
		return constant(1)
	case r.has(0):
		e.err = ErrDivisionByZero
		return n
	}
	confined := e.fresh(r)
	e.Clause(e.compare(opZero, confined, e.scale(n, -1)))
	return confined
}

// sum adds by halves, which keeps the partial sums narrow.
func (e *encoder) sum(offset int64, args []Term, weights []int64) *number {
	var a, b *number
	switch half := len(args) / 2; {
	case len(args) == 0:
		return constant(offset)
	case offset != 0:
		a, b = e.sum(0, args, weights), constant(offset)
	case len(args) > 1:
		a, b = e.sum(0, args[:half], weights[:half]), e.sum(0, args[half:], weights[half:])
	default:
		a = e.number(args[0])
		if !e.canBuild(a.times(point(weights[0]))) {
			return constant(0)
		}
		return e.scale(a, weights[0])
	}
	if !e.canBuild(a.plus(b.interval)) {
		return constant(0)
	}
	return e.add(a, b)
}
