package symbolic

import (
	"fmt"
	"slices"
)

const maxPeriod = 1 << 20

// A cycle describes an int that the conditions only compare with constants and take remainders of.
// Further from 0 than edge, their truth repeats with the period, so one period on each side tells
// whether the solutions are finite.
type cycle struct {
	symbol       Term
	edge, period int64
}

func cycles(condition Term, symbols []Term) (found []cycle) {
	terms := reachable(condition)
	if !slices.ContainsFunc(terms, func(t Term) bool { return t.op == opMod }) {
		return nil
	}
	for _, symbol := range symbols {
		if c, ok := cycleOf(symbol, terms); ok {
			found = append(found, c)
		}
	}
	return found
}

func cycleOf(x Term, terms []Term) (cycle, bool) {
	c := cycle{symbol: x, period: 1}
	linear := func(t Term) bool { return t == x || t.op == opSum && len(t.args) == 1 && t.args[0] == x }
	for _, t := range terms {
		switch {
		case linear(t) || !slices.ContainsFunc(t.args, linear):
		case t.op == opZero || t.op == opNotPositive:
			offset, _, _ := t.args[0].linear()
			c.edge = max(c.edge, abs(offset))
		case t.op == opMod && t.args[1].op == opConstant && abs(t.args[1].value) <= maxPeriod && c.period <= maxPeriod:
			c.period *= abs(t.args[1].value) / gcd(c.period, t.args[1].value)
		default:
			return c, false
		}
	}
	isInt := x.op == opSymbol && !x.boolean && x.value == 0
	return c, c.period > 1 && isInt && finite(c.edge+c.period)
}

// within keeps the symbol within one period of the edge.
func (c cycle) within(s *Space) Term {
	return s.And(s.Le(s.Const(-c.edge-c.period), c.symbol), s.Le(c.symbol, s.Const(c.edge+c.period)))
}

// check refuses a model past the edge, since it repeats forever.
func (c cycle) check(models []Model) error {
	if slices.ContainsFunc(models, func(m Model) bool { return abs(m.values[m.index[c.symbol]]) > c.edge }) {
		return fmt.Errorf("%w (%s has endless values): add conditions that bound it", ErrTooMany, c.symbol.name)
	}
	return nil
}
