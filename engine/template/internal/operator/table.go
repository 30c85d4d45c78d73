package operator

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/spec"
)

const maxChoices = 1000

// A table is a defined symbol: a dict that, unlike Python's, iterates over its values.
type table struct {
	name       string
	entries    *starlark.Dict
	attributes []string
	columns    [][]starlark.Value // one for each attribute
	oneSource  bool
}

// Define makes an unknown for each attribute and each combination of the sources' items.
// An enum attribute takes its values from choices.
func (s *Scope) Define(symbol spec.Symbol, sources, choices [][]starlark.Value) (starlark.Value, error) {
	keys := []starlark.Tuple{nil}
	for _, source := range sources {
		if len(s.symbols)+len(keys)*len(source)*len(symbol.Attributes) > maxSymbols {
			return nil, fmt.Errorf("there are over %d symbols: use shorter sources", maxSymbols)
		}
		var longer []starlark.Tuple
		for _, key := range keys {
			for _, item := range source {
				longer = append(longer, append(slices.Clone(key), item))
			}
		}
		keys = longer
	}
	t := &table{name: symbol.Name, entries: starlark.NewDict(len(keys)), oneSource: len(sources) == 1}
	t.columns = make([][]starlark.Value, len(symbol.Attributes))
	for i, a := range symbol.Attributes {
		if a.Name != "" {
			t.attributes = append(t.attributes, a.Name)
		}
		if a.Type == spec.Enum && !validChoices(choices[i]) {
			return nil, fmt.Errorf("the values are empty, repeated or too many: list from 1 to %d different ones", maxChoices)
		}
	}
	for _, key := range keys {
		if err := s.addEntry(t, symbol, key, choices); err != nil {
			return nil, err
		}
	}
	return t, nil
}

func validChoices(choices []starlark.Value) bool {
	if len(choices) == 0 || len(choices) > maxChoices {
		return false
	}
	for i, choice := range choices {
		if slices.ContainsFunc(choices[:i], func(earlier starlark.Value) bool { return same(earlier, choice) }) {
			return false
		}
	}
	return true
}

func (s *Scope) addEntry(t *table, symbol spec.Symbol, key starlark.Tuple, choices [][]starlark.Value) error {
	label := symbol.Name + python.Str(starlark.NewList(key))
	if _, found, err := t.Get(key); err != nil {
		return fmt.Errorf("%s cannot be a key: use texts, numbers or tuples", label)
	} else if found {
		return fmt.Errorf("%s stands twice: make the items of each source differ", label)
	}
	parts := map[string]starlark.Value{}
	for i, source := range symbol.Sources {
		parts[source.Source] = key[i]
	}
	record := starlark.NewDict(len(t.attributes))
	var entry starlark.Value = record
	for i, a := range symbol.Attributes {
		name := label
		if a.Name != "" {
			name += "." + a.Name
		}
		e := &expr{scope: s, choices: choices[i]}
		switch a.Type {
		case spec.Bool:
			e.term = s.space.Bool(name)
		case spec.Float:
			e.term, s.hasFloats = s.space.Float(name), true
		case spec.Enum:
			e.term = s.space.Enum(name, len(e.choices))
		default:
			e.term = s.space.Int(name)
		}
		s.symbols, t.columns[i] = append(s.symbols, e.term), append(t.columns[i], e)
		s.symbolValues = append(s.symbolValues, e)
		s.annotations[e] = annotation{keys: parts, desc: func() (starlark.Value, error) { return s.describe(a.Desc, parts) }}
		if a.Name == "" {
			entry = e
		} else if err := record.SetKey(starlark.String(a.Name), e); err != nil {
			return err
		}
	}
	return t.entries.SetKey(t.key(key), entry)
}

func (s *Scope) describe(desc spec.Formula, parts map[string]starlark.Value) (starlark.Value, error) {
	for source, item := range parts {
		before, _ := s.env.Get("_" + source)
		defer s.env.Set("_"+source, before)
		s.env.Set("_"+source, item)
	}
	text, err := s.env.Format(desc.Source)
	if err != nil {
		return nil, desc.Errorf("%w", err)
	}
	return starlark.String(text), nil
}

func (t *table) key(k starlark.Value) starlark.Value {
	if tuple, ok := k.(starlark.Tuple); ok && t.oneSource && len(tuple) == 1 {
		return tuple[0]
	}
	return k
}

func (t *table) String() string        { return t.name }
func (t *table) Type() string          { return "symbols" }
func (t *table) Freeze()               {}
func (t *table) Truth() starlark.Bool  { return t.Len() > 0 }
func (t *table) Hash() (uint32, error) { return 0, errors.New("a table of symbols cannot be a key") }
func (t *table) Len() int              { return t.entries.Len() }
func (t *table) AttrNames() []string   { return []string{"get", "items", "keys", "to_list", "values"} }

func (t *table) Get(k starlark.Value) (starlark.Value, bool, error) { return t.entries.Get(t.key(k)) }

func (t *table) Iterate() starlark.Iterator { return t.list().Iterate() }

func (t *table) column(i int) *starlark.List { return starlark.NewList(slices.Clone(t.columns[i])) }

func (t *table) list() *starlark.List {
	if t.attributes == nil {
		return t.column(0)
	}
	columns := make([]starlark.Value, len(t.columns))
	for i := range columns {
		columns[i] = t.column(i)
	}
	return starlark.NewList(columns)
}

func (t *table) Attr(name string) (starlark.Value, error) {
	switch name {
	case "keys", "values", "items":
		return t.entries.Attr(name)
	case "to_list":
		return builtin(name, 0, 0, func(starlark.Tuple) (starlark.Value, error) { return t.list(), nil }), nil
	case "get":
		return builtin(name, 1, 1, func(args starlark.Tuple) (starlark.Value, error) {
			i := slices.Index(t.attributes, python.Str(args[0]))
			if i < 0 {
				return nil, fmt.Errorf("%s has no attribute %s: use one from its attr, or %[1]s[key]", t.name, args[0])
			}
			return t.column(i), nil
		}), nil
	}
	return nil, nil
}
