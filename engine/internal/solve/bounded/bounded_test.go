package bounded

import (
	"errors"
	"math/rand/v2"
	"slices"
	"testing"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/encode"
)

func statement(r *rand.Rand, n, depth int) logic.Statement {
	scope := logic.Set(r.Uint64()) & logic.Everyone(n)
	switch form := logic.Form(r.IntN(int(logic.NumForms))); {
	case form.HasCount():
		return logic.Count(form, scope.With(r.IntN(n)), r.IntN(scope.Len()+2))
	case form.HasScope():
		return logic.Count(form, scope.With(r.IntN(n)), 0)
	case depth > 0 && form.IsPair():
		return logic.Pair(form, statement(r, n, depth-1), statement(r, n, depth-1))
	case depth > 0 && form == logic.Not:
		return logic.Negate(statement(r, n, depth-1))
	case form == logic.Human:
		return logic.IsHuman(r.IntN(n))
	}
	return logic.IsWolf(r.IntN(n))
}

func TestBothSearchesAgreeWithTryingEveryWorld(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 200 {
		n := 1 + r.IntN(12)
		some := func() logic.Set { return logic.Set(r.Uint64()&r.Uint64()) & logic.Everyone(n) }
		q := logic.Question{Unheard: some(), NotShill: some()}
		q.Variant, q.Statements = logic.Variant(r.IntN(3)), make([][]logic.Statement, n)
		for v := range n {
			for range [...]int{0, 1, 1, 2, 2, 3}[r.IntN(6)] {
				q.Statements[v] = append(q.Statements[v], statement(r, n, 2))
			}
		}
		for range r.IntN(3) {
			q.Facts = append(q.Facts, statement(r, n, 2))
		}
		var want []logic.Solution
		for wolves := range logic.Set(1) << n {
			for shill := logic.NoShill; shill < n; shill++ {
				if s := (logic.Solution{Wolves: wolves, Shill: shill}); q.Fits(s) {
					want = append(want, s)
				}
			}
		}
		const all = 1 << 20
		var tried, learned []logic.Solution
		for search, done := newBacktracker(q), false; !done; {
			tried, _, done = search.run(100, all)
		}
		for search, done := encode.NewSearch(q), false; !done; {
			var err error
			if learned, _, done, err = search.Run(t.Context(), 20_000, all); err != nil {
				t.Fatal(err)
			}
		}
		for _, got := range [][]logic.Solution{tried, learned} {
			if slices.SortFunc(got, logic.CompareSolutions); !slices.Equal(got, want) {
				t.Fatalf("%+v: %d by backtracking and %d by learning, want %d", q, len(tried), len(learned), len(want))
			}
		}
	}
}

func TestBudget(t *testing.T) {
	parities := func(each int) logic.Puzzle {
		r := rand.New(rand.NewPCG(3, 4))
		p := logic.Puzzle{Statements: make([][]logic.Statement, logic.MaxVillagers)}
		for v := range p.Statements {
			for range each {
				p.Statements[v] = append(p.Statements[v], logic.Count(logic.CountOdd, logic.Set(r.Uint64()), 0))
			}
		}
		return p
	}
	reports := 0
	meter := Meter{Limit: 3_000_000, Progress: func(int64) { reports++ }}
	if _, err := Solve(WithMeter(t.Context(), meter), parities(1), 2); err != nil {
		t.Errorf("parity equations: %v", err)
	}
	if _, err := Solve(WithMeter(t.Context(), meter), parities(2), 2); !errors.Is(err, ErrOverBudget) || reports == 0 {
		t.Errorf("pairs of parities: %v after %d reports of progress", err, reports)
	}
}
