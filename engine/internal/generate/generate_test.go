package generate_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/logictest"
)

func TestPuzzlesMeetTheirConfig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(4, 10).Draw(t, "villagers")
		c := generate.Config{Villagers: n}
		c.MinStatements = rapid.IntRange(1, 3).Draw(t, "min statements")
		c.MaxStatements = rapid.IntRange(c.MinStatements, 3).Draw(t, "max statements")
		c.MinWolves = rapid.IntRange(1, n-1).Draw(t, "min wolves")
		c.MaxWolves = rapid.IntRange(c.MinWolves, n-1).Draw(t, "max wolves")
		p, err := generate.Generate(t.Context(), c, rapid.Uint64().Draw(t, "seed"))
		if err != nil {
			t.Fatal(err)
		}
		solutions := logictest.Solutions(p)
		if p.Villagers() != n || len(solutions) != 1 {
			t.Fatalf("%v has the solutions %v", p, solutions)
		}
		if wolves := solutions[0].Wolves.Len(); wolves < c.MinWolves || wolves > c.MaxWolves {
			t.Fatalf("%v has %d werewolves", p, wolves)
		}
		said := map[string]bool{}
		for speaker, testimony := range p.Statements {
			if len(testimony) < c.MinStatements || len(testimony) > c.MaxStatements {
				t.Fatalf("villager %d says %v", speaker, testimony)
			}
			for _, s := range testimony {
				table := tableOf(s, n)
				constant := !strings.Contains(table, "0") || !strings.Contains(table, "1")
				if constant || said[table] || s.Involves(n).Has(speaker) {
					t.Fatalf("%v: %v is constant, a repeat, or about its speaker", p, s)
				}
				said[table] = true
			}
		}
	})
}

func tableOf(s logic.Statement, n int) string {
	table := []byte(strings.Repeat("0", 1<<n))
	for wolves := range table {
		if s.Eval(logic.Set(wolves)) {
			table[wolves] = '1'
		}
	}
	return string(table)
}

func TestSeedDecidesThePuzzle(t *testing.T) {
	seen := map[string]bool{}
	forms := map[logic.Form]bool{}
	for seed := range uint64(200) {
		first, err1 := generate.Generate(t.Context(), generate.Config{}, seed)
		again, err2 := generate.Generate(t.Context(), generate.Config{}, seed)
		if err := errors.Join(err1, err2); err != nil {
			t.Fatal(err)
		}
		text := fmt.Sprint(first)
		if text != fmt.Sprint(again) || seen[text] {
			t.Fatalf("seed %d gives %v, then %v; given by another seed: %t", seed, first, again, seen[text])
		}
		seen[text] = true
		for _, testimony := range first.Statements {
			forms[testimony[0].Form()] = true
		}
	}
	if len(forms) != 11 {
		t.Errorf("got the forms %v, want six relations and five counts", forms)
	}
}

func TestImpossibleSettings(t *testing.T) {
	for want, c := range map[string]generate.Config{
		"villagers must be from 3 to 64, not 2":     {Villagers: 2},
		"per villager must be from 1 to 3, not 4":   {MaxStatements: 4},
		"cannot be at least 3 and at most 1":        {MinStatements: 3, MaxStatements: 1},
		"werewolves must be from 1 to 5, not 6":     {MinWolves: 6},
		"werewolves must be from 1 to 5, not -1":    {MaxWolves: -1},
		"attempts must be from 1 to 1000000, not -": {MaxAttempts: -1},
		"pool size must be from 1 to 1000, not -1":       {PoolSize: -1},
		"more villagers or fewer statements":        {Villagers: 3, MinStatements: 3},
	} {
		if _, err := generate.Generate(t.Context(), c, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want an error with %q", c, err, want)
		}
	}
}

func TestRunningOutOfAttempts(t *testing.T) {
	exhausted := 0
	for seed := range uint64(50) {
		p, err := generate.Generate(t.Context(), generate.Config{MaxAttempts: 1, PoolSize: 1}, seed)
		if errors.Is(err, generate.ErrExhausted) {
			exhausted++
		} else if err != nil || len(logictest.Solutions(p)) != 1 {
			t.Fatalf("seed %d: got %v and error %v", seed, p, err)
		}
	}
	if exhausted == 0 {
		t.Error("one blind attempt never failed")
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := generate.Generate(ctx, generate.Config{}, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func BenchmarkGenerate(b *testing.B) {
	for _, n := range []int{4, 6, 10, generate.MaxTableVillagers} {
		b.Run(fmt.Sprintf("villagers=%d", n), func(b *testing.B) {
			b.ReportAllocs()
			for seed := uint64(0); b.Loop(); seed++ {
				if _, err := generate.Generate(b.Context(), generate.Config{Villagers: n}, seed); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
