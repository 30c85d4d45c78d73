//go:build !race

package large

import (
	"errors"
	"testing"

	"werewolf/engine/internal/enginetest/drafttest"
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

func TestSlowEveryPuzzleCanBeExplained(t *testing.T) {
	c := generate.Config{Villagers: 60, Variant: logic.Shill}
	for seed := range uint64(3) {
		p, _ := solved(t, c, seed)
		drafttest.Check(t, c, p)
	}
}

func TestSlowWordingIsNoTell(t *testing.T) {
	var tells drafttest.Tells
	for seed := range uint64(60) {
		p, s := solved(t, generate.Config{Villagers: 60}, seed)
		tells.Add(p, s)
	}
	// The rarest forms come up some 200 times, so chance alone gives 7 points.
	forms, points := tells.Worst()
	t.Logf("the worst tell is %.1f points", points)
	if forms != 11 || points > 10 {
		t.Errorf("%d forms, and a tell of %.1f points", forms, points)
	}
}

func TestSlowEasyShillIsRefusedForItsDifficulty(t *testing.T) {
	c := generate.Config{Villagers: 13, Variant: logic.Shill, Difficulty: generate.Easy, MaxAttempts: 100}
	_, err := Generate(t.Context(), c, 1)
	if refusal, ok := errors.AsType[*generate.SettingError](err); !ok || refusal.Setting != generate.SettingDifficulty {
		t.Errorf("got %v, want a refusal of the difficulty", err)
	}
}
