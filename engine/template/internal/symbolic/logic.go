package symbolic

import (
	"fmt"
	"slices"
)

func (s *Space) asBool(t Term) Term {
	if t.boolean {
		return t
	}
	return s.Not(s.Eq(t, s.Const(0)))
}

// Not is true when t is false.
func (s *Space) Not(t Term) Term {
	t = s.asBool(t)
	switch t.op {
	case opConstant:
		return s.Truth(t.value == 0)
	case opNot:
		return t.args[0]
	default:
		return s.intern(node{op: opNot, boolean: true, args: []Term{t}})
	}
}

// And is true when all of the terms are.
func (s *Space) And(terms ...Term) Term {
	var args []Term
	for _, t := range terms {
		t = s.asBool(t)
		if t.op != opConstant {
			args = append(args, t)
		} else if t.value == 0 {
			return t
		}
	}
	slices.SortFunc(args, byID)
	args = slices.Compact(args)
	switch len(args) {
	case 0:
		return s.Truth(true)
	case 1:
		return args[0]
	}
	return s.intern(node{op: opAnd, boolean: true, args: args})
}

// Or is true when at least one of the terms is.
func (s *Space) Or(terms ...Term) Term {
	negated := make([]Term, len(terms))
	for i, t := range terms {
		negated[i] = s.Not(t)
	}
	return s.Not(s.And(negated...))
}

// Implies is true unless a is true and b false.
func (s *Space) Implies(a, b Term) Term { return s.Or(s.Not(a), b) }

// Xor is true when exactly one of a and b is.
func (s *Space) Xor(a, b Term) Term {
	a, b = s.asBool(a), s.asBool(b)
	switch {
	case a == b:
		return s.Truth(false)
	case a.op == opConstant && a.value == 0:
		return b
	case a.op == opConstant:
		return s.Not(b)
	case b.op == opConstant:
		return s.Xor(b, a)
	}
	return s.intern(node{op: opXor, boolean: true, args: ordered(a, b)})
}

func ordered(a, b Term) []Term {
	if a.id > b.id {
		a, b = b, a
	}
	return []Term{a, b}
}

// If is then when the condition holds, and otherwise when not. It is a bool if
// both are.
func (s *Space) If(condition, then, otherwise Term) Term {
	switch c := s.asBool(condition); {
	case then.boolean && otherwise.boolean:
		return s.And(s.Implies(c, then), s.Or(c, otherwise))
	case then.IsFloat() || otherwise.IsFloat():
		return s.floatIf(c, then, otherwise)
	case then == otherwise || c == s.Truth(true):
		return s.Add(then)
	case c.op == opConstant:
		return s.Add(otherwise)
	case then.op == opConstant && otherwise.op == opConstant:
		return s.Add(otherwise, s.Mul(s.Sub(then, otherwise), c))
	default:
		return s.intern(node{op: opIf, args: []Term{c, then, otherwise}})
	}
}

// Eq is true when a equals b.
func (s *Space) Eq(a, b Term) Term {
	if a.boolean && b.boolean {
		return s.Not(s.Xor(a, b))
	}
	if a.IsFloat() || b.IsFloat() {
		return s.And(s.Le(a, b), s.Le(b, a))
	}
	difference := s.Sub(a, b)
	if difference.op == opConstant {
		return s.Truth(difference.value == 0)
	}
	if difference.op == opSum && difference.weights[0] < 0 {
		difference = s.Neg(difference)
	}
	return s.intern(node{op: opZero, boolean: true, args: []Term{difference}})
}

// Le is true when a <= b.
func (s *Space) Le(a, b Term) Term {
	difference := s.Sub(a, b)
	if difference.IsFloat() {
		return s.floatNotPositive(difference)
	}
	if difference.op == opConstant {
		return s.Truth(difference.value <= 0)
	}
	return s.intern(node{op: opNotPositive, boolean: true, args: []Term{difference}})
}

// Lt is true when a < b.
func (s *Space) Lt(a, b Term) Term { return s.Not(s.Le(b, a)) }

// Distinct is true when no two of the terms are equal.
func (s *Space) Distinct(terms ...Term) Term {
	const most = 200
	if len(terms) > most {
		s.fail(fmt.Errorf("%w: Distinct takes at most %d values", ErrTooLarge, most))
		return s.Truth(false)
	}
	var pairs []Term
	for i, a := range terms {
		for _, b := range terms[:i] {
			pairs = append(pairs, s.Not(s.Eq(a, b)))
		}
	}
	return s.And(pairs...)
}
