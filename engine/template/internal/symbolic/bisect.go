package symbolic

import (
	"fmt"
	"slices"
)

// Adders make SAT slow at arithmetic on a few ints, where halving their ranges
// is quick. It is tried first, and SAT takes over if it runs out of steps.
const (
	maxBisectSymbols = 8
	maxBisectSteps   = 20_000_000
)

// bisection visits every model by halving ranges.
type bisection struct {
	*problem
	steps   int
	cost    Term // only models in which it is at most ceiling are wanted
	ceiling int64
	visit   func(Model) (goOn bool)
}

func (p *problem) suitsBisection() bool {
	return !p.space.onlySAT && !p.hasFloats && p.adders > 0 && len(p.symbols) <= maxBisectSymbols
}

// explore reports false if it stopped early. It leaves the ranges as they were.
func (x *bisection) explore(t Term, r interval) bool {
	b := x.bounds
	defer b.undo(len(b.trail))
	x.steps, b.steps = x.steps+b.steps, 0
	if x.steps > maxBisectSteps || x.ctx.Err() != nil {
		return false
	}
	if !b.narrow(t, r) || !b.narrow(x.cost, interval{-infinity, x.ceiling}) || !b.propagate() {
		return true
	}
	m, size := Model{index: x.index, values: make([]int64, len(x.symbols))}, int64(0)
	for i, symbol := range x.symbols {
		own := b.of(symbol)
		m.values[i] = own.lo
		if own.hi > own.lo && (size == 0 || own.hi-own.lo < size) {
			t, r, size = symbol, own, own.hi-own.lo
		}
	}
	if size == 0 {
		holds, err := x.holds(m)
		return err == nil && (!holds || x.visit(m))
	}
	first, second := interval{r.lo, r.lo + size/2}, interval{r.lo + size/2 + 1, r.hi}
	if _, args, weights := x.cost.linear(); slices.Contains(args, t) && weights[slices.Index(args, t)] < 0 {
		first, second = second, first
	}
	return x.explore(t, first) && x.explore(t, second)
}

// listByBisection lists up to limit+1 models that differ on the symbols.
func (p *problem) listByBisection(symbols []Term, limit int) (models []Model, done bool) {
	seen := map[string]bool{}
	x := bisection{problem: p, cost: p.condition, ceiling: infinity, visit: func(m Model) bool {
		var key []byte
		for _, t := range symbols {
			value, _ := m.Value(t) // compiling has ruled out its errors
			key = fmt.Appendln(key, value)
		}
		if !seen[string(key)] {
			seen[string(key)], models = true, append(models, m)
		}
		return len(models) <= limit
	}}
	done = p.suitsBisection() && x.explore(p.condition, point(1))
	return models, done || len(models) > limit
}

func (p *problem) minimizeByBisection(cost Term) (best Model, found, done bool) {
	x := bisection{problem: p, cost: cost, ceiling: infinity}
	x.visit = func(m Model) bool {
		value, err := m.Value(cost)
		if err == nil && value <= x.ceiling {
			best, found, x.ceiling = m, true, value-1
		}
		return err == nil
	}
	done = p.suitsBisection() && x.explore(p.condition, point(1))
	return best, found, done
}
