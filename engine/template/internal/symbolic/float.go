package symbolic

import (
	"fmt"
	"maps"
	"math/big"
	"slices"
)

// maxFractionWords bounds the memory of the fractions in a Space.
const maxFractionWords = 1_000_000

// Float returns the float symbol of that name. Its values are exact fractions.
func (s *Space) Float(name string) Term { return s.intern(node{op: opFloat, name: name}) }

// Fraction returns a float constant.
func (s *Space) Fraction(value *big.Rat) Term {
	return s.intern(node{op: opFloatSum, factors: []*big.Rat{value}})
}

// IsFloat reports whether the term is a float rather than a bool or an int.
func (t Term) IsFloat() bool { return t.op == opFloat || t.op == opFloatSum || t.op == opFloatIf }

func whole(n int64) *big.Rat { return new(big.Rat).SetInt64(n) }

func words(r *big.Rat) int { return 1 + (r.Num().BitLen()+r.Denom().BitLen())/64 }

// floatLinear is linear for any term.
func (t Term) floatLinear() (offset *big.Rat, args []Term, factors []*big.Rat) {
	if t.op == opFloatSum {
		return t.factors[len(t.args)], t.args, t.factors[:len(t.args)]
	}
	n, args, weights := t.linear()
	return whole(n), args, wholes(weights)
}

func wholes(numbers []int64) (all []*big.Rat) {
	for _, n := range numbers {
		all = append(all, whole(n))
	}
	return all
}

// floatSum is weighted with fractions. Its result is a float.
func (s *Space) floatSum(terms []Term, factors []*big.Rat) Term {
	total, gathered := whole(0), map[Term]*big.Rat{}
	for i, t := range terms {
		offset, args, own := t.floatLinear()
		total = addProduct(total, offset, factors[i])
		for j, arg := range args {
			gathered[arg] = addProduct(gathered[arg], own[j], factors[i])
		}
	}
	sum := node{op: opFloatSum}
	for _, arg := range slices.SortedFunc(maps.Keys(gathered), byID) {
		if gathered[arg].Sign() != 0 {
			sum.args, sum.factors = append(sum.args, arg), append(sum.factors, gathered[arg])
		}
	}
	sum.factors = append(sum.factors, total)
	for _, factor := range sum.factors {
		s.fractionWords += words(factor) * words(factor)
	}
	if s.fractionWords > maxFractionWords {
		s.fail(fmt.Errorf("%w: their fractions are too many or too long", ErrTooLarge))
		return s.Const(0)
	}
	return s.intern(sum)
}

func small(r *big.Rat) bool { return r.Num().BitLen() <= 20 && (r.IsInt() || r.Denom().BitLen() <= 20) }

func denominator(r *big.Rat) int64 {
	if r.IsInt() {
		return 1
	}
	return r.Denom().Int64()
}

// addProduct is sum + a*b. A nil sum is 0.
func addProduct(sum, a, b *big.Rat) *big.Rat {
	if small(a) && small(b) && (sum == nil || small(sum)) {
		// Reducing in int64 is several times quicker than in big.Rat.
		n, d := a.Num().Int64()*b.Num().Int64(), denominator(a)*denominator(b)
		if sum != nil {
			n, d = n*denominator(sum)+sum.Num().Int64()*d, d*denominator(sum)
		}
		common := gcd(n, d)
		result := whole(n / common)
		result.Denom().SetInt64(d / common)
		return result
	}
	product := new(big.Rat).Mul(a, b)
	if sum == nil {
		return product
	}
	return product.Add(product, sum)
}

func (s *Space) floatIf(condition, then, otherwise Term) Term {
	if gap, args, _ := s.Sub(then, otherwise).floatLinear(); len(args) == 0 {
		return s.floatSum([]Term{otherwise, condition}, []*big.Rat{whole(1), gap})
	}
	return s.intern(node{op: opFloatIf, args: []Term{condition, then, otherwise}})
}

// floatProduct needs one side to depend only on bools, as If(big, 0.9, 1) does.
func (s *Space) floatProduct(a, b Term) Term {
	for range 2 {
		if offset, args, factors := a.floatLinear(); !slices.ContainsFunc(args, func(t Term) bool { return !t.boolean }) {
			parts := []Term{b}
			for _, arg := range args {
				parts = append(parts, s.If(arg, b, s.Const(0)))
			}
			return s.floatSum(parts, append([]*big.Rat{offset}, factors...))
		}
		a, b = b, a
	}
	return s.nonlinear("a product or power", a, b)
}

func (s *Space) floatDivision(op operator, a, b Term) Term {
	switch divisor, args, _ := b.floatLinear(); {
	case op == opMod:
		return s.nonlinear("a remainder", a, b)
	case len(args) > 0:
		return s.nonlinear("a division by a symbol", b)
	case divisor.Sign() == 0:
		s.fail(ErrDivisionByZero)
		return s.Const(0)
	default:
		return s.floatSum([]Term{a}, []*big.Rat{new(big.Rat).Inv(divisor)})
	}
}

func (s *Space) nonlinear(what string, operands ...Term) Term {
	if parts := reachable(operands...); slices.ContainsFunc(parts, Term.IsSymbol) {
		what += ", with " + parts[slices.IndexFunc(parts, Term.IsSymbol)].name + ","
	}
	s.fail(fmt.Errorf("%s is %w", what, ErrNonlinear))
	return s.Const(0)
}

// floatNotPositive is true when t <= 0. If t has only ints in it, so has the result.
func (s *Space) floatNotPositive(t Term) Term {
	offset, args, factors := t.floatLinear()
	if len(args) == 0 {
		return s.Truth(offset.Sign() <= 0)
	}
	if slices.ContainsFunc(args, Term.IsFloat) {
		return s.intern(node{op: opFloatNotPositive, boolean: true, args: []Term{t}})
	}
	// The least scale that makes every factor whole.
	scale := new(big.Rat).Inv(new(big.Rat).Abs(factors[0]))
	for _, factor := range factors {
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(scale, factor).Denom()))
	}
	weights := make([]int64, len(args))
	for i, factor := range factors {
		weights[i] = s.floor(new(big.Rat).Mul(scale, factor))
	}
	return s.Le(s.weighted(args, weights), s.Const(s.floor(scale.Neg(scale.Mul(scale, offset)))))
}

func (s *Space) floor(r *big.Rat) int64 {
	n := new(big.Int).Div(r.Num(), r.Denom())
	if !n.IsInt64() {
		return s.checked(infinity)
	}
	return s.checked(n.Int64())
}

// Fraction evaluates any term exactly.
func (m Model) Fraction(t Term) (*big.Rat, error) {
	e := evaluator{model: m, cache: map[Term]int64{}}
	value := e.fraction(t)
	return value, e.err
}

func (e *evaluator) fraction(t Term) *big.Rat {
	if value := e.model.floats[t]; value != nil {
		return value
	} else if value := e.fractions[t]; value != nil {
		return value
	}
	var value *big.Rat
	switch t.op {
	case opFloatIf:
		value = e.fraction(t.args[2-e.value(t.args[0])])
	case opFloatSum:
		value = t.factors[len(t.args)]
		for i, arg := range t.args {
			value = addProduct(value, t.factors[i], e.fraction(arg))
		}
	default:
		return whole(e.value(t))
	}
	if e.fractions == nil {
		e.fractions = map[Term]*big.Rat{}
	}
	e.fractions[t] = value
	return value
}
