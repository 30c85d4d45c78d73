package symbolic

import "math/bits"

// infinity stands for every number at least as large. Two can be added safely.
const infinity = 1 << 61

func finite(v int64) bool { return -infinity < v && v < infinity }

func abs(v int64) int64 { return max(v, -v) }

// times multiplies, saturating at infinity.
func times(a, b int64) int64 {
	high, low := bits.Mul64(uint64(abs(a)), uint64(abs(b)))
	if high != 0 || low > infinity {
		low = infinity
	}
	if (a < 0) != (b < 0) {
		return -int64(low)
	}
	return int64(low)
}

// interval holds the ints from lo to hi.
type interval struct{ lo, hi int64 }

func everything() interval { return interval{-infinity, infinity} }

func point(v int64) interval { return interval{v, v} }

// span rounds ends that are out of range outwards.
func span(lo, hi int64) interval {
	return interval{max(-infinity, min(lo, infinity-1)), min(infinity, max(hi, 1-infinity))}
}

func (a interval) empty() bool              { return a.lo > a.hi }
func (a interval) bounded() bool            { return finite(a.lo) && finite(a.hi) }
func (a interval) has(v int64) bool         { return a.lo <= v && v <= a.hi }
func (a interval) magnitude() int64         { return max(abs(a.lo), abs(a.hi)) }
func (a interval) negated() interval        { return interval{-a.hi, -a.lo} }
func (a interval) meet(b interval) interval { return interval{max(a.lo, b.lo), min(a.hi, b.hi)} }
func (a interval) hull(b interval) interval { return interval{min(a.lo, b.lo), max(a.hi, b.hi)} }

func (a interval) plus(b interval) interval {
	lo, hi := a.lo+b.lo, a.hi+b.hi
	if min(a.lo, b.lo) == -infinity {
		lo = -infinity
	}
	if max(a.hi, b.hi) == infinity {
		hi = infinity
	}
	return span(lo, hi)
}

func (a interval) times(b interval) interval {
	p, q, r, s := times(a.lo, b.lo), times(a.lo, b.hi), times(a.hi, b.lo), times(a.hi, b.hi)
	return span(min(p, q, r, s), max(p, q, r, s))
}

// over holds every x for which x*y is in a for some y in b.
func (a interval) over(b interval) interval {
	switch {
	case b.hi < 0:
		return a.negated().over(b.negated())
	case b.has(0) && a.has(0):
		return everything()
	case b.has(0):
		return interval{-a.magnitude(), a.magnitude()}
	}
	upper := func(v int64) int64 {
		switch {
		case v == infinity:
			return v
		case v >= 0:
			return v / b.lo
		}
		return apply(opDiv, v, b.hi)
	}
	return interval{-upper(-a.lo), upper(a.hi)}
}

// width is how many bits hold the interval in two's complement.
func (a interval) width() int { return bits.Len64(uint64(max(a.hi, ^a.lo, 0))) + 1 }

// forward bounds a term from the ranges of its parts.
func forward(t Term, of func(Term) interval) interval {
	switch t.op {
	case opSymbol:
		if t.boolean {
			return interval{0, 1}
		} else if t.value > 0 {
			return interval{0, t.value - 1}
		}
		return everything()
	case opFloat, opFloatSum, opFloatIf:
		return everything()
	case opFloatNotPositive:
		return interval{0, 1}
	case opConstant, opSum:
		sum := point(t.value)
		for i, arg := range t.args {
			sum = sum.plus(of(arg).times(point(t.weights[i])))
		}
		return sum
	case opAnd:
		all := point(1)
		for _, arg := range t.args {
			all = all.times(of(arg))
		}
		return all
	case opNot, opZero:
		return interval{bit(of(t.args[0]) == point(0)), bit(of(t.args[0]).has(0))}
	case opNotPositive:
		return interval{bit(of(t.args[0]).hi <= 0), bit(of(t.args[0]).lo <= 0)}
	case opIf:
		if c := of(t.args[0]); c.lo == c.hi {
			return of(t.args[2-c.lo])
		}
		return of(t.args[1]).hull(of(t.args[2]))
	default:
		return forwardPair(t, of(t.args[0]), of(t.args[1]))
	}
}

func forwardPair(t Term, a, b interval) interval {
	switch {
	case t.op == opXor && a.lo == a.hi && b.lo == b.hi:
		return point(a.lo ^ b.lo)
	case t.op == opXor:
		return interval{0, 1}
	case t.op == opMul && t.args[0] == t.args[1]:
		return a.times(a).meet(interval{0, infinity})
	case t.op == opMul:
		return a.times(b)
	case b.has(0):
		return everything()
	case t.op == opMod:
		return interval{0, b.magnitude() - bit(b.bounded())}
	}
	return a.plus(interval{-b.magnitude(), 0}).over(b).meet(interval{-a.magnitude(), a.magnitude()})
}
