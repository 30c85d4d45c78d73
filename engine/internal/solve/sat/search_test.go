package sat

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"sync"
	"testing"
	"time"
)

// pigeonhole seats one guest more than there are chairs.
func pigeonhole(chairs int) *CNF {
	var c CNF
	guests := make([][]Lit, chairs+1)
	for g := range guests {
		guests[g] = c.Vars(chairs)
		c.Clause(guests[g]...)
		for _, other := range guests[:g] {
			for chair := range other {
				c.Clause(other[chair].Not(), guests[g][chair].Not())
			}
		}
	}
	return &c
}

func TestInterleavedSearchesAgreeWithGophersat(t *testing.T) {
	var group sync.WaitGroup
	for seed := range uint64(40) {
		group.Go(func() {
			var c CNF
			random, vars, search := rand.New(rand.NewPCG(seed, 0)), c.Vars(60), c.Search(math.MaxInt)
			pick := func() Lit { return vars[random.IntN(len(vars))] * Lit(1-2*random.IntN(2)) }
			for range 7 {
				for range 40 {
					c.Clause(pick(), pick(), pick())
				}
				assumed := pick()
				_, want, _ := c.Solve(t.Context(), assumed)
				m, found, err := search.Solve(t.Context(), assumed)
				if err != nil || found != want || found && (!m.satisfies(c.clauses()) || !m.Value(assumed)) {
					t.Errorf("seed %d: got a model: %t, and error %v; want %t and a true model", seed, found, err, want)
				}
			}
		})
	}
	group.Wait()
}

// signalOnPoll tells when a search has begun.
type signalOnPoll struct {
	context.Context
	signal func()
}

func (c signalOnPoll) Err() error {
	c.signal()
	return c.Context.Err()
}

// startEndlessSearch returns a function that cancels it and gives its error.
func startEndlessSearch(ctx context.Context) (stop func() error) {
	ctx, cancel := context.WithCancel(ctx)
	started, ended := make(chan struct{}), make(chan error)
	go func() {
		watched := signalOnPoll{ctx, sync.OnceFunc(func() { close(started) })}
		_, _, err := pigeonhole(20).Search(math.MaxInt).Solve(watched, True)
		ended <- err
	}()
	<-started
	return func() error {
		cancel()
		return <-ended
	}
}

func TestAnEndlessSearchBlocksNobodyAndCanBeCancelled(t *testing.T) {
	stop := startEndlessSearch(t.Context())
	if _, found, err := pigeonhole(4).Solve(t.Context()); found || err != nil {
		t.Errorf("got a model: %t, and error %v", found, err)
	}
	if err := stop(); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func TestSearchStopsAtItsWorkLimit(t *testing.T) {
	if _, _, err := pigeonhole(20).Search(10_000).Solve(t.Context(), True); !errors.Is(err, ErrTooHard) {
		t.Errorf("got %v, want ErrTooHard", err)
	}
}

func TestSearchStaysRightAfterForgetting(t *testing.T) {
	search := pigeonhole(7).Search(math.MaxInt)
	search.keep = 50
	if _, found, err := search.Solve(t.Context(), True); found || err != nil || search.keep == 50 {
		t.Errorf("got a model: %t, and error %v, keeping %d clauses", found, err, search.keep)
	}
}

func BenchmarkSolveBesideAnEndlessSearch(b *testing.B) {
	stop, small := startEndlessSearch(b.Context()), pigeonhole(3)
	var longest time.Duration
	for b.Loop() {
		start := time.Now()
		if _, _, err := small.Solve(b.Context()); err != nil {
			b.Error(err)
		}
		longest = max(longest, time.Since(start))
	}
	b.ReportMetric(longest.Seconds()*1000, "longest-ms")
	if err := stop(); !errors.Is(err, context.Canceled) {
		b.Error(err)
	}
}
