package instance

import (
	"errors"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/draw"
	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/spec"
)

// A selection is a rule with its sources evaluated.
type selection struct {
	rule    spec.Rule
	sources [][]starlark.Value
	draw.Rules
}

func (in *instance) newSelection(rule spec.Rule) (*selection, error) {
	s := &selection{rule: rule, Rules: draw.Rules{Dim: rule.Dim, DifferInRow: rule.DimGroups}}
	var everySource []int
	for i, source := range rule.Sources {
		items, err := in.items(source.Items)
		if err != nil {
			return nil, err
		}
		amount, err := in.count(source.Amount)
		if err != nil {
			return nil, err
		}
		s.sources, everySource = append(s.sources, items), append(everySource, i)
		s.Sources = append(s.Sources, draw.Source{Size: len(items), Amount: amount, Ordered: source.Ordered, Repeats: source.Repeats})
	}
	if rule.Unique {
		s.DifferAcross = [][]int{everySource}
	}
	var ofRow, ofAll []spec.Constraint
	for _, c := range rule.Constraints {
		switch {
		case c.PerDim && c.Test.Given():
			ofRow = append(ofRow, c)
		case c.Test.Given():
			ofAll = append(ofAll, c)
		case c.PerDim:
			s.DifferInRow = append([][]int{c.Fields}, s.DifferInRow...)
		default:
			s.DifferAcross = append(s.DifferAcross, c.Fields)
		}
	}
	s.AcceptRow = func(_ []draw.Row, row draw.Row) (bool, error) {
		return in.passes(ofRow, func(fields []int) starlark.Value { return rowPositions(row, fields) })
	}
	s.AcceptAll = func(rows []draw.Row) (bool, error) {
		return in.passes(ofAll, func(fields []int) starlark.Value {
			return tupleOf(rows, func(row draw.Row) starlark.Value { return rowPositions(row, fields) })
		})
	}
	return s, nil
}

func (in *instance) passes(constraints []spec.Constraint, positions func(fields []int) starlark.Value) (bool, error) {
	for _, c := range constraints {
		verdict, err := in.eval(c.Test)
		if err != nil {
			return false, err
		}
		if _, ok := verdict.(starlark.Callable); ok {
			if verdict, err = in.env.Call(verdict, positions(c.Fields)); err != nil {
				return false, inFormula(c.Test, err)
			}
		}
		if ok, err := python.Truth(verdict); !ok {
			return false, inFormula(c.Test, err)
		}
	}
	return true, nil
}

func tupleOf[T any](items []T, convert func(T) starlark.Value) starlark.Tuple {
	tuple := make(starlark.Tuple, len(items))
	for i, item := range items {
		tuple[i] = convert(item)
	}
	return tuple
}

func rowPositions(row draw.Row, fields []int) starlark.Value {
	return tupleOf(row, func(pick draw.Pick) starlark.Value {
		return tupleOf(pick.Only(fields), func(positions []int) starlark.Value {
			return tupleOf(positions, func(n int) starlark.Value { return starlark.MakeInt(n) })
		})
	})
}

func (in *instance) rows(s *selection, count int) ([]draw.Row, error) {
	positions := 0
	for _, source := range s.Sources {
		positions += count * s.Dim * (source.Amount + 2)
	}
	if err := in.env.Charge(positions * itemSize); err != nil {
		return nil, s.rule.Errorf("%w", err)
	}
	rows, err := s.Rows(in.ctx, in.random, count)
	if errors.Is(err, draw.ErrExhausted) || err != nil && in.ctx.Err() != nil {
		err = s.rule.Errorf("drawing %d: %w", count, err)
	}
	return rows, err
}

// pickToList gives a list for each source if nested, and otherwise one value.
func pickToList(pick draw.Pick, nested bool, value func(source, position int) starlark.Value) starlark.Value {
	all := make([]starlark.Value, len(pick))
	for source, positions := range pick {
		values := tupleOf(positions, func(position int) starlark.Value { return value(source, position) })
		if nested {
			all[source] = starlark.NewList(values)
		} else {
			all[source] = values[0]
		}
	}
	return starlark.NewList(all)
}

func (s *selection) values(pick draw.Pick, nested bool) starlark.Value {
	return pickToList(pick, nested, func(source, position int) starlark.Value { return s.sources[source][position] })
}

// bind makes a pick the one that formulas see.
func (in *instance) bind(s *selection, name string, pick draw.Pick, index int) {
	in.env.Set(name, s.values(pick, s.rule.Nested))
	in.env.Set("_ind", pickToList(pick, s.rule.Nested, func(_, position int) starlark.Value { return starlark.MakeInt(position) }))
	in.env.Set("_index", starlark.MakeInt(index))
}
