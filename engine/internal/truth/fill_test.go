package truth_test

import (
	"slices"
	"testing"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

func TestFillPairMatchesTable(t *testing.T) {
	for _, n := range []int{3, 8} {
		space, err := truth.NewSpace(n, logic.Classic)
		if err != nil {
			t.Fatal(err)
		}
		got := space.Worlds()
		for form := logic.Imp; form.IsPair(); form++ {
			space.FillPair(got, form, n-1, 1)
			if want := space.Table(logic.Pair(form, logic.IsWolf(n-1), logic.IsWolf(1))); !slices.Equal(got, want) {
				t.Errorf("%v among %d: got %x, want %x", form, n, got, want)
			}
		}
	}
}
