package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
	"werewolf/engine/internal/solve/encode"
	"werewolf/engine/internal/truth"
)

// Verdicts returns the other villagers of an inquest whose roles follow from the
// roles and the testimonies of the known ones, and of the one who is given. It
// returns nil for another kind of puzzle.
func (v *Verified) Verdicts(known []int) []int {
	space, err := truth.NewSpace(len(v.names), logic.Classic)
	if err != nil || v.kind != Inquest {
		return nil
	}
	heard, worlds := logic.SetOf(*v.opening()), space.Worlds()
	for villager := range v.names {
		if heard.Has(villager) || slices.Contains(known, villager) {
			heard = heard.With(villager)
			space.KeepFact(worlds, roleStatement(villager, v.solution.Wolves))
			space.KeepTestimony(worlds, villager, v.logic.Statements[villager])
		}
	}
	var follow []int
	for villager := range (logic.Everyone(len(v.names)) &^ heard).All() {
		otherwise := slices.Clone(worlds)
		space.KeepFact(otherwise, roleStatement(villager, ^v.solution.Wolves))
		if otherwise.Len() == 0 {
			follow = append(follow, villager)
		}
	}
	return follow
}

func roleStatement(villager int, wolves logic.Set) logic.Statement {
	if wolves.Has(villager) {
		return logic.IsWolf(villager)
	}
	return logic.IsHuman(villager)
}

// opening returns the villager whose role an inquest gives, or nil for another kind.
func (v village) opening() *int {
	if v.kind != Inquest {
		return nil
	}
	return new(v.logic.Facts[0].Villager())
}

func (v village) checkInquest() error {
	switch facts := v.logic.Facts; {
	case v.kind != Inquest:
		return nil
	case len(v.names) > generate.MaxTableVillagers:
		return fmt.Errorf("an inquest has at most %d villagers, not %d: use fewer, or the kind village", generate.MaxTableVillagers, len(v.names))
	case len(facts) != 1 || !facts[0].Form().IsAtom():
		return errors.New(`an inquest gives one role: make it the only fact, such as "facts":["HUMAN(0)"]`)
	}
	return nil
}

// confirmChain has the SAT solver check each verdict of the proof, from only what
// has been heard by then. Hearing more takes nothing away, so a player who gives
// verdicts in another order is never stuck either.
func (v village) confirmChain(ctx context.Context, proof prove.Proof, solution logic.Solution) error {
	heard := logic.Puzzle{Statements: make([][]logic.Statement, len(v.names)), Facts: slices.Clone(v.logic.Facts)}
	for _, step := range proof.Steps {
		denied := heard
		denied.Facts = append(slices.Clone(heard.Facts), roleStatement(step.Villager, ^solution.Wolves))
		if found, err := encode.Solve(ctx, denied, 1); err != nil {
			return err
		} else if len(found) > 0 {
			return errors.New("the proof and the SAT solver disagree on a verdict")
		}
		heard.Facts = append(heard.Facts, roleStatement(step.Villager, solution.Wolves))
		heard.Statements[step.Villager] = v.logic.Statements[step.Villager]
	}
	return nil
}
