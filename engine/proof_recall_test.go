package engine

import (
	"errors"
	"flag"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"werewolf/engine/internal/enginetest/replay"
)

var proofsASetting = flag.Int("recall.puzzles", 25, "the puzzles to draw for each setting; with -v, the share that would repeat is logged")

// wouldRepeat checks a proof, which fails if it repeats itself, and reports whether its hints in a row would.
func wouldRepeat(t *testing.T, v *Verified) bool {
	t.Helper()
	proof := replayed(t, v)
	var known []int
	var hints []Step
	for _, step := range proof.Steps {
		hint, err := v.NextStep(t.Context(), known)
		if err != nil || hint.Villager != step.Villager || !slices.Equal(hint.Uses, step.Uses) {
			t.Fatalf("%s: the hint for %v is %v, %v", v.Code(), step, hint, err)
		}
		role := map[Role]string{RoleHuman: "(an honest )?human", RoleWolf: "a werewolf", RoleShill: "the shill"}[step.Role]
		name := v.ShortNames()[step.Villager]
		if !regexp.MustCompile(name+`[^.]* `+role+`\.$|the shill, so it is `+name+`\.$`).MatchString(step.Text) && step.Text != hint.Text {
			t.Errorf("%s: the step of %s ends otherwise: %s", v.Code(), name, step.Text)
		}
		known, hints = append(known, step.Villager), append(hints, hint)
	}
	err := checkerFor(v).Proof(asRead(hints...), string(proof.Difficulty), false)
	if err != nil && !errors.Is(err, replay.ErrRepeats) {
		t.Fatal(err)
	}
	return err != nil
}

func TestNoProofRepeatsItself(t *testing.T) {
	for _, config := range []Config{
		{Day: "saturday"},
		{Variant: Shill, Difficulty: Easy, Villagers: 6, WayIn: true},
		{Variant: Shill, Difficulty: Medium, Villagers: 7, WayIn: true},
		{Variant: Shill, Difficulty: Hard, Villagers: 8},
		{Day: "friday"},
		{Variant: Classic, Difficulty: Hard, Villagers: 8},
		{Variant: HalfTruth, Difficulty: Hard, Villagers: 8},
	} {
		t.Run(promise{config: config}.name(), func(t *testing.T) {
			repeats := 0
			for seed := range uint64(*proofsASetting) {
				v, err := Generate(t.Context(), config, seed)
				if err != nil {
					t.Fatal(err)
				}
				if wouldRepeat(t, v) {
					repeats++
				}
			}
			t.Logf("%d of %d would repeat", repeats, *proofsASetting)
			if repeats == 0 && (config.Variant == Shill || config.Day == "saturday") {
				t.Error("the checker sees no repeat even in steps that are worded alone")
			}
		})
	}
	t.Run("drawn", func(t *testing.T) {
		r := rand.New(rand.NewPCG(7, 7))
		for i := range 4 * *proofsASetting {
			wouldRepeat(t, drawVerified(t, r, 3+i%7, Shill, i%2 == 0))
		}
	})
}

func TestARecollectionIsCheckedAgainstItsStep(t *testing.T) {
	p, err := ParseCode("WT525R5448S0PA32S4ZVHFWB12WHK")
	if err != nil {
		t.Fatal(err)
	}
	v, err := Verify(t.Context(), p)
	if err != nil {
		t.Fatal(err)
	}
	proof := replayed(t, v)
	if got := proof.Steps[6].Text; got != "Step 5 showed that Edith is human." {
		t.Fatalf("step 7 is %q", got)
	}
	for _, number := range []string{"4", "6", "7"} {
		steps := slices.Clone(proof.Steps)
		steps[6].Text = strings.Replace(steps[6].Text, "5", number, 1)
		if checkerFor(v).Proof(asRead(steps...), string(proof.Difficulty), true) == nil {
			t.Errorf("this passes: %s", steps[6].Text)
		}
	}
	if checkerFor(v).Step(0, asRead(proof.Steps[6])[0], false) == nil {
		t.Error("a recollection passes as a hint")
	}
}
