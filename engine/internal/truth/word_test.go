package truth_test

import (
	"testing"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

func TestTotalsWordMatchesTable(t *testing.T) {
	for _, n := range []int{3, 8} {
		space, err := truth.NewSpace(n, logic.Classic)
		if err != nil {
			t.Fatal(err)
		}
		for scope := logic.Set(1); scope <= logic.Everyone(n); scope++ {
			for count := range scope.Len() + 1 {
				for w, want := range space.Table(logic.Count(logic.CountLE, scope, count)) {
					if got := space.TotalsWord(scope, 2<<count-1, w); got != want {
						t.Fatalf("at most %d of %b, word %d: got %x, want %x", count, scope, w, got, want)
					}
				}
			}
		}
	}
}
