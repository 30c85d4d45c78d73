// Package operator gives formulas their symbols, their solutions and the operators on both.
package operator

import (
	"errors"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/symbolic"
)

const (
	maxSymbols = 2000
	maxTerms   = 300_000
	maxDepth   = 32
)

// A Scope holds the symbols of one draw.
type Scope struct {
	env          *python.Env
	space        *symbolic.Space
	symbols      []symbolic.Term
	hasFloats    bool                          // some symbol is a float
	symbolValues []starlark.Value              // the symbols, as formulas see them
	annotations  map[starlark.Value]annotation // by identity, of an *expr or a list
}

// An annotation is what get_p, get_desc and get_data know of a symbol.
type annotation struct {
	keys map[string]starlark.Value
	desc func() (starlark.Value, error)
	data starlark.Value
}

// Install adds the operators to env.
func Install(env *python.Env) *Scope {
	s := &Scope{env: env, space: symbolic.NewSpace(), annotations: map[starlark.Value]annotation{}}
	s.space.Meter(env.SetSolverMemory)
	s.installLogic()
	s.installCounting()
	s.installReading()
	s.installFormulas()
	return s
}

type function func(args starlark.Tuple) (starlark.Value, error)

const unlimited = math.MaxInt

func builtin(name string, least, most int, body function) *starlark.Builtin {
	call := func(_ *starlark.Thread, _ *starlark.Builtin, args starlark.Tuple, named []starlark.Tuple) (starlark.Value, error) {
		switch {
		case len(named) > 0:
			return nil, fmt.Errorf("%s takes no named arguments: give them in order", name)
		case len(args) < least:
			return nil, fmt.Errorf("%s needs at least %d arguments, and has %d", name, least, len(args))
		case len(args) > most:
			return nil, fmt.Errorf("%s takes at most %d arguments, and has %d", name, most, len(args))
		}
		return body(args)
	}
	return starlark.NewBuiltin(name, call)
}

func (s *Scope) define(name string, least, most int, body function) {
	s.env.Set(name, builtin(name, least, most, func(args starlark.Tuple) (starlark.Value, error) {
		v, err := body(args)
		if err != nil {
			return nil, err
		}
		return v, s.env.Made(v)
	}))
}

func (s *Scope) wrap(t symbolic.Term) (starlark.Value, error) {
	if t.ID() > maxTerms {
		return nil, symbolic.ErrTooLarge
	}
	return &expr{scope: s, term: t}, s.space.Err()
}

func (s *Scope) term(v starlark.Value) (symbolic.Term, error) {
	switch v := v.(type) {
	case *expr:
		if v.choices != nil {
			return v.term, fmt.Errorf("%s is an enum: use it only with ==, != and Distinct", v)
		}
		return v.term, nil
	case starlark.Bool:
		return s.space.Truth(bool(v)), nil
	case starlark.Int:
		if n, ok := v.Int64(); ok {
			return s.space.Const(n), s.space.Err()
		}
		return symbolic.Term{}, symbolic.ErrOverflow
	case starlark.Float:
		if s.hasFloats {
			exact, err := fraction(float64(v))
			if err != nil {
				return symbolic.Term{}, err
			}
			return s.space.Fraction(exact), nil
		}
		if f := float64(v); f == math.Trunc(f) && math.Abs(f) < 1<<53 {
			return s.space.Const(int64(f)), nil
		}
		return symbolic.Term{}, fmt.Errorf("the fraction %s needs a float symbol in the template: add one, or multiply through to whole numbers", v)
	}
	return symbolic.Term{}, fmt.Errorf("expected a symbol, a whole number or a bool, but got a %s", v.Type())
}

// members lists what a collection holds. A dict gives its values.
func (s *Scope) members(v starlark.Value) (items []starlark.Value, isCollection bool, err error) {
	if _, ok := v.(starlark.Iterable); !ok {
		return nil, false, nil
	}
	if err := s.env.Spend(1 + starlark.Len(v)); err != nil {
		return nil, true, err
	}
	if dict, ok := v.(*starlark.Dict); ok {
		for _, pair := range dict.Items() {
			items = append(items, pair[1])
		}
		return items, true, nil
	}
	items, err = python.Iterate(v)
	return items, true, err
}

var errTooDeep = errors.New("lists are nested too deeply: flatten them")

// each applies a function to a value or, keeping their shape, to everything in nested collections.
// A collection for which stop is true counts as one value.
func (s *Scope) each(
	v starlark.Value, depth int, stop func(starlark.Value) bool, apply func(starlark.Value) (starlark.Value, error),
) (starlark.Value, error) {
	if depth > maxDepth {
		return nil, errTooDeep
	}
	items, isCollection, err := s.members(v)
	if err != nil {
		return nil, err
	}
	if !isCollection || stop != nil && stop(v) {
		return apply(v)
	}
	for i, item := range items {
		if items[i], err = s.each(item, depth+1, stop, apply); err != nil {
			return nil, err
		}
	}
	return starlark.NewList(items), nil
}

func (s *Scope) flatten(v starlark.Value) (flat []starlark.Value, err error) {
	_, err = s.each(v, 0, nil, func(leaf starlark.Value) (starlark.Value, error) {
		flat = append(flat, leaf)
		return leaf, nil
	})
	return flat, err
}

func (s *Scope) terms(v starlark.Value) ([]symbolic.Term, error) {
	flat, err := s.flatten(v)
	terms := make([]symbolic.Term, len(flat))
	for i := 0; i < len(flat) && err == nil; i++ {
		terms[i], err = s.term(flat[i])
	}
	return terms, err
}

// Truths reads a condition, or nested lists of them.
func (s *Scope) Truths(v starlark.Value) ([]symbolic.Term, error) {
	terms, err := s.terms(v)
	if err == nil && slices.ContainsFunc(terms, func(t symbolic.Term) bool { return !truthLike(t) }) {
		err = errors.New("a number stands where true or false is needed: compare it with something")
	}
	return terms, err
}

// Annotate returns a derived symbol whose description and data get_desc and get_data can find.
func (s *Scope) Annotate(v, desc, data starlark.Value) starlark.Value {
	switch original := v.(type) {
	case *starlark.List:
	case *expr:
		// Copied, so that two statements with the same formula keep their own descriptions.
		v = new(*original)
	default:
		t, err := s.term(v)
		if err != nil {
			return v
		}
		v = &expr{scope: s, term: t}
	}
	s.annotations[v] = annotation{desc: func() (starlark.Value, error) { return desc, nil }, data: data}
	return v
}

func (s *Scope) annotationOf(v starlark.Value) annotation {
	switch v.(type) {
	case *expr, *starlark.List:
		return s.annotations[v]
	}
	return annotation{}
}

// fraction returns the number that a float stands for. Python has rounded any arithmetic on plain
// numbers by now, so 3*0.1 is read as 3/10 and 1/3 as a third, not by their last digits.
func fraction(f float64) (*big.Rat, error) {
	const (
		typedDigits, sureDigits = 12, 15
		tolerance               = 1e-13
		maxDenominator          = 100_000
	)
	if math.IsNaN(f) || math.IsInf(f, 0) {
		return nil, fmt.Errorf("%v cannot be used with symbols: use a finite number", f)
	}
	decimal := func(digits int) *big.Rat {
		r, _ := new(big.Rat).SetString(strconv.FormatFloat(f, 'g', digits, 64))
		return r
	}
	if short := decimal(typedDigits); f != math.Trunc(f) && short.Cmp(decimal(sureDigits)) == 0 {
		return short, nil
	}
	// The denominators of the continued fraction, each of which gives a closer value.
	for before, q, rest := 0.0, 1.0, f-math.Floor(f); q <= maxDenominator && math.Abs(f*q) < 1<<33; {
		if scaled := float64(f * q); math.Abs(scaled-math.Round(scaled)) <= tolerance*math.Abs(scaled) {
			return big.NewRat(int64(math.Round(scaled)), int64(q)), nil
		}
		next := math.Floor(1 / rest)
		before, q, rest = q, float64(next*q)+before, 1/rest-next
	}
	return decimal(-1), nil
}

func nearest(r *big.Rat) starlark.Value {
	f, _ := r.Float64()
	return starlark.Float(f)
}
