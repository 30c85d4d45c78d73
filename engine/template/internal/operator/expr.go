package operator

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/symbolic"
)

const maxExponent = 16

// An expr is a symbol, or a formula over symbols.
type expr struct {
	scope   *Scope
	term    symbolic.Term
	choices []starlark.Value // what each value of an enum stands for
}

func (e *expr) Type() string          { return "symbol" }
func (e *expr) Freeze()               {}
func (e *expr) Truth() starlark.Bool  { return true }
func (e *expr) Hash() (uint32, error) { return uint32(e.term.ID() & math.MaxInt32), nil }

func (e *expr) String() string {
	if n, ok := e.term.Constant(); ok {
		return e.valueOf(n).String()
	}
	if e.term.IsSymbol() {
		return e.term.Name()
	}
	return "<formula>"
}

func (e *expr) valueOf(n int64) starlark.Value {
	switch {
	case e.choices != nil:
		return e.choices[n]
	case e.term.IsBool():
		return starlark.Bool(n != 0)
	}
	return starlark.MakeInt64(n)
}

// Bool refuses, since Python would take one branch whatever the solver finds.
func (e *expr) Bool() (bool, error) {
	if n, ok := e.term.Constant(); ok {
		return n != 0, nil
	}
	return false, errors.New("a symbol has no value yet, so and, or, not, if, in, min, max and chained comparisons cannot test it: use And, Or, Not and If, or get_value in a query")
}

// CompareSameType serves only sets and dicts.
func (e *expr) CompareSameType(op syntax.Token, other starlark.Value, _ int) (bool, error) {
	o, ok := other.(*expr)
	return (ok && e.term == o.term) == (op == syntax.EQL), nil
}

func (e *expr) CompareTo(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	if other == starlark.None {
		return nil, nil
	}
	s := e.scope.space
	a, b, err := e.operands(op, other, side)
	if err != nil {
		return nil, err
	}
	switch op {
	case syntax.EQL:
		return e.scope.wrap(s.Eq(a, b))
	case syntax.NEQ:
		return e.scope.wrap(s.Not(s.Eq(a, b)))
	case syntax.LT:
		return e.scope.wrap(s.Lt(a, b))
	case syntax.LE:
		return e.scope.wrap(s.Le(a, b))
	case syntax.GT:
		return e.scope.wrap(s.Lt(b, a))
	default:
		return e.scope.wrap(s.Le(b, a))
	}
}

func (e *expr) operands(op syntax.Token, other starlark.Value, side starlark.Side) (a, b symbolic.Term, err error) {
	if o, ok := other.(*expr); ok && o.choices != nil && e.choices == nil {
		return o.operands(op, e, !side)
	}
	if e.choices != nil && (op == syntax.EQL || op == syntax.NEQ) {
		b, err = e.choice(other)
		return e.term, b, err
	}
	if a, err = e.scope.term(e); err != nil {
		return a, b, err
	}
	b, err = e.scope.term(other)
	if side == starlark.Right {
		a, b = b, a
	}
	return a, b, err
}

// choice gives the number by which an enum knows a value, or another enum.
func (e *expr) choice(v starlark.Value) (symbolic.Term, error) {
	if other, ok := v.(*expr); ok {
		if !slices.EqualFunc(e.choices, other.choices, same) {
			return symbolic.Term{}, fmt.Errorf("%s and %s have different values: compare enums that list the same ones", e, other)
		}
		return other.term, nil
	}
	i := slices.IndexFunc(e.choices, func(c starlark.Value) bool { return same(c, v) })
	if i < 0 {
		return symbolic.Term{}, fmt.Errorf("%s cannot be %s: use one of %s", e, python.Str(v), python.Str(starlark.NewList(e.choices)))
	}
	return e.scope.space.Const(int64(i)), nil
}

func same(a, b starlark.Value) bool {
	equal, err := starlark.Equal(a, b)
	return equal && err == nil
}

func (e *expr) Binary(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	s := e.scope.space
	a, b, err := e.operands(op, other, side)
	if err != nil {
		return nil, err
	}
	n, constant := b.Constant()
	logical, float := truthLike(a) && truthLike(b), a.IsFloat() || b.IsFloat()
	linearPower := constant && (n == 0 || n == 1)
	switch {
	case op == syntax.PLUS:
		return e.scope.wrap(s.Add(a, b))
	case op == syntax.MINUS:
		return e.scope.wrap(s.Sub(a, b))
	case op == syntax.STAR:
		return e.scope.wrap(s.Mul(a, b))
	case float && op == syntax.SLASHSLASH:
		return nil, fmt.Errorf("whole division (//) of a float is %w", symbolic.ErrNonlinear)
	case float && op == syntax.STARSTAR && !linearPower:
		return nil, fmt.Errorf("a power (**) of a float is %w", symbolic.ErrNonlinear)
	case op == syntax.SLASH, op == syntax.SLASHSLASH && constant && n > 0:
		return e.scope.wrap(s.Div(a, b))
	case op == syntax.PERCENT:
		return e.scope.wrap(s.Mod(a, b))
	case op == syntax.STARSTAR && constant && n >= 0 && n <= maxExponent:
		power := s.Const(1)
		for range n {
			power = s.Mul(power, a)
		}
		return e.scope.wrap(power)
	case op == syntax.AMP && logical:
		return e.scope.wrap(s.And(a, b))
	case op == syntax.PIPE && logical:
		return e.scope.wrap(s.Or(a, b))
	case op == syntax.CIRCUMFLEX && logical:
		return e.scope.wrap(s.Xor(a, b))
	}
	return nil, fmt.Errorf("this use of %s on a symbol is not supported: use +, -, *, /, %%, or ** with a number from 0 to %d", op, maxExponent)
}

// truthLike admits 0 and 1, since Python's arithmetic hands bools over as ints.
func truthLike(t symbolic.Term) bool {
	n, constant := t.Constant()
	return t.IsBool() || constant && (n == 0 || n == 1)
}

func (e *expr) Unary(op syntax.Token) (starlark.Value, error) {
	t, err := e.scope.term(e)
	switch {
	case err != nil:
		return nil, err
	case op == syntax.MINUS:
		return e.scope.wrap(e.scope.space.Neg(t))
	case op == syntax.PLUS:
		return e, nil
	case op == syntax.TILDE && t.IsBool():
		return e.scope.wrap(e.scope.space.Not(t))
	}
	return nil, nil
}

func (e *expr) Abs() (starlark.Value, error) {
	t, err := e.scope.term(e)
	if err != nil {
		return nil, err
	}
	return e.scope.wrap(e.scope.space.Abs(t))
}
