//go:build !race

package grid

import (
	"errors"
	"math/rand/v2"
	"testing"

	"werewolf/engine"
)

func TestSlowSolveAgreesWithEveryArrangement(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	outcomes := map[error]int{}
	for range 12 {
		var p Puzzle
		s, left := randomGrid(random), arrangements()
		for len(left) > 0 && len(p.Clues) < 64 {
			c := randomClue(random, randomGrid(random))
			if len(left) > 1 && !obeys(&s, c) {
				continue
			}
			before := len(left)
			p.Clues, left = append(p.Clues, c), survivors(left, c)
			if len(left) > 20 || len(left) == before {
				continue
			}
			if got, err := Solve(t.Context(), p, 21); err != nil || !sameSolutions(got, left) {
				t.Fatalf("%v: got %v, %v; want %v", p, got, err, left)
			}
			want := []error{engine.ErrNoSolution, nil, engine.ErrManySolutions}[min(len(left), 2)]
			if _, err := Verify(t.Context(), p); !errors.Is(err, want) {
				t.Fatalf("%v: got %v, want %v", p, err, want)
			}
			outcomes[want]++
		}
	}
	if len(outcomes) != 3 {
		t.Errorf("not every outcome was met: %v", outcomes)
	}
}
