package operator

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/symbolic"
)

// A solution gives every symbol a value.
type solution struct {
	scope *Scope
	model symbolic.Model
}

func (m *solution) String() string        { return "<solution>" }
func (m *solution) Type() string          { return "solution" }
func (m *solution) Freeze()               {}
func (m *solution) Truth() starlark.Bool  { return true }
func (m *solution) Hash() (uint32, error) { return 0, errors.New("a solution cannot be a key") }
func (m *solution) AttrNames() []string   { return []string{"eval", "evaluate"} }

func (m *solution) Attr(name string) (starlark.Value, error) {
	if !slices.Contains(m.AttrNames(), name) {
		return nil, nil
	}
	return builtin(name, 1, 2, func(args starlark.Tuple) (starlark.Value, error) { return m.value(args[0]) }), nil
}

func (m *solution) Get(symbol starlark.Value) (starlark.Value, bool, error) {
	v, err := m.value(symbol)
	return v, err == nil, err
}

// Iterate visits the symbols.
func (m *solution) Iterate() starlark.Iterator { return starlark.Tuple(m.scope.symbolValues).Iterate() }

func (m *solution) value(v starlark.Value) (starlark.Value, error) {
	switch v := v.(type) {
	case starlark.Bool, starlark.Int, starlark.Float:
		return v, nil
	case *expr:
		if v.term.IsFloat() {
			exact, err := m.model.Fraction(v.term)
			return nearest(exact), err
		}
		n, err := m.model.Value(v.term)
		if err != nil {
			return nil, fmt.Errorf("%w: check that the conditions bound it", err)
		}
		return v.valueOf(n), nil
	}
	return nil, fmt.Errorf("a %s has no value in a solution: give a symbol, such as age[name]", v.Type())
}

// asSolution also takes a list of one solution, which is what _solutions is after optimize.
func asSolution(v starlark.Value) (*solution, error) {
	if list, ok := v.(*starlark.List); ok && list.Len() == 1 {
		v = list.Index(0)
	}
	if m, ok := v.(*solution); ok {
		return m, nil
	}
	return nil, fmt.Errorf("expected one solution, but got a %s: use _model, _sol or _solutions[0]", v.Type())
}

func (s *Scope) installReading() {
	s.define("get_value", 2, 2, func(args starlark.Tuple) (starlark.Value, error) {
		m, err := asSolution(args[0])
		if err != nil {
			return nil, err
		}
		return s.each(args[1], 0, nil, m.value)
	})
	s.define("get_p", 2, 2, func(args starlark.Tuple) (starlark.Value, error) {
		return s.each(args[0], 0, nil, func(v starlark.Value) (starlark.Value, error) {
			if item, ok := s.annotationOf(v).keys[python.Str(args[1])]; ok {
				return item, nil
			}
			return nil, fmt.Errorf("%s has no source %s: give get_p a defined symbol and the name of one of its sources", v, args[1])
		})
	})
	annotated := func(v starlark.Value) bool { return s.annotationOf(v).desc != nil }
	s.define("get_desc", 1, 1, func(args starlark.Tuple) (starlark.Value, error) {
		return s.each(args[0], 0, annotated, func(v starlark.Value) (starlark.Value, error) {
			if !annotated(v) {
				return nil, fmt.Errorf("%s has no desc: give get_desc a symbol", v)
			}
			return s.annotationOf(v).desc()
		})
	})
	s.define("get_data", 1, 1, func(args starlark.Tuple) (starlark.Value, error) {
		return s.each(args[0], 0, annotated, func(v starlark.Value) (starlark.Value, error) {
			if data := s.annotationOf(v).data; data != nil {
				return data, nil
			}
			return nil, fmt.Errorf("%s has no data: give get_data a derived symbol", v)
		})
	})
	s.define("get_var_name", 1, 1, func(args starlark.Tuple) (starlark.Value, error) {
		return starlark.String(python.Str(args[0])), nil
	})
	s.define("get_TF_events_for_each_solution", 2, 3, s.eventsBySolution)
	s.define("to_unique", 1, 1, s.unique)
}

func (s *Scope) eventsBySolution(args starlark.Tuple) (starlark.Value, error) {
	wanted := len(args) < 3 || args[2].Truth()
	events, err := s.flatten(args[0])
	if err != nil {
		return nil, err
	}
	solutions, err := python.Iterate(args[1])
	if err == nil {
		err = s.env.Spend(len(events) * len(solutions))
	}
	if err != nil {
		return nil, err
	}
	for i, v := range solutions {
		m, err := asSolution(v)
		if err != nil {
			return nil, err
		}
		var matching []starlark.Value
		for _, event := range events {
			value, err := m.value(event)
			if err != nil {
				return nil, err
			}
			if value.Truth() == wanted {
				matching = append(matching, event)
			}
		}
		solutions[i] = starlark.NewList(matching)
	}
	return starlark.NewList(solutions), nil
}

func (s *Scope) unique(args starlark.Tuple) (starlark.Value, error) {
	list, ok := args[0].(*starlark.List)
	if !ok {
		return args[0], nil
	}
	var kept []starlark.Value
	seen := starlark.NewSet(0)
	for _, item := range slices.Collect(list.Elements()) {
		key, err := s.hashable(item, 0)
		if err != nil {
			return nil, err
		}
		before := seen.Len()
		if err := seen.Insert(key); err != nil {
			return nil, fmt.Errorf("to_unique: %w: give it numbers, texts and lists", err)
		}
		if seen.Len() > before {
			kept = append(kept, item)
		}
	}
	return starlark.NewList(kept), nil
}

// hashable makes values equal that Python holds equal, such as True and 1.
func (s *Scope) hashable(v starlark.Value, depth int) (starlark.Value, error) {
	if depth > maxDepth {
		return nil, errTooDeep
	}
	switch v := v.(type) {
	case starlark.Bool:
		if v {
			return starlark.MakeInt(1), nil
		}
		return starlark.MakeInt(0), nil
	case *starlark.List, starlark.Tuple:
		items, _, err := s.members(v)
		for i := 0; i < len(items) && err == nil; i++ {
			items[i], err = s.hashable(items[i], depth+1)
		}
		return starlark.Tuple(items), err
	}
	return v, nil
}
