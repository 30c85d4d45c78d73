package symbolic

import (
	"maps"
	"slices"
)

// linear returns t as an offset and a weighted sum of terms that are not sums.
func (t Term) linear() (offset int64, args []Term, weights []int64) {
	switch t.op {
	case opConstant, opSum:
		return t.value, t.args, t.weights
	default:
		return 0, []Term{t}, []int64{1}
	}
}

// weighted is the sum of factors[i]*terms[i], with like terms gathered.
func (s *Space) weighted(terms []Term, factors []int64) Term {
	if slices.ContainsFunc(terms, Term.IsFloat) {
		return s.floatSum(terms, wholes(factors))
	}
	sum := node{op: opSum}
	gathered := map[Term]int64{}
	for i, t := range terms {
		offset, args, weights := t.linear()
		sum.value = s.checked(sum.value + s.checked(times(offset, factors[i])))
		for j, arg := range args {
			gathered[arg] = s.checked(gathered[arg] + s.checked(times(weights[j], factors[i])))
		}
	}
	for _, arg := range slices.SortedFunc(maps.Keys(gathered), byID) {
		if weight := gathered[arg]; weight != 0 {
			sum.args, sum.weights = append(sum.args, arg), append(sum.weights, weight)
		}
	}
	switch {
	case len(sum.args) == 0:
		return s.Const(sum.value)
	case len(sum.args) == 1 && sum.value == 0 && sum.weights[0] == 1 && !sum.args[0].boolean:
		return sum.args[0]
	}
	return s.intern(sum)
}

// Add is the sum of the terms.
func (s *Space) Add(terms ...Term) Term {
	return s.weighted(terms, slices.Repeat([]int64{1}, len(terms)))
}

// Sub is a - b.
func (s *Space) Sub(a, b Term) Term { return s.weighted([]Term{a, b}, []int64{1, -1}) }

// Neg is -t.
func (s *Space) Neg(t Term) Term { return s.weighted([]Term{t}, []int64{-1}) }

// Abs is t without its sign.
func (s *Space) Abs(t Term) Term { return s.If(s.Le(t, s.Const(0)), s.Neg(t), t) }

// Mul is a * b.
func (s *Space) Mul(a, b Term) Term {
	switch {
	case a.IsFloat() || b.IsFloat():
		return s.floatProduct(a, b)
	case a.op == opConstant:
		return s.weighted([]Term{b}, []int64{a.value})
	case b.op == opConstant:
		return s.Mul(b, a)
	}
	return s.intern(node{op: opMul, args: ordered(a, b)})
}

// Div is the q in a = q*b + Mod(a, b). The range of b must not span 0.
// With a float it is exact, and b must be a constant.
func (s *Space) Div(a, b Term) Term { return s.division(opDiv, a, b) }

// Mod is the remainder of a by b, which is never negative.
func (s *Space) Mod(a, b Term) Term { return s.division(opMod, a, b) }

func (s *Space) division(op operator, a, b Term) Term {
	if a.IsFloat() || b.IsFloat() {
		return s.floatDivision(op, a, b)
	}
	if b.op == opConstant && b.value == 0 {
		s.fail(ErrDivisionByZero)
		return s.Const(0)
	}
	if a.op == opConstant && b.op == opConstant {
		return s.Const(apply(op, a.value, b.value))
	}
	return s.intern(node{op: op, args: []Term{a, b}})
}

// apply computes a sum, product, quotient or remainder. A divisor is not 0.
func apply(op operator, a, b int64) int64 {
	switch op {
	case opMul:
		return times(a, b)
	case opMod:
		return (a%b + abs(b)) % b
	case opDiv:
		return (a - apply(opMod, a, b)) / b
	default:
		return a + b
	}
}
