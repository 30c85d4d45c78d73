package large

import (
	"context"
	"errors"
	"fmt"
	"testing"

	"werewolf/engine/internal/enginetest/drafttest"
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
	"werewolf/engine/internal/solve/encode"
)

func TestPuzzlesMeetTheirSettings(t *testing.T) {
	for name, c := range map[string]generate.Config{
		"smallest":      {Villagers: 13},
		"largest":       {Villagers: 64},
		"easy":          {Villagers: 17, Difficulty: generate.Easy},
		"medium":        {Villagers: 14, Difficulty: generate.Medium, Facts: 3},
		"hard":          {Villagers: 20, Difficulty: generate.Hard, Variant: logic.HalfTruth, MinStatements: 1, MaxStatements: 3},
		"fiendish":      {Villagers: 15, Difficulty: generate.Fiendish},
		"shill":         {Villagers: 25, Variant: logic.Shill, Facts: 1},
		"hard shill":    {Villagers: 15, Variant: logic.Shill, Difficulty: generate.Hard},
		"accusations":   {Villagers: 30, Accusations: true, MaxStatements: 1, Facts: 1},
		"one statement": {Villagers: 19, MaxStatements: 1, SelfReference: true, NoCountStatements: true},
		"tight budget":  {Villagers: 23, MinStatements: 1, MaxStatements: 3, MinPairStatements: 50, ComplexityBudget: 100},
		"few counts":    {Villagers: 40, MaxCountStatements: 1, PoolSize: 1},
		"mostly wolves": {Villagers: 20, MinWolves: 16, MaxWolves: 16},
		"a single wolf": {Villagers: 20, MaxWolves: 1},
	} {
		t.Run(name, func(t *testing.T) {
			for seed := range uint64(2) {
				p, err := Generate(t.Context(), c, seed)
				if err != nil {
					t.Fatal(err)
				}
				drafttest.Check(t, c, p)
			}
		})
	}
}

func TestSeedDecidesThePuzzle(t *testing.T) {
	text := func(seed uint64) string {
		return fmt.Sprint(Generate(t.Context(), generate.Config{Villagers: 30}, seed))
	}
	if first := text(1); first != text(1) || first == text(2) {
		t.Error("the puzzle does not follow the seed")
	}
}

func TestRefusalsNameTheSetting(t *testing.T) {
	for setting, c := range map[string]generate.Config{
		generate.SettingVillagers: {Villagers: 12},
		generate.SettingAttempts:  {Villagers: 13, Variant: logic.Shill, Difficulty: generate.Easy, MaxAttempts: 2},
	} {
		_, err := Generate(t.Context(), c, 1)
		if refusal, ok := errors.AsType[*generate.SettingError](err); !ok || refusal.Setting != setting {
			t.Errorf("got %v, want a refusal of %s", err, setting)
		}
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Generate(ctx, generate.Config{Villagers: 60}, 1); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func solved(t testing.TB, c generate.Config, seed uint64) (logic.Puzzle, logic.Solution) {
	p, err := Generate(t.Context(), c, seed)
	if err != nil {
		t.Fatal(err)
	}
	found, err := encode.Solve(t.Context(), p, 2)
	if err != nil || len(found) != 1 {
		t.Fatal(found, err)
	}
	return p, found[0]
}

// BenchmarkSixty includes the last SAT check and the proof.
func BenchmarkSixty(b *testing.B) {
	for _, variant := range []logic.Variant{logic.Classic, logic.HalfTruth, logic.Shill} {
		b.Run(variant.String(), func(b *testing.B) {
			b.ReportAllocs()
			var tells drafttest.Tells
			for seed := uint64(0); b.Loop(); seed++ {
				p, s := solved(b, generate.Config{Villagers: 60, Variant: variant}, seed)
				if _, err := prove.Prove(b.Context(), p, s); err != nil {
					b.Fatal(err)
				}
				tells.Add(p, s)
			}
			_, points := tells.Worst()
			b.ReportMetric(points, "tell-points")
		})
	}
}
