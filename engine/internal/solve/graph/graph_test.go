package graph

import (
	"context"
	"errors"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/encode"
	"werewolf/engine/internal/syntax/parse"
)

func numbered(n int) []string {
	names := make([]string, n)
	for v := range names {
		names[v] = "V" + strconv.Itoa(v)
	}
	return names
}

// puzzle reads testimonies such as "HUMAN(1) WOLF(3)".
func puzzle(t *testing.T, testimonies ...string) logic.Puzzle {
	p := logic.Puzzle{Statements: make([][]logic.Statement, len(testimonies))}
	for v, testimony := range testimonies {
		for text := range strings.FieldsSeq(testimony) {
			s, err := parse.Statement(text)
			if err != nil {
				t.Fatal(err)
			}
			p.Statements[v] = append(p.Statements[v], s)
		}
	}
	return p
}

func randomPuzzle(r *rand.Rand, n int) logic.Puzzle {
	wolfShare, least := r.Float64(), r.IntN(3)
	atom := func() logic.Statement {
		if r.Float64() < wolfShare {
			return logic.IsWolf(r.IntN(n))
		}
		return logic.IsHuman(r.IntN(n))
	}
	p := logic.Puzzle{Statements: make([][]logic.Statement, n)}
	for v := range n {
		for range least + r.IntN(3) {
			p.Statements[v] = append(p.Statements[v], atom())
		}
	}
	for r.IntN(4) == 0 {
		p.Facts = append(p.Facts, logictest.Statement(n, r.IntN(3)).Example(r.Int()))
	}
	return p
}

func TestAgreesWithSAT(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	var bySolutions [3]int
	byRule := map[Rule]int{}
	for range 10_000 {
		p := randomPuzzle(r, 1+r.IntN(9))
		want, err := encode.Solve(t.Context(), p, 512)
		if err != nil {
			t.Fatal(err)
		}
		got, err := Solve(t.Context(), p, numbered(p.Villagers()), 512)
		slices.SortFunc(got.Solutions, logic.CompareSolutions)
		if err != nil || !slices.Equal(got.Solutions, want) {
			t.Fatalf("%v: got %v, %v; want %v\n%v", p, got.Solutions, err, want, got.Steps)
		}
		if refuted := strings.HasSuffix(got.Steps[len(got.Steps)-1].Text, "contradiction.") ||
			strings.HasPrefix(got.Steps[len(got.Steps)-1].Text, "No roles"); refuted != (len(want) == 0) {
			t.Fatalf("%v has %d solutions, but the trace is %v", p, len(want), got.Steps)
		}
		bySolutions[min(len(want), 2)]++
		for _, step := range got.Steps {
			byRule[step.Rule]++
		}
	}
	t.Log(bySolutions, byRule)
	if slices.Min(bySolutions[:]) < 1000 || len(byRule) != 8 {
		t.Errorf("the sample is too narrow: %v by solutions, %v by rule", bySolutions, byRule)
	}
}

func TestLargeVillages(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 50 {
		p := randomPuzzle(r, logic.MaxVillagers)
		want, satErr := encode.Solve(t.Context(), p, 3)
		got, err := Solve(t.Context(), p, numbered(p.Villagers()), 3)
		if err != nil || satErr != nil || len(got.Solutions) != len(want) {
			t.Fatalf("%v: got %d solutions, %v; want %d, %v", p, len(got.Solutions), err, len(want), satErr)
		}
		for _, s := range got.Solutions {
			if !p.Consistent(s) {
				t.Fatalf("%v is no solution of %v", s, p)
			}
		}
	}
}

func TestTraceUsesTheRulesThatMatter(t *testing.T) {
	for name, test := range map[string]struct {
		testimonies []string
		want        []Rule
	}{
		"a union makes a loop": {
			[]string{"HUMAN(1)", "WOLF(0)"},
			[]Rule{RuleNodeUnion, RuleBasicScheme, RuleValuableArrow},
		},
		"a contradiction hides the rest": {
			[]string{"WOLF(0) HUMAN(1)", "", "WOLF(2)"},
			[]Rule{RuleBasicScheme, RuleValuableArrow},
		},
		"a silent villager is settled": {
			[]string{"WOLF(0) HUMAN(1)", ""},
			[]Rule{RuleBasicScheme, RuleCrossingOut, RuleValuableArrow},
		},
		"a silent villager is free": {[]string{""}, []Rule{RuleSearch, RuleSearch, RuleSearch}},
	} {
		result, err := Solve(t.Context(), puzzle(t, test.testimonies...), numbered(len(test.testimonies)), 2)
		var got []Rule
		for _, step := range result.Steps {
			got = append(got, step.Rule)
		}
		if err != nil || !slices.Equal(got, test.want) {
			t.Errorf("%s: got %v, %v; want %v", name, result.Steps, err, test.want)
		}
	}
}

func TestStopsWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Solve(ctx, puzzle(t, "", ""), numbered(2), 2); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestDOTEscapesNames(t *testing.T) {
	got, err := DOT(puzzle(t, "WOLF(1)", "HUMAN(0)"), []string{`A"]; x \N`, "B&lt;"})
	for _, want := range []string{`0 [label="A\"]; x \\N"];`, `1 [label="B&amp;lt;"];`, "0 -> 1 [style=dashed];", "1 -> 0 [style=solid];"} {
		if err != nil || !strings.Contains(got, want) {
			t.Errorf("want %s in %s (%v)", want, got, err)
		}
	}
}
