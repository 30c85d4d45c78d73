package villagekind

import (
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
)

func TestAHintIsItsStepOfTheProofAndRecallsNoOther(t *testing.T) {
	recalls := func(text string) bool { return strings.Contains(strings.ToLower(text), "step") }
	recalling := 0
	for seed := range uint64(10) {
		made, err := Village().Make(t.Context(), kind.Spec{Day: "saturday", Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		p, marks := made.(*puzzle), ""
		for _, step := range p.proof.Steps {
			if p.unpack(marks)[step.Villager] == markOf(step.Role) {
				continue // given
			}
			hint, err := p.Hint(marks, "")
			if err != nil || recalls(hint.Step.String()) || hint.Nudge != p.nudge(step) {
				t.Fatalf("seed %d: the hint for %v is %+v, %v", seed, step, hint, err)
			}
			if marks = hint.Marks; recalls(step.Text) {
				recalling++
			}
		}
	}
	if recalling == 0 {
		t.Error("no proof recalls a step")
	}
}
