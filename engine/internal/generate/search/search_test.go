package search

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

func mustGenerate(t *testing.T, c generate.Config, seed int) *Result {
	t.Helper()
	result, err := Generate(t.Context(), c, uint64(seed))
	if err != nil {
		t.Fatalf("%+v, seed %d: %v", c, seed, err)
	}
	return result
}

func TestEveryGameAndDifficulty(t *testing.T) {
	games := []generate.Config{{}, {Variant: logic.HalfTruth}, {Variant: logic.Shill}, {Accusations: true}}
	for _, c := range games {
		for c.Difficulty = generate.Easy; c.Difficulty <= generate.Fiendish; c.Difficulty++ {
			for seed := range 4 {
				c.Villagers, c.Facts = 6+seed/2, seed%2
				if c.Variant == logic.Shill && c.Difficulty == generate.Easy {
					c.Facts++
				}
				result := mustGenerate(t, c, seed)
				if err := errors.Join(checkSolution(c, result), checkStatements(c, result.Puzzle)); err != nil {
					t.Errorf("%+v, seed %d: %v\n%v", c, seed, err, result.Puzzle)
				}
			}
		}
	}
}

func TestPuzzlesMeetTheirConfig(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c := generate.Config{
			Villagers:          rapid.IntRange(5, 8).Draw(t, "villagers"),
			Difficulty:         generate.Difficulty(rapid.IntRange(1, 2).Draw(t, "difficulty")),
			MinStatements:      rapid.IntRange(1, 3).Draw(t, "min statements"),
			MinWolves:          rapid.IntRange(1, 3).Draw(t, "min wolves"),
			Facts:              rapid.IntRange(0, 1).Draw(t, "facts"),
			SelfReference:      rapid.Bool().Draw(t, "self-reference"),
			NoCountStatements:  rapid.Bool().Draw(t, "no counts"),
			MaxCountStatements: rapid.IntRange(0, 2).Draw(t, "max counts"),
		}
		c.MaxStatements = rapid.IntRange(max(2, c.MinStatements), 3).Draw(t, "max statements")
		c.MaxWolves = rapid.IntRange(max(2, c.MinWolves), 4).Draw(t, "max wolves")
		c.MinPairStatements = rapid.IntRange(0, c.Villagers*c.MaxStatements).Draw(t, "min pairs")
		if rapid.Bool().Draw(t, "budget") {
			c.ComplexityBudget = 2*max(c.MinPairStatements, c.Villagers*c.MinStatements) + 6
		}
		result, err := Generate(t.Context(), c, rapid.Uint64().Draw(t, "seed"))
		if err != nil {
			t.Fatal(err)
		}
		if err := errors.Join(checkSolution(c, result), checkStatements(c, result.Puzzle)); err != nil {
			t.Fatalf("%v\n%v", err, result.Puzzle)
		}
	})
}

func TestSettingsThatWidenTheChoice(t *testing.T) {
	selfReferences, lengths, poolMatters := 0, map[int]bool{}, false
	for seed := range 10 {
		c := generate.Config{SelfReference: true, MinStatements: 1, MaxStatements: 3}
		p := mustGenerate(t, c, seed).Puzzle
		for speaker, testimony := range p.Statements {
			lengths[len(testimony)] = true
			if s := testimony[0]; !s.ScopeIsAll() && s.Involves(6).Has(speaker) {
				selfReferences++
			}
		}
		c.PoolSize = 1
		poolMatters = poolMatters || fmt.Sprint(p) != fmt.Sprint(mustGenerate(t, c, seed).Puzzle)
	}
	if selfReferences == 0 || len(lengths) != 3 || !poolMatters {
		t.Errorf("%d self-references, lengths %v, pool size matters: %t", selfReferences, lengths, poolMatters)
	}
}

func TestSmallestAndLargestVillage(t *testing.T) {
	for _, c := range []generate.Config{
		{Villagers: generate.MinVillagers},
		{Villagers: 4, Difficulty: generate.Hard},
		{Villagers: 5, Difficulty: generate.Fiendish},
		{Villagers: generate.MaxTableVillagers},
	} {
		result := mustGenerate(t, c, 1)
		if got := logictest.Solutions(result.Puzzle); !slices.Equal(got, []logic.Solution{result.Solution}) {
			t.Errorf("%+v: %v has the solutions %v", c, result.Puzzle, got)
		}
	}
}

func TestSeedDecidesThePuzzle(t *testing.T) {
	for seed := range 20 {
		first, again := mustGenerate(t, generate.Config{}, seed), mustGenerate(t, generate.Config{}, seed)
		if fmt.Sprint(first.Puzzle) != fmt.Sprint(again.Puzzle) {
			t.Fatalf("seed %d gives %v, then %v", seed, first.Puzzle, again.Puzzle)
		}
	}
}

func TestRefusalsNameTheSetting(t *testing.T) {
	for _, test := range []struct {
		config        generate.Config
		setting, says string
	}{
		{generate.Config{Villagers: 2}, "villagers", "from 3 to 64, not 2"},
		{generate.Config{Villagers: 4, Difficulty: generate.Fiendish}, "villagers", "at least 5 villagers"},
		{generate.Config{MaxStatements: 4}, "statements", "from 1 to 3, not 4"},
		{generate.Config{MinStatements: 3, MaxStatements: 1}, "statements", "at least 3 and at most 1"},
		{generate.Config{Villagers: 3, MinStatements: 3}, "statements", "fewer statements"},
		{generate.Config{Variant: logic.HalfTruth, MaxStatements: 1}, "statements", "at least 2 statements"},
		{generate.Config{Accusations: true, MaxStatements: 1}, "statements", "every role swapped"},
		{generate.Config{Accusations: true, Variant: logic.Shill}, "variant", "always classic"},
		{generate.Config{Variant: logic.Shill, Difficulty: generate.Easy}, "difficulty", "for facts"},
		{generate.Config{MinWolves: 6}, "wolves", "from 1 to 5, not 6"},
		{generate.Config{Variant: logic.Shill, MaxWolves: 5}, "wolves", "from 1 to 4, not 5"},
		{generate.Config{Facts: 4}, "facts", "from 0 to 3"},
		{generate.Config{MaxCountStatements: -1}, "max-count-statements", "not -1"},
		{generate.Config{MinPairStatements: 13}, "min-pair-statements", "at most 12"},
		{generate.Config{Accusations: true, MinPairStatements: 1}, "min-pair-statements", "no pair statements"},
		{generate.Config{ComplexityBudget: 23}, "complexity-budget", "cost 24"},
		{generate.Config{MaxAttempts: -1}, "max-attempts", "not -1"},
		{generate.Config{PoolSize: -1}, "pool-size", "not -1"},
		{
			generate.Config{Villagers: 5, Variant: logic.HalfTruth, Difficulty: generate.Fiendish, MaxAttempts: 1},
			"max-attempts", "more attempts",
		},
	} {
		_, err := Generate(t.Context(), test.config, 1)
		refusal, ok := errors.AsType[*generate.SettingError](err)
		if !ok || refusal.Setting != test.setting || !strings.Contains(refusal.Message, test.says) {
			t.Errorf("%+v: got %#v, want %s and %q", test.config, err, test.setting, test.says)
		}
	}
}

func TestCancellation(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Generate(ctx, generate.Config{}, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v, want the context's error", err)
	}
}

func BenchmarkGenerate(b *testing.B) {
	for _, n := range []int{4, 6, 10, generate.MaxTableVillagers} {
		b.Run(fmt.Sprintf("villagers=%d", n), func(b *testing.B) {
			b.ReportAllocs()
			for seed := uint64(0); b.Loop(); seed++ {
				if _, err := Generate(b.Context(), generate.Config{Villagers: n}, seed); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
