// Package clash finds a smallest set of conditions that cannot all hold.
//
// It first drops conditions for as long as the rest still clash. It then looks
// for a smaller set by implicit hitting sets: a clash has one of the conditions
// that any world breaks, so it tries the sets that do so for every world seen.
package clash

import (
	"context"
	"errors"
	"slices"

	"werewolf/engine/internal/solve/bounded"
)

// Oracle looks for a world that fits the chosen conditions, which are in order,
// and returns all the conditions that it breaks.
type Oracle func(chosen []int) (broken []int, fits bool, err error)

// Result is a set of conditions that clash.
type Result struct {
	Conditions []int
	Minimal    bool // none can be dropped
	Smallest   bool // no fewer clash
}

// Find returns the best that the context's budget allows, given the conditions
// 0, 1, 2 and so on, which clash.
func Find(ctx context.Context, conditions []int, oracle Oracle) (Result, error) {
	f := finder{ctx: ctx, oracle: oracle, best: conditions}
	err := f.shrink()
	minimal := err == nil
	slices.SortStableFunc(f.worlds, func(a, b []int) int { return len(a) - len(b) })
	for size := 1; err == nil && size < len(f.best); size++ {
		f.state = make([]state, len(conditions))
		_, err = f.extend(nil, size)
	}
	result := Result{f.best, minimal, err == nil}
	if errors.Is(err, bounded.ErrOverBudget) {
		err = nil
	}
	return result, err
}

type state uint8

const (
	free state = iota
	taken
	barred
)

type finder struct {
	ctx    context.Context
	oracle Oracle
	best   []int
	worlds [][]int // what each breaks
	state  []state // by condition
}

// shrink drops runs of conditions, ever shorter, down to single ones.
func (f *finder) shrink() error {
	for run := (len(f.best) + 1) / 2; run > 0; run /= 2 {
		for i := 0; i < len(f.best); {
			rest := slices.Concat(f.best[:i], f.best[min(i+run, len(f.best)):])
			broken, fits, err := f.oracle(rest)
			switch {
			case err != nil:
				return err
			case fits:
				f.worlds, i = append(f.worlds, broken), i+run
			default:
				f.best = rest
			}
		}
	}
	return nil
}

// extend adds up to spare conditions to chosen, and reports whether that gave a clash.
func (f *finder) extend(chosen []int, spare int) (bool, error) {
	options, needed, steps := f.unmet()
	if err := bounded.Spend(f.ctx, steps); err != nil || needed > spare {
		return false, err
	}
	if needed == 0 {
		sorted := slices.Sorted(slices.Values(chosen))
		broken, fits, err := f.oracle(sorted)
		if err == nil && !fits {
			f.best = sorted
			return true, nil
		}
		if err == nil {
			err = f.addWorld(sorted, broken)
		}
		if err != nil {
			return false, err
		}
		return f.extend(chosen, spare)
	}
	for _, c := range options {
		f.state[c] = taken
		if found, err := f.extend(append(chosen, c), spare-1); found || err != nil {
			return found, err
		}
		f.state[c] = barred
	}
	for _, c := range options {
		f.state[c] = free
	}
	return false, nil
}

// addWorld records a world that fits chosen and as much else as it can, since
// the fewer conditions a world breaks, the fewer sets are left to try.
func (f *finder) addWorld(chosen, broken []int) error {
	for _, c := range broken {
		if !slices.Contains(broken, c) {
			continue
		}
		more := append(slices.Clone(chosen), c)
		slices.Sort(more)
		fewer, fits, err := f.oracle(more)
		if err != nil {
			return err
		}
		if fits {
			chosen = more
			if len(fewer) < len(broken) {
				broken = fewer
			}
		}
	}
	at, _ := slices.BinarySearchFunc(f.worlds, len(broken), func(w []int, n int) int { return len(w) - n })
	f.worlds = slices.Insert(f.worlds, at, broken)
	return nil
}

// unmet looks at the worlds that break nothing taken. It returns the shortest
// list of free conditions that one breaks, and how many more must be taken at least.
func (f *finder) unmet() (options []int, needed, steps int) {
	counted := make([]bool, len(f.state))
	var shortest []int
	fewest := len(f.state) + 1
	steps = 10 + len(f.state)/16
	for _, broken := range f.worlds {
		steps += 1 + len(broken)/4
		if slices.ContainsFunc(broken, func(c int) bool { return f.state[c] == taken }) {
			continue
		}
		left, apart := 0, true
		for _, c := range broken {
			if f.state[c] == free {
				left, apart = left+1, apart && !counted[c]
			}
		}
		if left < fewest {
			shortest, fewest = broken, left
		}
		if apart {
			needed++
			for _, c := range broken {
				counted[c] = true
			}
		}
	}
	return slices.DeleteFunc(slices.Clone(shortest), func(c int) bool { return f.state[c] != free }), needed, steps
}
