package truth_test

import (
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

func TestTablesMatchThePlainEvaluator(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, 11).Draw(t, "n")
		a := logictest.Statement(n, 2).Draw(t, "a")
		space, err := truth.NewSpace(n, logic.Classic)
		if err != nil {
			t.Fatal(err)
		}
		table := space.Table(a)
		rows := 0
		for wolves := range logic.Set(1) << n {
			if table.Has(int(wolves)) != a.Eval(wolves) {
				t.Fatalf("the table is wrong for werewolves %v", wolves.Slice())
			}
			if a.Eval(wolves) {
				rows++
			}
		}
		if table.Len() != rows {
			t.Fatalf("the table has %d bits, want %d", table.Len(), rows)
		}
	})
}

func TestSolveMatchesThePlainEvaluator(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		p := logictest.Puzzle(9).Draw(t, "puzzle")
		all := logictest.Solutions(p)
		for _, limit := range []int{1, 2, 1 << 20} {
			want := all[:min(limit, len(all))]
			if got, err := truth.Solve(p, limit); err != nil || !slices.Equal(got, want) {
				t.Fatalf("limit %d: got %v and error %v, want %v", limit, got, err, want)
			}
		}
	})
}

func TestLargestVillage(t *testing.T) {
	const n = truth.MaxVillagers
	p := logic.Puzzle{Variant: logic.Shill, Statements: make([][]logic.Statement, n)}
	p.Facts = []logic.Statement{logic.IsHuman(n - 1), logic.CountAll(logic.CountEq, n-1)}
	p.Statements[n-1] = []logic.Statement{logic.IsHuman(0)}
	want := []logic.Solution{{Wolves: logic.Everyone(n - 1), Shill: n - 1}}
	if got, err := truth.Solve(p, 2); err != nil || !slices.Equal(got, want) {
		t.Errorf("got %v and error %v, want %v", got, err, want)
	}
	p.Statements = append(p.Statements, nil)
	if _, err := truth.Solve(p, 2); err == nil || !strings.Contains(err.Error(), "use the SAT method") {
		t.Errorf("one villager more: got %v, want a refusal", err)
	}
}
