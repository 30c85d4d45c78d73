package cli

import (
	"context"
	"errors"
	"math"
	"runtime"
	"slices"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"
)

func seedsOf(t *testing.T, seed uint64, count int) (seeds []uint64) {
	synctest.Test(t, func(t *testing.T) {
		uneven := func(_ context.Context, seed uint64) (uint64, error) {
			time.Sleep(time.Duration(seed % 1000))
			return seed, nil
		}
		if err := stream(t.Context(), seed, count, uneven, func(seed uint64, _ bool) error {
			seeds = append(seeds, seed)
			return nil
		}); err != nil {
			t.Fatal(err)
		}
	})
	return seeds
}

func TestStreamKeepsOrderOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := seedsOf(t, 1, 1000)
	runtime.GOMAXPROCS(7)
	if got := seedsOf(t, 1, 1200); len(got) != 1200 || !slices.Equal(got[:1000], want) {
		t.Error("seven cores gave other items than one")
	}
}

func TestNearSeedsShareNothing(t *testing.T) {
	all := slices.Concat(seedsOf(t, 0, 500), seedsOf(t, 1, 500), seedsOf(t, 2, 500))
	slices.Sort(all)
	if distinct := len(slices.Compact(all)); distinct != 1500 {
		t.Errorf("%d distinct seeds, want 1500", distinct)
	}
}

func TestStreamRunsOnlyALittleAheadAndStopsWithItsReader(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var built atomic.Int64
		closed := errors.New("closed pipe")
		err := stream(t.Context(), 1, math.MaxInt,
			func(context.Context, uint64) (int64, error) { return built.Add(1), nil },
			func(int64, bool) error { synctest.Wait(); return closed })
		if most := int64(runtime.GOMAXPROCS(0)*aheadPerCore + 2); !errors.Is(err, closed) || built.Load() > most {
			t.Errorf("built %d items, want at most %d; error %v", built.Load(), most, err)
		}
	})
}
