package python

import (
	"container/heap"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

// A defaultDict is a defaultdict or, without a factory, a Counter.
type defaultDict struct {
	*starlark.Dict
	factory value
}

func plainDict(v value) value {
	if d, ok := v.(*defaultDict); ok {
		return d.Dict
	}
	return v
}

// missing gives the value of a key that d lacks.
func (e *Env) missing(d *defaultDict, k value) value {
	if d.factory == nil {
		return starlark.MakeInt(0)
	}
	v := e.call(d.factory)
	e.update(d.Dict, tuple{tuple{k, v}})
	return v
}

func (e *Env) defaultDictMethod(d *defaultDict, name string) value {
	switch {
	case name == "copy", name == "update" && d.factory == nil:
		return nil // a dict's would mean something else
	case name == "most_common" && d.factory == nil:
		return e.function(name, "n?", func(a tuple) value {
			count := e.function("count", "pair", func(a tuple) value { return a[0].(tuple)[1] })
			pairs := e.sorted(e.items(e.call(e.dictMethod(d.Dict, "items"))), count, starlark.True)
			return starlark.NewList(pairs[:min(max(integerOr(a[0], len(pairs)), 0), len(pairs))])
		})
	}
	return e.dictMethod(d.Dict, name)
}

func (e *Env) installCollections(define definer) {
	// A deque is a list, which has popleft and appendleft for it.
	define("deque", "iterable?", func(a tuple) value { return starlark.NewList(e.items(or(a[0], tuple{}))) })
	define("defaultdict", "default_factory", func(a tuple) value { return &defaultDict{starlark.NewDict(0), a[0]} })
	define("Counter", "iterable?", func(a tuple) value {
		counter := &defaultDict{Dict: starlark.NewDict(0)}
		if _, ok := a[0].(starlark.Mapping); ok {
			e.update(counter.Dict, a[0])
			return counter
		}
		for _, x := range e.items(or(a[0], tuple{})) {
			e.update(counter.Dict, tuple{tuple{x, e.binary(syntax.PLUS, e.index(counter, x), starlark.True)}})
		}
		return counter
	})
}

func (e *Env) installHeapq(define definer) {
	heapOf := func(v value) listHeap {
		list, ok := v.(*starlark.List)
		if !ok {
			fail("a heap must be a list, not a %s", typeName(v))
		}
		return listHeap{list, e}
	}
	define("heapify", "x", func(a tuple) value { heap.Init(heapOf(a[0])); return starlark.None })
	define("heappush", "heap item", func(a tuple) value { heap.Push(heapOf(a[0]), a[1]); return starlark.None })
	define("heappop", "heap", func(a tuple) value {
		h := heapOf(a[0])
		e.index(h.List, starlark.False) // refuses an empty heap
		return heap.Pop(h).(value)
	})
}

type listHeap struct {
	*starlark.List
	env *Env
}

func (h listHeap) Less(i, j int) bool { return h.env.less(h.Index(i), h.Index(j)) }
func (h listHeap) Push(x any)         { h.env.call(h.env.attribute(h.List, "append"), x.(value)) }
func (h listHeap) Pop() any           { return h.env.call(h.env.attribute(h.List, "pop")) }

func (h listHeap) Swap(i, j int) {
	x, y := h.Index(i), h.Index(j)
	check(h.SetIndex(i, y))
	check(h.SetIndex(j, x))
}
