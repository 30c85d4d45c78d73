package symbolic

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine/internal/enginetest/logictest"
)

func TestMain(m *testing.M) { logictest.RunSeeded(m) }

// formula is a term, and the same thing in plain Go.
type formula struct {
	term Term
	eval func(values []int64) int64
}

func euclid(a, b int64) (q, r int64) {
	q, r = a/b, a%b
	if r < 0 && b > 0 {
		return q - 1, r + b
	} else if r < 0 {
		return q + 1, r - b
	}
	return q, r
}

func draw(t *rapid.T, s *Space, symbols []Term, depth int) formula {
	if depth == 0 {
		if i := rapid.IntRange(0, len(symbols)).Draw(t, "leaf"); i < len(symbols) {
			return formula{symbols[i], func(v []int64) int64 { return v[i] }}
		}
		k := rapid.Int64Range(-40, 40).Draw(t, "constant")
		return formula{s.Const(k), func([]int64) int64 { return k }}
	}
	a, b, c := draw(t, s, symbols, depth-1), draw(t, s, symbols, depth-1), draw(t, s, symbols, 0)
	x, y, z := a.term, b.term, c.term
	sign := rapid.SampledFrom([]int64{1, -1}).Draw(t, "sign")
	divisor := s.Mul(s.Const(sign), s.Add(s.Mod(y, s.Const(70)), s.Const(1)))
	divide := func(x, y int64) (int64, int64) { _, r := euclid(y, 70); return euclid(x, sign*(r+1)) }
	cases := []struct {
		term Term
		eval func(x, y, z int64) int64
	}{
		{s.Add(x, y, z), func(x, y, z int64) int64 { return x + y + z }},
		{s.Mul(x, z), func(x, _, z int64) int64 { return x * z }},
		{s.Le(x, y), func(x, y, _ int64) int64 { return bit(x <= y) }},
		{s.Sub(x, y), func(x, y, _ int64) int64 { return x - y }},
		{s.Div(x, divisor), func(x, y, _ int64) int64 { q, _ := divide(x, y); return q }},
		{s.Mod(x, divisor), func(x, y, _ int64) int64 { _, r := divide(x, y); return r }},
		{s.Abs(x), func(x, _, _ int64) int64 { return max(x, -x) }},
		{s.If(x, y, z), func(x, y, z int64) int64 { return []int64{z, y}[bit(x != 0)] }},
		{s.Eq(x, y), func(x, y, _ int64) int64 { return bit(x == y) }},
		{s.Lt(x, y), func(x, y, _ int64) int64 { return bit(x < y) }},
		{s.And(x, y), func(x, y, _ int64) int64 { return bit(x != 0 && y != 0) }},
		{s.Or(x, y), func(x, y, _ int64) int64 { return bit(x != 0 || y != 0) }},
		{s.Xor(x, y), func(x, y, _ int64) int64 { return bit((x != 0) != (y != 0)) }},
		{s.Implies(x, y), func(x, y, _ int64) int64 { return bit(x == 0 || y != 0) }},
		{s.Distinct(x, y, z), func(x, y, z int64) int64 { return bit(x != y && y != z && x != z) }},
	}
	picked := cases[rapid.IntRange(0, 1000).Draw(t, "operator")%len(cases)]
	return formula{picked.term, func(v []int64) int64 { return picked.eval(a.eval(v), b.eval(v), c.eval(v)) }}
}

func within(s *Space, t Term, lo, hi int64) Term {
	return s.And(s.Le(s.Const(lo), t), s.Le(t, s.Const(hi)))
}

func rows(models []Model, symbols []Term) string {
	var all [][]int64
	for _, m := range models {
		var row []int64
		for _, symbol := range symbols {
			row = append(row, m.values[m.index[symbol]])
		}
		all = append(all, row)
	}
	return fmt.Sprint(all)
}

func TestSolveAndOptimizeMatchBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := NewSpace()
		s.onlySAT = rapid.Bool().Draw(t, "only SAT")
		symbols := []Term{s.Int("x"), s.Enum("e", 3), s.Bool("b")}
		lo := rapid.Int64Range(-90, 20).Draw(t, "lo")
		hi := lo + rapid.SampledFrom([]int64{70, 5, 0}).Draw(t, "width")
		condition := draw(t, s, symbols, rapid.IntRange(1, 3).Draw(t, "depth"))
		goal := draw(t, s, symbols, 2)
		var want [][]int64
		var scores []int64
		for i := range (hi - lo + 1) * 6 {
			if v := []int64{lo + i/6, i / 2 % 3, i % 2}; condition.eval(v) != 0 {
				want, scores = append(want, v), append(scores, goal.eval(v))
			}
		}
		conditions := []Term{within(s, symbols[0], lo, hi), condition.term}
		models, err := s.Solve(t.Context(), conditions, symbols, 0)
		if got := rows(models, symbols); err != nil || got != fmt.Sprint(want) {
			t.Fatalf("got %s and error %v, want %v", got, err, want)
		}
		for i, m := range models {
			if got, err := m.Value(goal.term); err != nil || got != scores[i] {
				t.Fatalf("the goal is %d with error %v, want %d", got, err, scores[i])
			}
		}
		maximize := rapid.Bool().Draw(t, "maximize")
		best, _, err := s.Optimize(t.Context(), conditions, symbols, goal.term, maximize)
		slices.Sort(scores)
		if maximize {
			slices.Reverse(scores)
		}
		if len(want) == 0 && !errors.Is(err, ErrNoSolution) || len(want) > 0 && (err != nil || best.Cmp(whole(scores[0])) != 0) {
			t.Fatalf("the best is %v with error %v, among %v", best, err, scores)
		}
	})
}

func TestBoundsAreInferred(t *testing.T) {
	s := NewSpace()
	x, y, m, k := s.Int("x"), s.Int("y"), s.Int("m"), s.Const
	even := s.Eq(s.Mod(x, k(2)), k(0))
	for want, conditions := range map[string][]Term{
		"[[6 4]]":         {s.Eq(s.Add(x, y), k(10)), s.Eq(s.Sub(x, y), k(2))},
		"[[1 7] [7 1]]":   {s.Eq(s.Mul(x, y), k(7)), s.Lt(k(0), x)},
		"[[-9 0] [50 0]]": {s.Or(s.Eq(x, k(-9)), s.Eq(x, k(50))), s.Not(y)},
		"[[2 2] [11 11]]": {s.Implies(even, within(s, x, 1, 2)), s.Or(even, within(s, x, 10, 11)), s.Eq(x, y)},
		"[[2 0] [3 1]]":   {within(s, x, 0, 3), within(s, y, 0, 3), s.Lt(y, x), s.Eq(s.Div(k(6), s.Sub(x, y)), k(3))},
		"[[-3 -2] [2 3]]": {s.Eq(m, s.Mul(s.Mul(x, x), x)), s.Eq(s.Add(m, k(19)), s.Mul(y, s.Mul(y, y)))},
		"[[16 18]]": {
			s.Lt(k(0), x), s.Lt(k(0), y), s.Eq(s.Add(m, k(100)), s.Mul(x, x)), s.Eq(s.Add(m, k(168)), s.Mul(y, y)),
		},
	} {
		models, err := s.Solve(t.Context(), conditions, []Term{x, y}, 0)
		if got := rows(models, []Term{x, y}); err != nil || got != want {
			t.Errorf("got %s and error %v, want %s", got, err, want)
		}
	}
}

func TestAGoalBoundsItsSymbols(t *testing.T) {
	s := NewSpace()
	x, y, k := s.Int("x"), s.Int("y"), s.Const
	conditions := []Term{s.Le(k(0), x), s.Le(k(0), y), s.Le(k(36), s.Mul(x, y))}
	best, model, err := s.Optimize(t.Context(), conditions, []Term{x, y}, s.Add(x, y), false)
	if got := rows([]Model{model}, []Term{x, y}); err != nil || best.Cmp(whole(12)) != 0 || got != "[[6 6]]" {
		t.Errorf("got %v at %s, and error %v", best, got, err)
	}
	_, _, err = s.Optimize(t.Context(), conditions, []Term{x, y}, x, true)
	if open, ok := errors.AsType[*UnboundedError](err); !ok || *open != (UnboundedError{"x", true}) {
		t.Errorf("got %v, want x unbounded above", err)
	}
}

func TestRefusals(t *testing.T) {
	for want, condition := range map[error]func(*Space, Term) Term{
		ErrTooMany:        func(s *Space, x Term) Term { return within(s, x, 0, 10) },
		ErrOverflow:       func(s *Space, x Term) Term { return s.And(within(s, x, 0, 1<<40), s.Mul(x, x)) },
		ErrDivisionByZero: func(s *Space, x Term) Term { return s.And(within(s, x, -1, 1), s.Div(s.Const(1), x)) },
		ErrTooLarge:       func(s *Space, x Term) Term { return s.Distinct(slices.Repeat([]Term{x}, 201)...) },
	} {
		s := NewSpace()
		x := s.Int("x")
		if _, err := s.Solve(t.Context(), []Term{condition(s, x)}, []Term{x}, 10); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}

func BenchmarkTooManySeatings(b *testing.B) {
	for b.Loop() {
		s := NewSpace()
		var seats []Term
		for i := range 9 {
			seats = append(seats, s.Enum(fmt.Sprint(i), 9))
		}
		if _, err := s.Solve(b.Context(), []Term{s.Distinct(seats...)}, seats, 0); !errors.Is(err, ErrTooMany) {
			b.Fatal(err)
		}
	}
}
