package symbolic

import (
	"errors"
	"math/rand/v2"
	"testing"
)

func TestSampleReachesEveryModel(t *testing.T) {
	s := NewSpace()
	x, flag := s.Int("x"), s.Bool("flag")
	conditions := []Term{s.Le(s.Const(-100), x), s.Le(x, s.Const(100)), s.Eq(s.Mod(x, s.Const(100)), s.Const(0))}
	random := rand.New(rand.NewPCG(1, 2))
	seen := map[int64]bool{}
	for range 100 {
		m, err := s.Sample(t.Context(), conditions, []Term{x, flag}, random)
		if err != nil {
			t.Fatal(err)
		}
		sum, err := m.Value(s.Add(x, flag))
		if err != nil {
			t.Fatal(err)
		}
		seen[sum] = true
	}
	if len(seen) != 6 {
		t.Errorf("got %v, want three values of x with two of flag", seen)
	}
}

func TestRemaindersBoundAnInt(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	finiteCases := 0
	for range 200 {
		s := NewSpace()
		x := s.Int("x")
		var conditions []Term
		for range 3 {
			test := s.Eq(s.Mod(s.Add(x, s.Const(random.Int64N(2))), s.Const(2+random.Int64N(3))), s.Const(0))
			if random.IntN(2) == 0 {
				test = s.Not(test)
			}
			low := random.Int64N(20) - 10
			conditions = append(conditions, s.Implies(test, s.And(s.Le(s.Const(low), x), s.Le(x, s.Const(low+5)))))
		}
		want, endless := 0, false
		for n := int64(-100); n <= 100; n++ {
			if holds, _ := (Model{index: map[Term]int{x: 0}, values: []int64{n}}).Value(s.And(conditions...)); holds == 1 {
				want, endless = want+1, endless || abs(n) > 50
			}
		}
		models, err := s.Solve(t.Context(), conditions, []Term{x}, 0)
		if endless != errors.Is(err, ErrTooMany) || !endless && (err != nil || len(models) != want) {
			t.Fatalf("got %d models and %v, want %d (endless: %v)", len(models), err, want, endless)
		}
		if !endless {
			finiteCases++
		}
	}
	if finiteCases < 20 {
		t.Errorf("only %d cases had finitely many solutions", finiteCases)
	}
}
