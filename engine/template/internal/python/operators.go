package python

import (
	"math"
	"math/big"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

func isSequence(v value) bool {
	switch v.(type) {
	case starlark.String, tuple, *starlark.List:
		return true
	}
	return false
}

func (e *Env) binary(op syntax.Token, x, y value) value {
	_, xBool := x.(starlark.Bool)
	_, yBool := y.(starlark.Bool)
	if s, ok := x.(starlark.String); ok && op == syntax.PERCENT {
		return e.percent(string(s), y)
	}
	bitwise := op == syntax.AMP || op == syntax.PIPE || op == syntax.CIRCUMFLEX
	if xBool && yBool && bitwise {
		return e.binary(op, number(x), number(y)).Truth()
	}
	x, y = number(x), number(y)
	if op == syntax.STAR && isSequence(y) {
		x, y = y, x
	}
	switch {
	case op == syntax.STARSTAR:
		return e.power(x, y)
	case op == syntax.STAR && isSequence(x):
		e.reserve(starlark.Len(x) * min(max(integer(y), 0), maxItems+1))
	case isSequence(x), x.Type() == "set", x.Type() == "dict":
		e.reserve(starlark.Len(x) + starlark.Len(y))
		if x.Type() != "string" && !isSequence(x) {
			e.spendOnHash(append(e.items(x), e.items(y)...), 0)
		}
	}
	result := must(starlark.Binary(op, x, y))
	switch r := result.(type) {
	case starlark.Int:
		if _, small := r.Int64(); !small {
			e.reserveBits(r.BigInt().BitLen())
		}
	case *starlark.Set:
		return e.set(e.items(r))
	}
	return result
}

func (e *Env) reserveBits(bits int) {
	if bits > maxBits {
		fail("%w: an int may have %d bits", ErrLimit, maxBits)
	}
	e.spend(bits / 64)
}

func (e *Env) power(x, y value) value {
	if h, ok := x.(starlark.HasBinary); ok {
		if v := must(h.Binary(syntax.STARSTAR, y, starlark.Left)); v != nil {
			return v
		}
	}
	if h, ok := y.(starlark.HasBinary); ok {
		if v := must(h.Binary(syntax.STARSTAR, x, starlark.Right)); v != nil {
			return v
		}
	}
	base, whole := x.(starlark.Int)
	if exponent, ok := y.(starlark.Int); ok && whole && exponent.Sign() >= 0 {
		e.reserveBits((base.BigInt().BitLen() - 1) * min(integer(y), maxBits+1))
		result := new(big.Int).Exp(base.BigInt(), exponent.BigInt(), nil)
		e.reserveBits(result.BitLen())
		return starlark.MakeBigInt(result)
	}
	return finite(math.Pow(float(x), float(y)))
}

func finite(f float64) value {
	if math.IsNaN(f) || math.IsInf(f, 0) {
		fail("the result is not a finite real number")
	}
	return starlark.Float(f)
}

func (e *Env) equal(x, y value, depth int) bool {
	if _, ok := x.(Comparer); ok && identical(x, y) {
		return true
	}
	return truth(e.compare(syntax.EQL, x, y, depth))
}

func (e *Env) less(x, y value) bool { return truth(e.compare(syntax.LT, x, y, 0)) }

func (e *Env) compare(op syntax.Token, x, y value, depth int) value {
	checkNesting(depth)
	e.spend(1)
	switch op {
	case syntax.IN, syntax.NOT_IN:
		return starlark.Bool(e.contains(y, x) == (op == syntax.IN))
	case opIs, opIsNot:
		return starlark.Bool(identical(x, y) == (op == opIs))
	}
	if c, ok := x.(Comparer); ok {
		if v := must(c.CompareTo(op, y, starlark.Left)); v != nil {
			return v
		}
	}
	if c, ok := y.(Comparer); ok {
		if v := must(c.CompareTo(op, x, starlark.Right)); v != nil {
			return v
		}
	}
	x, y = plainDict(x), plainDict(y)
	equality := op == syntax.EQL || op == syntax.NEQ
	if x.Type() == y.Type() {
		switch x := x.(type) {
		case starlark.String:
			e.spend(len(x) / 16)
		case *starlark.Set:
			e.spendOnHash(append(e.items(x), e.items(y)...), 0)
		case tuple, *starlark.List:
			a, b := x.(starlark.Indexable), y.(starlark.Indexable)
			for i := range min(a.Len(), b.Len()) {
				if e.equal(a.Index(i), b.Index(i), depth+1) {
					continue
				}
				if equality {
					return starlark.Bool(op == syntax.NEQ)
				}
				return e.compare(op, a.Index(i), b.Index(i), depth+1)
			}
			return e.compare(op, starlark.MakeInt(a.Len()), starlark.MakeInt(b.Len()), depth)
		case *starlark.Dict:
			if equality {
				same := x.Len() == starlark.Len(y) && !slices.ContainsFunc(e.items(x), func(k value) bool {
					return !e.contains(y, k) || !e.equal(e.index(x, k), e.index(y, k), depth+1)
				})
				return starlark.Bool(same == (op == syntax.EQL))
			}
		}
	}
	return starlark.Bool(must(starlark.Compare(op, number(x), number(y))))
}

func identical(x, y value) bool {
	if a, ok := x.(tuple); ok {
		b, ok := y.(tuple)
		return ok && len(a) == len(b) && (len(a) == 0 || &a[0] == &b[0])
	}
	// Comparing values that hold slices panics; they have no identity.
	defer func() { _ = recover() }()
	return x == y
}

func (e *Env) contains(container, x value) bool {
	switch c := container.(type) {
	case starlark.String:
		e.spend(len(c))
		return strings.Contains(string(c), text(x))
	case starlark.Mapping, *starlark.Set:
		_, found := e.key(c, x)
		return found
	}
	return slices.ContainsFunc(e.items(container), func(y value) bool { return e.equal(y, x, 0) })
}
