package python

import (
	"maps"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// installStatements adds what rewritten statements call.
func (e *Env) installStatements() {
	add := func(name, params string, body func(a tuple) value) { e.define(reservedPrefix+name, params, body) }
	add("import", "name", func(a tuple) value { return e.importModule(text(a[0])) })
	add("place", "x key to? by?", func(a tuple) value { return place{starlark.None, e, a} })
	add("augment", "x y op", func(a tuple) value { return e.augment(syntax.Token(integer(a[2])), a[0], a[1]) })
	add("delete", "x key", func(a tuple) value { return e.call(e.attribute(a[0], "pop"), a[1]) })
	add("loop", "items", func(a tuple) value {
		if list, ok := a[0].(*starlark.List); ok {
			return &listLoop{Value: starlark.None, env: e, list: list}
		} else if a[0].Type() == "range" {
			return a[0]
		}
		return loopItems{e.items(a[0]), e}
	})
	add("raise", "*", func(a tuple) value {
		fail("%.300s", text(e.join(": ", e.each(a[0], func(v value) value { return starlark.String(e.str(v)) }))))
		return nil
	})
	e.define("print", "* sep? end? flush?", func(tuple) value { return starlark.None })
}

func (e *Env) importModule(name string) value {
	m, ok := e.modules[name]
	if !ok {
		fail("the module %s is not supported; there are %s", name, strings.Join(slices.Sorted(maps.Keys(e.modules)), ", "))
	}
	return m
}

// A listLoop goes through a list by position, so that the loop may change the list, as in Python.
type listLoop struct {
	starlark.Value
	env  *Env
	list *starlark.List
	next int
}

func (l *listLoop) Iterate() starlark.Iterator { return &loopIterator{l, l.env, l.env.hold(l.list)} }

func (l *listLoop) Done() {}

func (l *listLoop) Next(item *value) bool {
	if l.next >= l.list.Len() {
		return false
	}
	*item = l.list.Index(l.next)
	l.next++
	return true
}

// A place is an item or a slice that is being assigned to. It ignores the key that it is given.
type place struct {
	starlark.Value
	env  *Env
	args tuple // the container, then a key or three bounds
}

func (p place) Get(value) (v value, found bool, err error) {
	defer catch(&err)
	if p.args[2] != nil {
		return p.env.slice(p.args[0], p.args[1], p.args[2], p.args[3]), true, nil
	}
	return p.env.index(p.args[0], p.args[1]), true, nil
}

func (p place) SetKey(_, v value) (err error) {
	defer catch(&err)
	e, k := p.env, p.args[1]
	switch x := plainDict(p.args[0]).(type) {
	case *starlark.Dict:
		if p.args[2] != nil {
			fail("a dict cannot be sliced")
		}
		e.update(x, tuple{tuple{k, v}})
	case *starlark.List:
		if p.args[2] == nil {
			e.index(x, k) // checks the range
			return x.SetIndex((integer(k)+x.Len())%x.Len(), v)
		}
		if !absent(p.args[3]) {
			fail("assigning to a slice with a step is not supported: use a loop")
		}
		before := e.items(e.slice(x, nil, starlark.MakeInt(integerOr(k, 0)), nil))
		end := max(len(before), starlark.Len(e.slice(x, nil, p.args[2], nil)))
		refill(x, e.items(e.flatten(tuple{before, v, e.items(x)[end:]})))
	default:
		fail("the items of a %s cannot be changed: use a list or a dict", typeName(x))
	}
	return nil
}

// augment is x += y and its like, which change a list, a set or a dict in place.
func (e *Env) augment(op syntax.Token, x, y value) value {
	switch x := x.(type) {
	case *starlark.List:
		if op == syntax.PLUS {
			e.call(e.attribute(x, "extend"), y)
		} else {
			refill(x, e.items(e.binary(op, x, y)))
		}
	case *starlark.Set:
		if op != syntax.PIPE || y.Type() != "set" {
			y = e.binary(op, x, y)
			check(x.Clear())
		}
		for _, item := range e.items(y) {
			k, _ := e.key(x, item)
			check(x.Insert(k))
		}
		e.checkSize(x.Len())
	case *starlark.Dict:
		e.update(x, e.binary(op, x, y))
	default:
		return e.made(e.binary(op, x, y))
	}
	return x
}
