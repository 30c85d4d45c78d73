package instance

import (
	"math"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/draw"
	"werewolf/engine/template/internal/spec"
)

const (
	maxWhole     = 1 << 53
	maxCount     = 1000
	defaultScore = 0.5
)

// drawVariables scores the draw by where each value lies in its domain, weighted by diff_factor.
func (in *instance) drawVariables() error {
	var score, weight float64
	for _, v := range in.spec.Variables {
		if v.Type == "" {
			if err := in.define([]spec.Definition{v.Definition}); err != nil {
				return err
			}
			continue
		}
		value, position, err := in.drawVariable(v)
		if err != nil {
			return err
		}
		in.env.Set(v.Name, value)
		if v.Difficulty < 0 {
			position = 1 - position
		}
		// The conversion forbids a fused multiply-add, whose rounding would differ between processors.
		score, weight = score+float64(position*math.Abs(v.Difficulty)), weight+math.Abs(v.Difficulty)
	}
	in.result.Score = fraction(score, weight)
	return nil
}

func fraction(part, whole float64) float64 {
	if whole == 0 {
		return defaultScore
	}
	return part / whole
}

func (in *instance) drawVariable(v spec.Variable) (value starlark.Value, position float64, err error) {
	items, err := in.items(v.Formula)
	if err != nil {
		return nil, 0, err
	}
	if v.Type == spec.Bool || v.Type == spec.Enum {
		if len(items) == 0 {
			return nil, 0, v.Formula.Errorf("there is nothing to choose from: list at least one value")
		}
		i := in.random.IntN(len(items))
		if flag, ok := items[i].(starlark.Bool); ok {
			return flag, number(flag), nil
		}
		return items[i], fraction(float64(i), float64(len(items)-1)), nil
	}
	least, most, err := readRange(v.Formula, items, v.Type == spec.Int)
	if err != nil {
		return nil, 0, err
	}
	if v.Type == spec.Float {
		position = in.random.Float64()
		return starlark.Float(least + float64(position*(most-least))), position, nil
	}
	offset := in.random.Int64N(int64(most) - int64(least) + 1)
	return starlark.MakeInt64(int64(least) + offset), fraction(float64(offset), most-least), nil
}

// number is NaN for what is not a number.
func number(v starlark.Value) float64 {
	switch v {
	case starlark.True:
		return 1
	case starlark.False:
		return 0
	}
	if f, ok := starlark.AsFloat(v); ok && math.Abs(f) < maxWhole {
		return f
	}
	return math.NaN()
}

func readRange(f spec.Formula, items []starlark.Value, whole bool) (least, most float64, err error) {
	if len(items) != 2 || math.IsNaN(number(items[0])+number(items[1])) {
		return 0, 0, f.Errorf("this is not a range: write [least, most] with two numbers below 2^53, or use type enum for a list of choices")
	}
	least, most = number(items[0]), number(items[1])
	if whole {
		least, most = math.Trunc(least), math.Trunc(most)
	}
	if least > most {
		return 0, 0, f.Errorf("%w in the empty range from %v to %v", draw.ErrExhausted, least, most)
	}
	return least, most, nil
}

// readCountRange reads a count, or a range of counts.
func (in *instance) readCountRange(f spec.Formula, missing draw.Range) (draw.Range, error) {
	if !f.Given() {
		return missing, nil
	}
	v, err := in.eval(f)
	if err != nil {
		return missing, err
	}
	items := []starlark.Value{v, v}
	if list, ok := v.(starlark.Indexable); ok && list.Len() == 2 {
		items = []starlark.Value{list.Index(0), list.Index(1)}
	}
	if a, b := number(items[0]), number(items[1]); !(min(a, b) >= 0 && max(a, b) <= maxCount) {
		return missing, f.Errorf("this is not a count: give a number from 0 to %d, or [least, most]", maxCount)
	}
	least, most, err := readRange(f, items, true)
	return draw.Range{Least: int(least), Most: int(most)}, err
}

func (in *instance) count(f spec.Formula) (int, error) {
	r, err := in.readCountRange(f, draw.Range{Least: 1, Most: 1})
	if err != nil || r.Least == r.Most {
		return r.Least, err
	}
	return r.Least + in.random.IntN(r.Most-r.Least+1), nil
}

// shares splits a total among templates, within the domain of each.
func (in *instance) shares(at spec.Place, total int, templates []spec.Rule) ([]int, error) {
	ranges := make([]draw.Range, len(templates))
	for i, rule := range templates {
		var err error
		if ranges[i], err = in.readCountRange(rule.Count, draw.Range{Most: total}); err != nil {
			return nil, err
		}
	}
	shares, err := draw.Split(in.random, total, ranges)
	if err != nil {
		return nil, at.Errorf("%w", err)
	}
	return shares, nil
}
