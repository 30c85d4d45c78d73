package sat

import (
	"context"
	"errors"
	"maps"
	"sync"
	"testing"

	"pgregory.net/rapid"
)

func TestEnumerateMatchesBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var c CNF
		vars := c.Vars(rapid.IntRange(1, 8).Draw(t, "variables"))
		clauses := rapid.SliceOfN(literals(vars, 5), 0, 12).Draw(t, "clauses")
		over, assumed := literals(vars, 8).Draw(t, "over"), literals(vars, 2).Draw(t, "assumed")
		for _, clause := range clauses {
			c.Clause(clause...)
		}
		project := func(m Model) (values [8]bool) {
			for i, l := range over {
				values[i] = m.Value(l)
			}
			return values
		}

		want := map[[8]bool]int{}
		for bits := range 1 << len(vars) {
			m := Model{[]bool{true}}
			for i := range vars {
				m.values = append(m.values, bits>>i&1 != 0)
			}
			holds := countTrue(m, assumed) == len(assumed)
			for _, clause := range clauses {
				holds = holds && countTrue(m, clause) > 0
			}
			if holds {
				want[project(m)] = 1
			}
		}

		models, err := c.Enumerate(t.Context(), over, 1000, assumed...)
		got := map[[8]bool]int{}
		for _, m := range models {
			got[project(m)]++
		}
		if err != nil || !maps.Equal(got, want) {
			t.Fatalf("got %v and error %v, want %v", got, err, want)
		}
		if _, found, err := c.Solve(t.Context(), assumed...); err != nil || found != (len(want) > 0) {
			t.Fatalf("Solve gives %t and error %v, with %d models", found, err, len(want))
		}
	})
}

// Seating six guests on five chairs fails only after many learnt clauses, which
// is where unlocked solvers corrupt each other.
func TestConcurrentSearches(t *testing.T) {
	var c CNF
	guests := make([][]Lit, 6)
	for g := range guests {
		guests[g] = c.Vars(5)
		c.ExactlyOne(guests[g]...)
		for _, other := range guests[:g] {
			for chair := range other {
				c.Clause(other[chair].Not(), guests[g][chair].Not())
			}
		}
	}
	var group sync.WaitGroup
	for range 16 {
		group.Go(func() {
			if _, found, err := c.Solve(t.Context()); found || err != nil {
				t.Errorf("got a model: %t, and error %v", found, err)
			}
		})
	}
	group.Wait()
}

// cancelOnWait is cancelled as soon as something waits for it.
type cancelOnWait struct {
	context.Context
	cancel context.CancelFunc
}

func (c cancelOnWait) Done() <-chan struct{} {
	c.cancel()
	return c.Context.Done()
}

func TestWaitingForTheLockCanBeCancelled(t *testing.T) {
	lock <- struct{}{}
	defer func() { <-lock }()
	ctx, cancel := context.WithCancel(t.Context())
	if _, _, err := new(CNF).Solve(cancelOnWait{ctx, cancel}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestPanicBecomesAnErrorAndFreesTheLock(t *testing.T) {
	if err := locked(t.Context(), func() { panic("broken") }); !errors.Is(err, ErrSolver) {
		t.Errorf("got %v, want ErrSolver", err)
	}
	if len(lock) != 0 {
		t.Error("the lock is still held")
	}
}

func TestWrongModelIsNoticed(t *testing.T) {
	m := Model{[]bool{true, false}}
	if !m.satisfies([][]int{{1}, {-1, -2}}) || m.satisfies([][]int{{1}, {-1, 2}}) {
		t.Error("a model is misjudged")
	}
}
