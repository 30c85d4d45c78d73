package instance

import (
	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/spec"
)

func (in *instance) makeSymbols() error {
	for _, symbol := range in.spec.Symbols {
		build := in.deriveSymbol
		if symbol.Derivations == nil {
			build = in.defineSymbol
		}
		v, err := build(symbol)
		if err != nil {
			return err
		}
		in.env.Set(symbol.Name, v)
	}
	return nil
}

func (in *instance) defineSymbol(symbol spec.Symbol) (v starlark.Value, err error) {
	sources, choices := make([][]starlark.Value, len(symbol.Sources)), make([][]starlark.Value, len(symbol.Attributes))
	for i, source := range symbol.Sources {
		if sources[i], err = in.items(source); err != nil {
			return nil, err
		}
	}
	for i, a := range symbol.Attributes {
		if a.Type != spec.Enum {
			continue
		}
		if choices[i], err = in.items(a.Values); err != nil {
			return nil, err
		}
	}
	if v, err = in.scope.Define(symbol, sources, choices); err != nil {
		return nil, symbol.Errorf("%w", err)
	}
	return v, nil
}

// derived gathers symbols beside their descriptions and the values drawn for them.
type derived struct{ symbols, descs, data []starlark.Value }

func (d *derived) add(symbol, desc, data starlark.Value) {
	d.symbols, d.descs, d.data = append(d.symbols, symbol), append(d.descs, desc), append(d.data, data)
}

func (d *derived) lists() (symbols, descs, data starlark.Value) {
	return starlark.NewList(d.symbols), starlark.NewList(d.descs), starlark.NewList(d.data)
}

func (in *instance) derivedCounts(symbol spec.Symbol) ([]int, error) {
	if !symbol.Total.Given() {
		count, err := in.count(symbol.Derivations[0].Count)
		return []int{count}, err
	}
	total, err := in.count(symbol.Total)
	if err != nil {
		return nil, err
	}
	return in.shares(symbol.Place, total, symbol.Derivations)
}

func (in *instance) deriveSymbol(symbol spec.Symbol) (starlark.Value, error) {
	counts, err := in.derivedCounts(symbol)
	if err != nil {
		return nil, err
	}
	var all derived
	for i, rule := range symbol.Derivations {
		s, err := in.newSelection(rule)
		if err != nil {
			return nil, err
		}
		rows, err := in.rows(s, counts[i])
		if err != nil {
			return nil, err
		}
		for _, row := range rows {
			var dims derived
			for _, pick := range row {
				// A formula may refer to the symbols derived before it.
				in.env.Set(symbol.Name, starlark.Tuple(all.symbols))
				in.bind(s, "_sym", pick, len(all.symbols))
				v, text, err := in.apply(rule)
				if err != nil {
					return nil, err
				}
				// The format nests get_data by source, except among several templates without amount.
				desc, data := starlark.String(text), s.values(pick, rule.Nested || !symbol.Total.Given())
				if err := in.env.Keep(starlark.Tuple{v, desc, data}); err != nil {
					return nil, inFormula(rule.Formula, err)
				}
				dims.add(in.scope.Annotate(v, desc, data), desc, data)
			}
			if rule.Dim == 1 {
				all.add(dims.symbols[0], dims.descs[0], dims.data[0])
			} else {
				all.add(dims.lists())
			}
		}
	}
	return in.scope.Annotate(all.lists()), nil
}

func (in *instance) apply(rule spec.Rule) (starlark.Value, string, error) {
	v, err := in.eval(rule.Formula)
	if err != nil {
		return nil, "", err
	}
	text, err := in.text(rule.Desc)
	return v, text, err
}
