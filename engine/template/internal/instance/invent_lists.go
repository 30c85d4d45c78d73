package instance

import (
	"errors"
	"fmt"
	"math"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/python"
)

// domains gives each place in a list its own domain, or else the common one.
func (in *inventor) domains(size int, common, own starlark.Value) ([][]starlark.Value, error) {
	if err := in.reserve(size, maxInvented); err != nil {
		return nil, err
	}
	each := make([]starlark.Value, size)
	var err error
	if own != nil {
		if each, err = python.Iterate(own); err != nil || len(each) != size {
			return nil, fmt.Errorf("per_ele_domain must list %d domains", size)
		}
	}
	domains := make([][]starlark.Value, size)
	for i, domain := range each {
		if domain == nil || domain == starlark.None {
			domain = common
		}
		if domains[i], err = python.Iterate(domain); err != nil || len(domains[i]) == 0 {
			return nil, errors.New("a domain must be a list that is not empty")
		}
		if err := in.env.Spend(len(domains[i])); err != nil {
			return nil, err
		}
	}
	return domains, nil
}

func bounds(domain []starlark.Value) (low, high int, err error) {
	if len(domain) >= 2 {
		low, lowErr := starlark.AsInt32(domain[0])
		high, highErr := starlark.AsInt32(domain[1])
		if lowErr == nil && highErr == nil && low <= high {
			return low, high, nil
		}
	}
	return 0, 0, fmt.Errorf("the domain %s must be [least, most], two 32-bit ints", python.Str(starlark.NewList(domain)))
}

func (in *inventor) draw(kind string, domain []starlark.Value) (starlark.Value, error) {
	switch kind {
	case "bool", "enum":
		return domain[in.env.Rand().IntN(len(domain))], nil
	case "int":
		low, high, err := bounds(domain)
		return starlark.MakeInt(low + in.env.Rand().IntN(high-low+1)), err
	case "float":
		low, lowOK := starlark.AsFloat(domain[0])
		high, highOK := starlark.AsFloat(domain[len(domain)-1])
		if len(domain) != 2 || !lowOK || !highOK || low > high {
			return nil, errors.New("a float domain must be [least, most]")
		}
		// Two decimals keep the number readable in a puzzle.
		return starlark.Float(math.Round(100*(low+float64((high-low)*in.env.Rand().Float64()))) / 100), nil
	}
	return nil, fmt.Errorf("the type %q is not int, float, bool or enum", kind)
}

// list draws lists until one meets every condition or the steps run out.
func (in *inventor) list(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error) {
	var size int
	var kind string
	var common, own starlark.Value
	var sources starlark.Value = starlark.Tuple{}
	if err := starlark.UnpackArgs(name, args, named,
		"size", &size, "ele_type", &kind, "ele_domain", &common, "cond??", &sources, "per_ele_domain??", &own); err != nil {
		return nil, err
	}
	domains, err := in.domains(size, common, own)
	if err != nil {
		return nil, err
	}
	conditions, err := python.Iterate(sources)
	if err != nil {
		return nil, err
	}
	for i, condition := range conditions {
		if source, ok := starlark.AsString(condition); ok {
			if conditions[i], err = in.env.Eval(source); err != nil {
				return nil, fmt.Errorf("cond %d: %w", i+1, err)
			}
		}
	}
	for {
		if err := in.env.Spend(size + 1); err != nil {
			return nil, fmt.Errorf("found no list that meets cond: %w", err)
		}
		items := make([]starlark.Value, size)
		for i, domain := range domains {
			if items[i], err = in.draw(kind, domain); err != nil {
				return nil, err
			}
		}
		if ok, err := in.meets(items, conditions); ok || err != nil {
			return items, err
		}
	}
}

func (in *inventor) meets(items, conditions []starlark.Value) (bool, error) {
	for _, condition := range conditions {
		v, err := in.env.Call(condition, starlark.NewList(items))
		if err != nil {
			return false, fmt.Errorf("found no list that meets cond: %w", err)
		}
		if ok, err := python.Truth(v); !ok || err != nil {
			return false, err
		}
	}
	return true, nil
}

func (in *inventor) listWithTotal(name string, args starlark.Tuple, named []starlark.Tuple) ([]starlark.Value, error) {
	var size, total int
	var common, own starlark.Value
	if err := starlark.UnpackArgs(name, args, named,
		"size", &size, "ele_domain", &common, "total", &total, "per_ele_domain??", &own); err != nil {
		return nil, err
	}
	domains, err := in.domains(size, common, own)
	if err != nil {
		return nil, err
	}
	lows, highs := make([]int, size), make([]int, size)
	least, most := 0, 0
	for i, domain := range domains {
		if lows[i], highs[i], err = bounds(domain); err != nil {
			return nil, err
		}
		least, most = least+lows[i], most+highs[i]
	}
	if total < least || total > most {
		return nil, fmt.Errorf("the total is %d, but the domains allow %d to %d", total, least, most)
	}
	items := make([]starlark.Value, size)
	for _, i := range in.env.Rand().Perm(size) {
		// Leave the places still empty a total that they can reach.
		least, most = least-lows[i], most-highs[i]
		low, high := max(lows[i], total-most), min(highs[i], total-least)
		n := low + in.env.Rand().IntN(high-low+1)
		items[i], total = starlark.MakeInt(n), total-n
	}
	return items, nil
}
