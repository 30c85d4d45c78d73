package python

import (
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

type tuple = starlark.Tuple

// function makes a builtin. In params, "?" ends an optional name, whose
// argument is nil when absent, and a leading "*" gathers a tuple.
func (e *Env) function(name, params string, body func(a tuple) value) *starlark.Builtin {
	names := strings.Fields(params)
	return starlark.NewBuiltin(name, func(_ *starlark.Thread, _ *starlark.Builtin, args tuple, named []tuple) (v value, err error) {
		defer catch(&err)
		e.checkDepth()
		a := make(tuple, len(names))
		if len(names) > 0 && names[0] == "*" {
			a[0] = slices.Clone(args)
		} else if copy(a, args) < len(args) {
			fail("%s() takes at most %d arguments", name, len(names))
		}
		for _, pair := range named {
			i := slices.IndexFunc(names, func(n string) bool { return strings.TrimSuffix(n, "?") == text(pair[0]) })
			if i < 0 || a[i] != nil {
				fail("%s() does not take the argument %s here", name, pair[0])
			}
			a[i] = pair[1]
		}
		for i, n := range names {
			if a[i] == nil && !strings.HasSuffix(n, "?") {
				fail("%s() needs the argument %s", name, n)
			}
		}
		return shared(body(a)), nil
	})
}

// installSyntax adds what rewritten code calls.
func (e *Env) installSyntax() {
	add := func(name string, body func(a tuple) value) {
		call := func(_ *starlark.Thread, _ *starlark.Builtin, a tuple, _ []tuple) (v value, err error) {
			defer catch(&err)
			return body(a), nil
		}
		e.names[reservedPrefix+name] = starlark.NewBuiltin(name, call)
	}
	add("enter", func(tuple) value { e.checkDepth(); return starlark.None })
	add("test", func(a tuple) value { ok := truth(a[0]); e.tested = a[0]; return starlark.Bool(ok) })
	add("tested", func(tuple) value { return e.tested })
	add("compared", func(tuple) value { return e.compared })
	add("compare", func(a tuple) value {
		result := e.compare(syntax.Token(integer(a[2])), a[0], a[1], 0)
		e.compared = a[1]
		return result
	})
	add("binary", func(a tuple) value { return e.made(e.binary(syntax.Token(integer(a[2])), a[0], a[1])) })
	add("unary", func(a tuple) value { return must(starlark.Unary(syntax.Token(integer(a[1])), number(a[0]))) })
	add("attribute", func(a tuple) value { return e.attribute(a[0], text(a[1])) })
	add("index", func(a tuple) value { return e.index(a[0], a[1]) })
	add("slice", func(a tuple) value { return e.slice(a[0], a[1], a[2], a[3]) })
	add("items", func(a tuple) value { return loopItems{e.items(a[0]), e} })
	add("tuple", func(a tuple) value { return e.items(a[0]) })
	add("sized", func(a tuple) value { e.checkSize(starlark.Len(a[0])); return a[0] })
	add("set", func(a tuple) value { return e.set(e.items(a[0])) })
	add("dict", func(a tuple) value { return e.update(starlark.NewDict(0), a[0]) })
	add("spread", func(a tuple) value { return e.flatten(a[0]) })
	add("text", func(a tuple) value { return e.join("", e.items(a[0])) })
	add("field", func(a tuple) value { return starlark.String(e.field(a[0], text(a[1]), text(a[2]))) })
}

// Iterate returns what a Python for loop would visit.
func Iterate(v starlark.Value) (items []starlark.Value, err error) {
	defer catch(&err)
	if starlark.Len(v) > maxItems {
		fail("%w: a value may have %d items", ErrLimit, maxItems)
	}
	items = make(tuple, 0, max(starlark.Len(v), 0))
	switch v := v.(type) {
	case starlark.String:
		for _, r := range string(v) {
			items = append(items, starlark.String(r))
		}
	case starlark.Iterable:
		it := v.Iterate()
		defer it.Done()
		for x := value(nil); it.Next(&x); {
			items = append(items, shared(x))
		}
	default:
		fail("'%s' object is not iterable", typeName(v))
	}
	return items, nil
}

func (e *Env) items(v value) tuple {
	e.reserve(starlark.Len(v))
	return must(Iterate(v))
}

func (e *Env) flatten(groups value) value {
	var all tuple
	for _, group := range e.items(groups) {
		all = append(all, e.items(group)...)
		e.checkSize(len(all))
	}
	return starlark.NewList(all)
}

func truth(v value) bool {
	if t, ok := v.(Truther); ok {
		return must(t.Bool())
	}
	return v != nil && bool(v.Truth())
}

func absent(v value) bool { return v == nil || v == starlark.None }

func typeName(v value) string {
	if _, ok := v.(starlark.String); ok {
		return "str"
	}
	return v.Type()
}

// number turns a bool into an int and leaves all else alone.
func number(v value) value {
	switch v {
	case starlark.True:
		return starlark.MakeInt(1)
	case starlark.False:
		return starlark.MakeInt(0)
	}
	return v
}

func integer(v value) int {
	var n int
	if starlark.AsInt(number(v), &n) != nil || n > 1<<60 || n < -1<<60 {
		fail("expected an int of at most 60 bits, got %s", typeName(v))
	}
	return n
}

func integerOr(v value, otherwise int) int {
	if absent(v) {
		return otherwise
	}
	return integer(v)
}

func float(v value) float64 {
	f, ok := starlark.AsFloat(number(v))
	if !ok {
		fail("expected a number, got %s", typeName(v))
	}
	return f
}

func text(v value) string {
	s, ok := v.(starlark.String)
	if !ok {
		fail("expected a str, got %s", typeName(v))
	}
	return string(s)
}

// spendOnHash charges for hashing v, which may share its parts many times over.
func (e *Env) spendOnHash(v value, depth int) {
	checkNesting(depth)
	e.spend(1)
	switch v := v.(type) {
	case tuple:
		for _, x := range v {
			e.spendOnHash(x, depth+1)
		}
	case starlark.String:
		e.spend(len(v) / 16)
	}
}

// key returns k in the form that the dict or set holds: to Python, True and 1 are one key.
func (e *Env) key(container, k value) (value, bool) {
	e.spendOnHash(k, 0)
	has := func(k value) bool {
		if m, ok := container.(starlark.Mapping); ok {
			_, found, err := m.Get(k)
			check(err)
			return found
		}
		return must(container.(*starlark.Set).Has(k))
	}
	if has(k) {
		return k, true
	}
	for _, twin := range []value{swapBoolsAndInts(k, false), swapBoolsAndInts(k, true)} {
		if twin != nil && has(twin) {
			return twin, true
		}
	}
	return k, false
}

// swapBoolsAndInts writes every 0 and 1 as a bool, or the reverse; nil if there is none.
func swapBoolsAndInts(k value, asBool bool) value {
	switch k := k.(type) {
	case starlark.Bool:
		if !asBool {
			return number(k)
		}
	case starlark.Int:
		if n, ok := k.Uint64(); asBool && ok && n < 2 {
			return starlark.Bool(n == 1)
		}
	case tuple:
		var twin tuple
		for i, x := range k {
			if y := swapBoolsAndInts(x, asBool); y != nil {
				if twin == nil {
					twin = slices.Clone(k)
				}
				twin[i] = y
			}
		}
		if twin != nil {
			return twin
		}
	}
	return nil
}

// set keeps insertion order, but ints ascend, as small ones do in Python.
func (e *Env) set(items tuple) *starlark.Set {
	if !slices.ContainsFunc(items, func(v value) bool { return v.Type() != "int" }) {
		items = e.sorted(items, nil, nil)
	}
	s := starlark.NewSet(0)
	defer e.release(e.hold(tuple{s, items}))
	for _, x := range items {
		k, _ := e.key(s, x)
		check(s.Insert(k))
	}
	return s
}

func (e *Env) update(d *starlark.Dict, from value) value {
	defer e.release(e.hold(d))
	put := func(pair tuple) {
		if len(pair) != 2 {
			fail("a dict is made of pairs")
		}
		k, _ := e.key(d, pair[0])
		check(d.SetKey(k, pair[1]))
	}
	if m, ok := from.(starlark.IterableMapping); ok {
		for _, pair := range m.Items() {
			put(pair)
		}
	} else if from != nil {
		for _, pair := range e.items(from) {
			put(e.items(pair))
		}
	}
	e.checkSize(d.Len())
	return d
}

func (e *Env) index(x, k value) value {
	switch x := x.(type) {
	case starlark.Mapping:
		k, found := e.key(x, k)
		if d, ok := x.(*defaultDict); ok && !found {
			return e.missing(d, k)
		}
		if !found {
			fail("there is no key %s", e.repr(k))
		}
		v, _, err := x.Get(k)
		check(err)
		return v
	case starlark.String:
		return e.index(e.items(x), k)
	case starlark.Indexable:
		i, n := integer(k), x.Len()
		if i < -n || i >= n {
			fail("index %d is out of range for %d items", i, n)
		}
		return x.Index((i + n) % n)
	}
	fail("'%s' object is not subscriptable", typeName(x))
	return nil
}

func (e *Env) slice(x, from, to, by value) value {
	if _, ok := x.(starlark.Indexable); !ok {
		fail("'%s' object cannot be sliced", typeName(x))
	}
	items, step := e.items(x), integerOr(by, 1)
	n := len(items)
	first, last := 0, n
	if step == 0 {
		fail("slice step cannot be zero")
	} else if step < 0 {
		first, last = n-1, -1
	}
	bound := func(v value, otherwise int) int {
		i := integerOr(v, otherwise)
		if i < 0 && !absent(v) {
			i += n
		}
		return min(max(i, min(first, last)), max(first, last))
	}
	var part tuple
	for i, end := bound(from, first), bound(to, last); step > 0 && i < end || step < 0 && i > end; i += step {
		part = append(part, items[i])
	}
	return e.sameTypeAs(x, part)
}

// sameTypeAs gives items the type of the sequence model.
func (e *Env) sameTypeAs(model value, items tuple) value {
	switch model.(type) {
	case starlark.String:
		return e.join("", items)
	case tuple:
		return items
	}
	return starlark.NewList(items)
}

// Truth is Python's bool. It fails for a Truther that refuses.
func Truth(v starlark.Value) (ok bool, err error) {
	defer catch(&err)
	return truth(v), nil
}
