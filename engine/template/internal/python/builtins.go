package python

import (
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

func (e *Env) call(fn value, args ...value) value {
	e.spend(1)
	return must(starlark.Call(e.thread, fn, args, nil))
}

// native calls one of Starlark's own builtins.
func (e *Env) native(name string, args ...value) value {
	return e.call(starlark.Universe[name], args...)
}

func (e *Env) define(name, params string, body func(a tuple) value) {
	e.names[name] = e.function(name, params, body)
}

func or(v, otherwise value) value {
	if v == nil {
		return otherwise
	}
	return v
}

func (e *Env) installBuiltins() {
	e.installScalars()
	e.define("list", "items?", func(a tuple) value { return starlark.NewList(e.items(or(a[0], tuple{}))) })
	e.define("tuple", "items?", func(a tuple) value { return e.items(or(a[0], tuple{})) })
	e.define("set", "items?", func(a tuple) value { return e.set(e.items(or(a[0], tuple{}))) })
	e.define("dict", "items?", func(a tuple) value { return e.update(starlark.NewDict(0), a[0]) })
	e.define("range", "*", func(a tuple) value {
		return e.native("range", e.each(a[0], func(v value) value { return starlark.MakeInt(integer(v)) })...)
	})
	e.define("len", "x", func(a tuple) value {
		if s, ok := a[0].(starlark.String); ok {
			e.spend(len(s) / 16)
			return starlark.MakeInt(utf8.RuneCountInString(string(s)))
		}
		return e.native("len", a[0])
	})
	e.define("any", "items", func(a tuple) value { return starlark.Bool(slices.ContainsFunc(e.items(a[0]), truth)) })
	e.define("all", "items", func(a tuple) value {
		return starlark.Bool(!slices.ContainsFunc(e.items(a[0]), func(v value) bool { return !truth(v) }))
	})
	e.define("sum", "items start?", func(a tuple) value { return e.fold(syntax.PLUS, or(a[1], starlark.MakeInt(0)), a[0]) })
	e.define("sorted", "items key? reverse?", func(a tuple) value { return starlark.NewList(e.sorted(e.items(a[0]), a[1], a[2])) })
	e.define("reversed", "items", func(a tuple) value {
		items := e.items(a[0])
		slices.Reverse(items)
		return starlark.NewList(items)
	})
	e.define("enumerate", "items start?", func(a tuple) value {
		i := integerOr(a[1], 0) - 1
		return starlark.NewList(e.each(a[0], func(v value) value { i++; return tuple{starlark.MakeInt(i), v} }))
	})
	e.define("zip", "*", func(a tuple) value { return e.zip(a[0]) })
	e.define("map", "*", func(a tuple) value {
		fn := e.index(a[0], starlark.False)
		return starlark.NewList(e.each(e.zip(e.items(a[0])[1:]), func(row value) value { return e.call(fn, e.items(row)...) }))
	})
	e.define("filter", "function items", func(a tuple) value {
		return starlark.NewList(slices.DeleteFunc(e.items(a[1]), func(v value) bool { return !truth(e.keyOf(a[0], v)) }))
	})
	e.define("next", "items default?", func(a tuple) value {
		if items := e.items(a[0]); len(items) > 0 {
			return items[0]
		} else if a[1] == nil {
			fail("next() found no item")
		}
		return a[1]
	})
	e.define("reduce", "function items initial?", func(a tuple) value {
		total := a[2]
		for _, x := range e.items(a[1]) {
			if total != nil {
				x = e.call(a[0], total, x)
			}
			total = x
		}
		if total == nil {
			fail("reduce() of an empty sequence needs an initial value")
		}
		return total
	})
	e.define("min", "* key? default?", func(a tuple) value { return e.extreme(syntax.LT, a) })
	e.define("max", "* key? default?", func(a tuple) value { return e.extreme(syntax.GT, a) })
}

func (e *Env) installScalars() {
	e.define("str", "x?", func(a tuple) value { return starlark.String(e.str(or(a[0], starlark.String("")))) })
	e.define("repr", "x", func(a tuple) value { return starlark.String(e.repr(a[0])) })
	e.define("format", "x spec?", func(a tuple) value { return starlark.String(e.field(a[0], "", text(or(a[1], starlark.String(""))))) })
	e.define("bool", "x?", func(a tuple) value { return starlark.Bool(truth(a[0])) })
	e.define("int", "x? base?", func(a tuple) value {
		if s, ok := a[0].(starlark.String); ok {
			e.reserveBits(len(s) * 3)
			return e.native("int", starlark.String(strings.TrimSpace(string(s))), or(a[1], starlark.MakeInt(10)))
		}
		return e.native("int", or(a[0], starlark.False))
	})
	e.define("float", "x?", func(a tuple) value {
		if s, ok := a[0].(starlark.String); ok {
			e.spend(len(s))
			a[0] = starlark.String(strings.TrimSpace(string(s)))
		}
		return e.native("float", or(a[0], starlark.False))
	})
	e.define("chr", "code", func(a tuple) value { return e.native("chr", number(a[0])) })
	e.define("ord", "character", func(a tuple) value { return e.native("ord", starlark.String(text(a[0]))) })
	e.define("pow", "base exp", func(a tuple) value { return e.binary(syntax.STARSTAR, a[0], a[1]) })
	e.define("divmod", "x y", func(a tuple) value {
		return tuple{e.binary(syntax.SLASHSLASH, a[0], a[1]), e.binary(syntax.PERCENT, a[0], a[1])}
	})
	e.define("abs", "x", func(a tuple) value {
		if abs, ok := a[0].(Absoluter); ok {
			return must(abs.Abs())
		}
		return e.native("abs", number(a[0]))
	})
	e.define("round", "number ndigits?", func(a tuple) value { return e.round(number(a[0]), a[1]) })
	e.define("isinstance", "x type", func(a tuple) value {
		types, ok := a[1].(tuple)
		if !ok {
			types = tuple{a[1]}
		}
		return starlark.Bool(slices.ContainsFunc(e.items(types), func(t value) bool {
			b, ok := t.(*starlark.Builtin)
			if !ok {
				fail("isinstance() needs a type such as int or list")
			}
			_, iterable := a[0].(starlark.Iterable)
			ofType := b.Name() == typeName(a[0]) || b.Name() == typeName(number(a[0]))
			return ofType || b.Name() == "Iterable" && (iterable || isSequence(a[0]))
		}))
	})
	e.define("Iterable", "", func(tuple) value { fail("Iterable serves only in isinstance()"); return nil })
}

// Absoluter is a value that computes its own abs().
type Absoluter interface {
	Abs() (starlark.Value, error)
}

func (e *Env) round(x, digits value) value {
	n := min(max(integerOr(digits, 0), -400), 400)
	if x.Type() == "int" && n >= 0 {
		return x
	}
	if absent(digits) {
		return e.native("int", starlark.Float(math.RoundToEven(float(x))))
	}
	if n >= 0 {
		return starlark.Float(must(strconv.ParseFloat(strconv.FormatFloat(float(x), 'f', n, 64), 64)))
	}
	unit := starlark.MakeBigInt(new(big.Int).Exp(big.NewInt(10), big.NewInt(int64(-n)), nil))
	two := starlark.MakeInt(2)
	units, twice := e.binary(syntax.SLASHSLASH, x, unit), e.binary(syntax.STAR, e.binary(syntax.PERCENT, x, unit), two)
	up := e.less(unit, twice) || e.equal(unit, twice, 0) && truth(e.binary(syntax.PERCENT, units, two))
	return e.binary(syntax.STAR, e.binary(syntax.PLUS, units, starlark.Bool(up)), unit)
}

func (e *Env) each(v value, change func(value) value) tuple {
	items := e.items(v)
	defer e.release(e.hold(items))
	for i, x := range items {
		items[i] = change(x)
		check(e.addWork(1))
	}
	return items
}

func (e *Env) fold(op syntax.Token, total, items value) value {
	for _, x := range e.items(items) {
		total = e.binary(op, total, x)
	}
	return total
}

func (e *Env) zip(columns value) value {
	return e.native("zip", e.each(columns, func(v value) value { return e.items(v) })...)
}

func (e *Env) keyOf(key, v value) value {
	if absent(key) {
		return v
	}
	return e.call(key, v)
}

func (e *Env) sorted(items tuple, key, reverse value) tuple {
	defer e.release(e.hold(items))
	pairs := make([][2]value, len(items))
	for i, x := range items {
		pairs[i] = [2]value{e.keyOf(key, x), x}
		if !absent(key) {
			e.hold(pairs[i][0])
		}
	}
	descending := truth(reverse)
	slices.SortStableFunc(pairs, func(a, b [2]value) int {
		if descending {
			a, b = b, a
		}
		if e.less(a[0], b[0]) {
			return -1
		} else if e.less(b[0], a[0]) {
			return 1
		}
		return 0
	})
	for i, pair := range pairs {
		items[i] = pair[1]
	}
	return items
}

func (e *Env) extreme(op syntax.Token, a tuple) value {
	items := e.items(a[0])
	if len(items) == 1 {
		items = e.items(items[0])
	}
	best, bestKey := a[2], value(nil)
	for _, x := range items {
		if k := e.keyOf(a[1], x); bestKey == nil || truth(e.compare(op, k, bestKey, 0)) {
			best, bestKey = x, k
		}
	}
	if best == nil {
		fail("an empty sequence has no min() or max()")
	}
	return best
}
