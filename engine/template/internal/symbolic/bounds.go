package symbolic

import (
	"context"
	"math"
	"slices"
)

// Stopping early only leaves ranges wider than they could be.
const (
	maxBoundSteps = 3_000_000
	maxRounds     = 200 // x < y < x would otherwise narrow by 1 for ever
	maxCaseDepth  = 4
)

// bounds narrows the range of every term to what a condition allows.
type bounds struct {
	ctx       context.Context
	condition Term
	terms     []Term
	ranges    []interval // by id
	trail     []change
	steps     int
}

type change struct {
	id  int
	was interval
}

func newBounds(ctx context.Context, condition Term, others ...Term) *bounds {
	b := &bounds{ctx: ctx, condition: condition, terms: reachable(append([]Term{condition}, others...)...)}
	b.ranges = make([]interval, b.terms[len(b.terms)-1].id+1)
	for _, t := range b.terms {
		b.ranges[t.id] = forward(t, b.of)
	}
	return b
}

func (b *bounds) of(t Term) interval { return b.ranges[t.id] }

// infer reports false if the condition cannot hold.
func (b *bounds) infer() bool {
	possible := b.propagate()
	for depth := 1; possible && depth <= maxCaseDepth && b.unbounded() != nil; depth++ {
		possible = b.splitCases(b.terms, depth)
	}
	return possible
}

func (b *bounds) unbounded() *UnboundedError {
	for _, t := range b.terms {
		if r := b.of(t); t.op == opSymbol && !r.bounded() {
			return &UnboundedError{Symbol: t.name, Above: finite(r.lo)}
		}
	}
	return nil
}

func (b *bounds) outOfSteps() bool { return b.steps > maxBoundSteps }

func (b *bounds) propagate() bool {
	for range maxRounds {
		before := len(b.trail)
		if !b.narrow(b.condition, point(1)) {
			return false
		}
		for _, t := range b.terms {
			if !b.set(t.id, forward(t, b.of)) {
				return false
			}
		}
		if b.ctx.Err() != nil {
			b.steps += maxBoundSteps
		}
		if len(b.trail) == before || b.outOfSteps() {
			break
		}
	}
	return true
}

// splitCases tries open comparisons both ways, for bounds that hold in each.
func (b *bounds) splitCases(terms []Term, depth int) bool {
	for i, t := range terms {
		if depth == 0 || b.outOfSteps() || b.unbounded() == nil {
			break
		}
		if !t.boolean || t.op == opNot || t.op == opAnd || b.of(t) != (interval{0, 1}) {
			continue
		}
		if !b.either(2, func(value int) bool {
			return b.narrow(t, point(int64(value))) && b.propagate() && b.splitCases(terms[i+1:], depth-1)
		}) || !b.propagate() {
			return false
		}
	}
	return true
}

// either keeps the hull of what n cases imply, given that one of them holds.
func (b *bounds) either(n int, try func(int) bool) bool {
	var hull map[int]interval
	for i := range n {
		mark := len(b.trail)
		if try(i) {
			next := map[int]interval{}
			for _, c := range b.trail[mark:] {
				if hull == nil {
					next[c.id] = b.ranges[c.id]
				} else if r, ok := hull[c.id]; ok {
					next[c.id] = r.hull(b.ranges[c.id])
				}
			}
			hull = next
		}
		b.undo(mark)
		if hull != nil && len(hull) == 0 {
			break
		}
	}
	for id, r := range hull {
		b.set(id, r)
	}
	return hull != nil
}

func (b *bounds) undo(mark int) {
	for _, c := range slices.Backward(b.trail[mark:]) {
		b.ranges[c.id] = c.was
	}
	b.trail = b.trail[:mark]
}

func (b *bounds) set(id int, r interval) bool {
	b.steps++
	was := b.ranges[id]
	r = r.meet(was)
	if r != was && !r.empty() {
		b.trail = append(b.trail, change{id, was})
		b.ranges[id] = r
	}
	return !r.empty()
}

// narrow confines t to r, and its parts to match. It reports false on a
// contradiction.
func (b *bounds) narrow(t Term, r interval) bool {
	if !b.set(t.id, r) {
		return false
	}
	r = b.of(t)
	if b.outOfSteps() || r == everything() || t.boolean && r.lo != r.hi {
		return true
	}
	switch t.op {
	case opNot:
		return b.narrow(t.args[0], point(1-r.lo))
	case opAnd:
		return b.narrowAnd(t.args, r.lo == 1)
	case opXor:
		return b.either(2, func(i int) bool {
			return b.narrow(t.args[0], point(int64(i))) && b.narrow(t.args[1], point(int64(i)^r.lo))
		})
	case opZero:
		if r.lo == 1 {
			return b.narrow(t.args[0], point(0))
		}
		a := b.of(t.args[0])
		return b.narrow(t.args[0], interval{a.lo + bit(a.lo == 0), a.hi - bit(a.hi == 0)})
	case opNotPositive:
		if r.lo == 1 {
			return b.narrow(t.args[0], interval{-infinity, 0})
		}
		return b.narrow(t.args[0], interval{1, infinity})
	case opSum:
		return b.narrowSum(t, r)
	case opIf:
		return b.either(2, func(i int) bool {
			return b.narrow(t.args[0], point(int64(i))) && b.narrow(t.args[2-i], r)
		})
	case opMul:
		return b.narrowProduct(t.args[0], t.args[1], r)
	case opDiv:
		divisor := b.of(t.args[1])
		return divisor.has(0) || b.narrow(t.args[0], r.times(divisor).plus(interval{0, divisor.magnitude()}))
	default:
		return true
	}
}

func (b *bounds) narrowAnd(args []Term, holds bool) bool {
	if !holds {
		return b.either(len(args), func(i int) bool {
			// The second pass carries a bound from a later part to an earlier one.
			return b.narrow(args[i], point(0)) && (args[i].op != opNot || b.narrow(args[i], point(0)))
		})
	}
	return !slices.ContainsFunc(args, func(arg Term) bool { return !b.narrow(arg, point(1)) })
}

func (b *bounds) narrowSum(t Term, r interval) bool {
	part := func(i int) interval { return b.of(t.args[i]).times(point(t.weights[i])) }
	after := make([]interval, len(t.args)+1)
	for i := range slices.Backward(t.args) {
		after[i] = after[i+1].plus(part(i))
	}
	before := point(t.value)
	for i, arg := range t.args {
		if !b.narrow(arg, r.plus(before.plus(after[i+1]).negated()).over(point(t.weights[i]))) {
			return false
		}
		before = before.plus(part(i))
	}
	return true
}

func (b *bounds) narrowProduct(x, y Term, r interval) bool {
	if x == y && finite(r.hi) {
		root := int64(math.Sqrt(float64(max(r.hi, 0)))) + 1 // the 1 covers rounding
		if !b.narrow(x, interval{-root, root}) {
			return false
		}
	}
	return b.narrow(x, r.over(b.of(y))) && b.narrow(y, r.over(b.of(x)))
}
