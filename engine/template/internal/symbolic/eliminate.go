package symbolic

import (
	"math"
	"slices"
)

// maxEquations bounds the work of elimination, which is cubic.
const maxEquations = 100

// consequences derives conditions that bound ints where ranges alone cannot:
// x+y == 10 and x-y == 2 give 2x == 12. It eliminates unbounded terms from the
// equations that b knows to hold.
func (s *Space) consequences(condition Term, b *bounds) Term {
	var rows, derived []Term
	for _, t := range reachable(condition) {
		if t.op == opZero && b.of(t) == point(1) && len(rows) < maxEquations {
			rows = append(rows, t.args[0])
		}
	}
	for i := range rows {
		_, args, weights := rows[i].linear()
		pivot := slices.IndexFunc(args, func(t Term) bool { return !b.of(t).bounded() })
		for j := range rows {
			_, others, factors := rows[j].linear()
			if pivot < 0 || j == i {
				continue
			}
			if k := slices.Index(others, args[pivot]); k >= 0 && safeToScale(rows[i]) && safeToScale(rows[j]) {
				common := gcd(weights[pivot], factors[k])
				rows[j] = s.weighted([]Term{rows[j], rows[i]}, []int64{weights[pivot] / common, -factors[k] / common})
				derived = append(derived, s.boundPowerDifference(rows[j]))
			}
		}
	}
	for _, row := range rows {
		derived = append(derived, s.Eq(row, s.Const(0)), s.boundPowerDifference(row))
	}
	return s.And(derived...)
}

// safeToScale reports whether a row can be multiplied by another's weight safely.
func safeToScale(row Term) bool {
	const most = 1 << 29
	offset, _, weights := row.linear()
	return abs(offset) < most && !slices.ContainsFunc(weights, func(w int64) bool { return abs(w) >= most })
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return abs(a)
}

// boundPowerDifference bounds x and y if the row says that x^n - y^n is a constant k
// other than 0. Different nth powers lie at least max(|x|, |y|)^(n-1) apart.
func (s *Space) boundPowerDifference(row Term) Term {
	offset, args, weights := row.linear()
	if offset == 0 || len(args) != 2 || weights[0] != -weights[1] {
		return s.Truth(true)
	}
	x, n := asPower(args[0])
	y, m := asPower(args[1])
	if n != m || n < 2 {
		return s.Truth(true)
	}
	most := abs(offset / weights[0])
	if n > 2 {
		most = int64(math.Sqrt(float64(most))) + 1
	}
	return s.And(s.Le(x, s.Const(most)), s.Le(s.Const(-most), x), s.Le(y, s.Const(most)), s.Le(s.Const(-most), y))
}

// asPower writes t as base^n, where t is base*base*...*base.
func asPower(t Term) (base Term, n int) {
	if t.op != opMul {
		return t, 1
	}
	base = t.args[0] // the older of the two factors
	rest := t
	for n = 1; rest != base && rest.op == opMul && rest.args[0] == base; n++ {
		rest = rest.args[1]
	}
	if rest != base {
		return t, 1
	}
	return base, n
}
