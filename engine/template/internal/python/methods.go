package python

import (
	"slices"
	"strings"
	"unicode/utf8"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

func (e *Env) attribute(x value, name string) value {
	var found value
	switch x := x.(type) {
	case starlark.String:
		found = e.stringMethod(x, name)
	case *starlark.Dict:
		found = e.dictMethod(x, name)
	case *defaultDict:
		found = e.defaultDictMethod(x, name)
	case *starlark.Set:
		found = e.setMethod(x, name)
	case tuple, *starlark.List:
		found = e.sequenceMethod(x, name)
	case starlark.HasAttrs:
		if found = must(x.Attr(name)); found != nil {
			return e.counted(x, found)
		}
	}
	if found == nil {
		fail("%s.%s does not exist or is not supported", typeName(x), name)
	}
	if method, ok := found.(*starlark.Builtin); ok {
		return method.BindReceiver(x) // so that the count of memory finds x
	}
	return found
}

// counted tells the count of memory what an attribute from another package makes.
func (e *Env) counted(owner, attribute value) value {
	method, isMethod := attribute.(*starlark.Builtin)
	if _, inModule := owner.(*module); inModule || !isMethod {
		return e.made(attribute)
	}
	return starlark.NewBuiltin(method.Name(), func(thread *starlark.Thread, _ *starlark.Builtin, args tuple, named []tuple) (value, error) {
		v, err := method.CallInternal(thread, args, named)
		if err != nil {
			return nil, err
		}
		return v, e.Made(v)
	}).BindReceiver(owner)
}

// starlarkMethod is a Starlark method that means the same in Python.
func (e *Env) starlarkMethod(x starlark.HasAttrs, name string) value {
	return e.function(name, "*", func(a tuple) value {
		e.reserve(starlark.Len(x))
		if x.Type() == "string" {
			e.spendOnHash(a[0], 0)
			if strings.HasSuffix(name, "strip") && starlark.Len(a[0]) > 0 {
				e.spend(starlark.Len(x) * starlark.Len(e.items(a[0])[0]) / 16)
			}
		}
		return e.call(must(x.Attr(name)), e.items(a[0])...)
	})
}

func (e *Env) stringMethod(x starlark.String, name string) value {
	s := string(x)
	switch name {
	case "format":
		return e.formatMethod(s)
	case "join":
		return e.function(name, "items", func(a tuple) value { return e.join(s, e.items(a[0])) })
	case "replace":
		return e.function(name, "old new count?", func(a tuple) value {
			e.reserve(len(s) + strings.Count(s, text(a[0]))*len(text(a[1])))
			return starlark.String(strings.Replace(s, text(a[0]), text(a[1]), integerOr(a[2], -1)))
		})
	case "find", "rfind", "index", "rindex", "count", "startswith", "endswith":
		return e.function(name, "part", func(a tuple) value {
			v := e.call(e.starlarkMethod(x, name), a[0])
			if v.Type() == "int" && name != "count" && integer(v) > 0 {
				return starlark.MakeInt(utf8.RuneCountInString(s[:integer(v)]))
			}
			return v
		})
	case "zfill":
		return e.function(name, "width", func(a tuple) value {
			e.reserve(max(integer(a[0]), len(s)))
			sign := min(len(s)-len(strings.TrimLeft(s, "+-")), 1)
			return starlark.String(s[:sign] + strings.Repeat("0", max(integer(a[0])-utf8.RuneCountInString(s), 0)) + s[sign:])
		})
	case "lower", "upper", "title", "capitalize", "strip", "lstrip", "rstrip", "split", "rsplit", "splitlines",
		"partition", "rpartition", "removeprefix", "removesuffix", "isdigit", "isalpha", "isalnum", "isspace", "islower", "isupper":
		return e.starlarkMethod(x, name)
	}
	return nil
}

func (e *Env) sequenceMethod(x value, name string) value {
	switch name {
	case "count":
		return e.function(name, "item", func(a tuple) value {
			return starlark.MakeInt(len(slices.DeleteFunc(e.items(x), func(v value) bool { return !e.equal(v, a[0], 0) })))
		})
	case "index":
		return e.function(name, "item", func(a tuple) value { return e.position(x, a[0]) })
	}
	list, ok := x.(*starlark.List)
	if !ok {
		return nil
	}
	switch name {
	case "copy":
		return e.function(name, "", func(tuple) value { return starlark.NewList(e.items(x)) })
	case "extend":
		return e.function(name, "items", func(a tuple) value {
			e.checkSize(list.Len() + starlark.Len(a[0]))
			return e.call(must(list.Attr(name)), e.items(a[0]))
		})
	case "remove":
		return e.function(name, "item", func(a tuple) value {
			e.call(e.starlarkMethod(list, "pop"), e.position(x, a[0]))
			return starlark.None
		})
	case "sort":
		return e.function(name, "key? reverse?", func(a tuple) value { return refill(list, e.sorted(e.items(x), a[0], a[1])) })
	case "reverse":
		return e.function(name, "", func(tuple) value { return refill(list, e.items(e.call(e.builtins["reversed"], x))) })
	case "append", "appendleft", "insert", "pop", "popleft":
		return e.function(name, "*", func(a tuple) value {
			method, args := name, e.items(a[0])
			switch name {
			case "appendleft":
				method, args = "insert", append(tuple{starlark.MakeInt(0)}, args...)
			case "popleft":
				method, args = "pop", append(tuple{starlark.MakeInt(0)}, args...)
			}
			e.checkSize(list.Len())
			if method != "append" && len(args) > 0 {
				e.spend(list.Len() / 16) // for moving the later items
			}
			return e.call(must(list.Attr(method)), args...)
		})
	case "clear":
		return e.starlarkMethod(list, name)
	}
	return nil
}

func refill(list *starlark.List, items tuple) value {
	check(list.Clear())
	for _, x := range items {
		check(list.Append(x))
	}
	return starlark.None
}

func (e *Env) position(in, x value) value {
	i := slices.IndexFunc(e.items(in), func(v value) bool { return e.equal(v, x, 0) })
	if i < 0 {
		fail("%s is not in the %s", e.repr(x), typeName(in))
	}
	return starlark.MakeInt(i)
}

func (e *Env) dictMethod(d *starlark.Dict, name string) value {
	switch name {
	case "keys", "values", "items", "clear":
		return e.starlarkMethod(d, name)
	case "copy":
		return e.function(name, "", func(tuple) value { return e.update(starlark.NewDict(0), d) })
	case "update":
		return e.function(name, "items", func(a tuple) value { e.update(d, a[0]); return starlark.None })
	case "get", "pop", "setdefault":
		return e.function(name, "key default?", func(a tuple) value {
			a[0], _ = e.key(d, a[0])
			if a[1] == nil {
				a = a[:1]
			}
			return e.call(must(d.Attr(name)), a...)
		})
	}
	return nil
}

func (e *Env) setMethod(s *starlark.Set, name string) value {
	with := func(op syntax.Token) value {
		return e.function(name, "*", func(a tuple) value {
			return e.fold(op, e.set(e.items(s)), e.each(a[0], func(v value) value { return e.set(e.items(v)) }))
		})
	}
	test := func(op syntax.Token) value {
		return e.function(name, "other", func(a tuple) value { return e.compare(op, s, e.set(e.items(a[0])), 0) })
	}
	switch name {
	case "union", "copy":
		return with(syntax.PIPE)
	case "intersection":
		return with(syntax.AMP)
	case "difference":
		return with(syntax.MINUS)
	case "symmetric_difference":
		return with(syntax.CIRCUMFLEX)
	case "update":
		return e.function(name, "items", func(a tuple) value { e.augment(syntax.PIPE, s, e.set(e.items(a[0]))); return starlark.None })
	case "pop", "clear":
		return e.starlarkMethod(s, name)
	case "issubset":
		return test(syntax.LE)
	case "issuperset":
		return test(syntax.GE)
	case "add", "discard", "remove":
		return e.function(name, "item", func(a tuple) value {
			k, _ := e.key(s, a[0])
			return e.call(must(s.Attr(name)), k)
		})
	}
	return nil
}
