package symbolic

import (
	"errors"
	"fmt"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

// A line is a*x + b*y + c*n + d, for floats x and y and an int n.
type line [4]int64

// A corner is x/scale, y/scale and n.
type corner struct{ x, y, n, scale int64 }

func (l line) at(p corner) int64 { return l[0]*p.x + l[1]*p.y + (l[2]*p.n+l[3])*p.scale }

// corners lists where any two lines cross.
func corners(lines []line, n int64) (all []corner) {
	for _, k := range lines {
		for _, l := range lines {
			if det, u, v := k[0]*l[1]-k[1]*l[0], -k[2]*n-k[3], -l[2]*n-l[3]; det > 0 {
				all = append(all, corner{u*l[1] - v*k[1], k[0]*v - l[0]*u, n, det})
			}
		}
	}
	return all
}

// Each face that the lines cut from the box is cheapest at a corner, or just off one. So trying those
// points decides strict comparisons too.
func TestFloatsAgreeWithVertexEnumeration(t *testing.T) {
	outcomes := map[string]int{}
	for seed := range uint64(150) {
		random, s := rand.New(rand.NewPCG(seed, 1)), NewSpace()
		x, y, n := s.Float("x"), s.Float("y"), s.Int("n")
		draw := func() line {
			return line{random.Int64N(7) - 3, random.Int64N(7) - 3, random.Int64N(3) - 1, random.Int64N(7) - 3}
		}
		term := func(l line) Term { return s.floatSum([]Term{x, y, n, s.Const(1)}, wholes(l[:])) }
		lines := []line{{1, 0, 0, -2}, {-1, 0, 0, -2}, {0, 1, 0, -2}, {0, -1, 0, -2}, draw(), draw(), draw(), draw()}
		zero, kinds := s.Const(0), make([]int, len(lines))
		var tests []Term
		for i, l := range lines {
			if i >= 4 {
				kinds[i] = min(random.IntN(6), 3)
			}
			comparisons := []Term{s.Le(term(l), zero), s.Lt(term(l), zero), s.Not(s.Eq(term(l), zero)), s.Eq(term(l), zero)}
			tests = append(tests, comparisons[kinds[i]])
		}
		conditions := append(slices.Clone(tests[:5]), within(s, n, 0, 1), s.Or(tests[5], tests[6]),
			s.Eq(s.If(tests[7], term(lines[5]), zero), zero), s.Or(tests[7], tests[6]))
		holds := func(p corner) bool {
			var is [8]bool
			for i, l := range lines {
				v := l.at(p)
				is[i] = [...]bool{v <= 0, v < 0, v != 0, v == 0}[kinds[i]]
			}
			return !slices.Contains(is[:5], false) && (is[5] || is[6]) && (!is[7] || lines[5].at(p) == 0) && (is[7] || is[6])
		}
		goal, points, endless := draw(), map[string]bool{}, false
		cost := func(p corner) *big.Rat { return big.NewRat(goal.at(p), p.scale) }
		var least, leastReached *big.Rat
		lower := func(best, other *big.Rat) *big.Rat {
			if best == nil || other.Cmp(best) < 0 {
				return other
			}
			return best
		}
		for n := range int64(2) {
			all := slices.DeleteFunc(corners(lines, n), func(p corner) bool { return max(abs(p.x), abs(p.y)) > 2*p.scale })
			for _, p := range all {
				near := false
				for j, q := range all {
					for _, r := range all[j:] {
						// A point just off p, towards the middle of q and r.
						const weight = 1 << 24
						u, v, w := weight*q.scale*r.scale, p.scale*r.scale, p.scale*q.scale
						m := corner{u*p.x + v*q.x + w*r.x, u*p.y + v*q.y + w*r.y, n, (weight + 2) * p.scale * q.scale * r.scale}
						if holds(m) {
							near, endless = true, endless || m.x*p.scale != p.x*m.scale || m.y*p.scale != p.y*m.scale
						}
					}
				}
				if near {
					least = lower(least, cost(p))
				}
				if holds(p) {
					leastReached = lower(leastReached, cost(p))
					points[fmt.Sprint(big.NewRat(p.x, p.scale), big.NewRat(p.y, p.scale), n)] = true
				}
			}
		}
		models, err := s.Solve(t.Context(), conditions, []Term{x, y, n}, 0)
		if endless != errors.Is(err, ErrTooMany) || !endless && (err != nil || len(models) != len(points)) {
			t.Fatalf("seed %d: got %d solutions and error %v, want %v, endless: %t", seed, len(models), err, points, endless)
		}
		for _, m := range models {
			if !points[fmt.Sprint(m.floats[x], m.floats[y], m.values[0])] {
				t.Fatalf("seed %d: %v is not among %v", seed, m, points)
			}
			outcomes["listed"]++
		}
		best, _, err := s.Optimize(t.Context(), conditions, nil, term(goal), false)
		switch {
		case least == nil && errors.Is(err, ErrNoSolution):
			outcomes["none"]++
		case least != nil && err == nil && best.Cmp(least) == 0 && reaches(t, s, conditions, term(goal), least):
			outcomes["best"]++
		case least != nil && errors.Is(err, ErrNoBest) && (leastReached == nil || leastReached.Cmp(least) > 0) &&
			!reaches(t, s, conditions, term(goal), least):
			outcomes["out of reach"]++
		default:
			t.Fatalf("seed %d: got %v and error %v, want %v", seed, best, err, least)
		}
	}
	if len(outcomes) != 4 {
		t.Errorf("an outcome never came up: %v", outcomes)
	}
}

func reaches(t *testing.T, s *Space, conditions []Term, goal Term, value *big.Rat) bool {
	t.Helper()
	models, err := s.Solve(t.Context(), append(slices.Clone(conditions), s.Eq(goal, s.Fraction(value))), nil, 0)
	return len(models) > 0 || errors.Is(err, ErrTooMany)
}
