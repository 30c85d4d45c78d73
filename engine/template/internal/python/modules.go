package python

import (
	"math"
	"math/big"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/starlarkstruct"
	"go.starlark.net/syntax"
)

type module = starlarkstruct.Module

type definer func(name, params string, body func(a tuple) value)

func (e *Env) module(name string) definer {
	m := &module{Name: name, Members: starlark.StringDict{}}
	e.modules[name], e.names[name] = m, m
	return func(name, params string, body func(a tuple) value) { m.Members[name] = e.function(name, params, body) }
}

func (e *Env) installModules() {
	e.installMath(e.module("math"))
	e.installRandom(e.module("random"))
	e.installItertools(e.module("itertools"))
	installDatetime(e.module("datetime"))
	e.installCollections(e.module("collections"))
	e.installHeapq(e.module("heapq"))
	e.module("functools")
	e.modules["functools"].Members["reduce"] = e.names["reduce"]
	e.modules["math"].Members["pi"] = starlark.Float(math.Pi)
	e.modules["math"].Members["e"] = starlark.Float(math.E)
	e.modules["math"].Members["inf"] = starlark.Float(math.Inf(1))
	for _, name := range []string{"randint", "uniform", "sample", "choice"} {
		e.names[name] = e.modules["random"].Members[name]
	}
	e.names["product"] = e.modules["itertools"].Members["product"]
	e.define("__import__", "name", func(a tuple) value { return e.importModule(text(a[0])) })
}

func (e *Env) installMath(define definer) {
	unary := func(name string, f func(float64) float64) {
		define(name, "x", func(a tuple) value { return finite(f(float(a[0]))) })
	}
	rounding := func(name string, f func(float64) float64) {
		define(name, "x", func(a tuple) value {
			if a[0].Type() == "int" {
				return a[0]
			}
			return e.native("int", starlark.Float(f(float(a[0]))))
		})
	}
	unary("sqrt", math.Sqrt)
	unary("exp", math.Exp)
	unary("log2", math.Log2)
	unary("fabs", math.Abs)
	rounding("ceil", math.Ceil)
	rounding("floor", math.Floor)
	rounding("trunc", math.Trunc)
	define("pow", "x y", func(a tuple) value { return finite(math.Pow(float(a[0]), float(a[1]))) })
	define("log", "x base?", func(a tuple) value {
		if a[1] == nil {
			return finite(math.Log(float(a[0])))
		}
		return finite(math.Log(float(a[0])) / float(finite(math.Log(float(a[1])))))
	})
	define("prod", "items", func(a tuple) value { return e.fold(syntax.STAR, starlark.MakeInt(1), a[0]) })
	define("gcd", "*", func(a tuple) value {
		result := new(big.Int)
		for _, x := range e.items(a[0]) {
			result.GCD(nil, nil, result, big.NewInt(int64(integer(x))))
		}
		return starlark.MakeBigInt(result)
	})
	define("lcm", "*", func(a tuple) value {
		result := big.NewInt(1)
		for _, x := range e.items(a[0]) {
			n := big.NewInt(int64(integer(x)))
			if n.Sign() == 0 {
				return starlark.MakeInt(0)
			}
			result.Mul(result, n.Div(n, new(big.Int).GCD(nil, nil, result, n)))
			e.reserveBits(result.BitLen())
		}
		return starlark.MakeBigInt(result.Abs(result))
	})
	small := func(v value) int64 {
		n := integer(v)
		if n < 0 || n > 500 {
			fail("factorial() and comb() take numbers from 0 to 500")
		}
		e.spend(n)
		return int64(n)
	}
	define("factorial", "n", func(a tuple) value { return starlark.MakeBigInt(new(big.Int).MulRange(1, small(a[0]))) })
	define("comb", "n k", func(a tuple) value { return starlark.MakeBigInt(new(big.Int).Binomial(small(a[0]), small(a[1]))) })
}

func (e *Env) installRandom(define definer) {
	shuffled := func(v value) tuple {
		items := e.items(v)
		e.random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
		return items
	}
	pick := func(v value) value {
		from, ok := v.(starlark.Indexable)
		if v.Type() == "string" {
			from = e.items(v)
		}
		if !ok || from.Len() <= 0 {
			fail("there is nothing to choose from")
		}
		return from.Index(e.random.IntN(from.Len()))
	}
	define("random", "", func(tuple) value { return starlark.Float(e.random.Float64()) })
	define("uniform", "a b", func(a tuple) value {
		return starlark.Float(float(a[0]) + float64((float(a[1])-float(a[0]))*e.random.Float64()))
	})
	define("randint", "a b", func(a tuple) value {
		low, high := integer(a[0]), integer(a[1])
		if low > high {
			fail("randint(%d, %d) has an empty range", low, high)
		}
		return starlark.MakeInt(low + e.random.IntN(high-low+1))
	})
	define("randrange", "*", func(a tuple) value { return pick(e.call(e.builtins["range"], e.items(a[0])...)) })
	define("choice", "seq", func(a tuple) value { return pick(a[0]) })
	define("sample", "population k", func(a tuple) value {
		items, k := shuffled(a[0]), integer(a[1])
		if k < 0 || k > len(items) {
			fail("cannot sample %d of %d items", k, len(items))
		}
		return starlark.NewList(items[:k])
	})
	define("shuffle", "x", func(a tuple) value {
		list, ok := a[0].(*starlark.List)
		if !ok {
			fail("shuffle() needs a list")
		}
		return refill(list, shuffled(list))
	})
}

func (e *Env) installItertools(define definer) {
	define("chain", "*", func(a tuple) value { return e.flatten(a[0]) })
	define("product", "* repeat?", func(a tuple) value {
		pools := e.items(e.binary(syntax.STAR, e.each(a[0], func(v value) value { return e.items(v) }), or(a[1], starlark.True)))
		return e.indexTuples(len(pools), func(i int) tuple { return pools[i].(tuple) }, func([]int, int) bool { return true })
	})
	selection := func(name string, allowed func(chosen []int, next int) bool) {
		define(name, "iterable r?", func(a tuple) value {
			items := e.items(a[0])
			return e.indexTuples(integerOr(a[1], len(items)), func(int) tuple { return items }, allowed)
		})
	}
	selection("permutations", func(c []int, next int) bool { return !slices.Contains(c, next) })
	selection("combinations", func(c []int, next int) bool { return len(c) == 0 || next > c[len(c)-1] })
	selection("combinations_with_replacement", func(c []int, next int) bool { return len(c) == 0 || next >= c[len(c)-1] })
}

// indexTuples lists the allowed tuples of a length, in the order of their indices.
func (e *Env) indexTuples(length int, pool func(place int) tuple, allowed func(chosen []int, next int) bool) value {
	if length < 0 || length > maxNesting {
		fail("itertools makes tuples of 0 to %d items", maxNesting)
	}
	var rows tuple
	row := make(tuple, length)
	// Rows are charged by their size while they are built, which is far cheaper than walking them.
	rowSize := objectSize + (length+1)*slotSize
	defer func() { e.memory.charged -= len(rows) * rowSize }()
	var extend func(chosen []int)
	extend = func(chosen []int) {
		if len(chosen) == length {
			e.spend(length)
			rows = append(rows, slices.Clone(row))
			check(e.Charge(rowSize))
			e.checkSize(len(rows))
			return
		}
		e.spend(len(pool(len(chosen))))
		for i, x := range pool(len(chosen)) {
			if allowed(chosen, i) {
				row[len(chosen)] = x
				extend(append(chosen, i))
			}
		}
	}
	extend(make([]int, 0, length))
	return starlark.NewList(rows)
}
