package symbolic

import "slices"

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
			if k := slices.Index(others, args[pivot]); k >= 0 && modest(rows[i]) && modest(rows[j]) {
				common := gcd(weights[pivot], factors[k])
				rows[j] = s.weighted([]Term{rows[j], rows[i]}, []int64{weights[pivot] / common, -factors[k] / common})
				derived = append(derived, s.squaresApart(rows[j]))
			}
		}
	}
	for _, row := range rows {
		derived = append(derived, s.Eq(row, s.Const(0)), s.squaresApart(row))
	}
	return s.And(derived...)
}

// modest reports whether a row can be multiplied by another's weight safely.
func modest(row Term) bool {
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

// squaresApart bounds x and y if the row says that x*x - y*y is a constant k
// other than 0: |x|+|y| divides k, so neither exceeds (|k|+1)/2.
func (s *Space) squaresApart(row Term) Term {
	offset, args, weights := row.linear()
	if offset == 0 || len(args) != 2 || weights[0] != -weights[1] {
		return s.Truth(true)
	}
	most := s.Const((abs(offset/weights[0]) + 1) / 2)
	var limits []Term
	for _, square := range args {
		if square.op != opMul || square.args[0] != square.args[1] {
			return s.Truth(true)
		}
		limits = append(limits, s.Le(square.args[0], most), s.Le(s.Neg(most), square.args[0]))
	}
	return s.And(limits...)
}
