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
	space, worlds, unheard := v.hear(known)
	var follow []int
	for villager := range unheard.All() {
		otherwise := slices.Clone(worlds)
		space.KeepFact(otherwise, roleStatement(villager, ^v.solution.Wolves))
		if otherwise.Len() == 0 {
			follow = append(follow, villager)
		}
	}
	return follow
}

// Counterexample shows why a verdict in an inquest does not follow from what
// [Verified.Verdicts] goes by. It returns roles that fit all of that and give the
// villager another role, as near to the solution as can be. It returns false if
// the verdict follows, and for another kind of puzzle.
func (v *Verified) Counterexample(known []int, villager int, verdict Role) (Solution, bool) {
	space, worlds, _ := v.hear(known)
	distance := func(s logic.Solution) int { return (s.Wolves ^ v.solution.Wolves).Len() }
	against := slices.DeleteFunc(space.Solutions(worlds, worlds.Len()), func(s logic.Solution) bool {
		return villager < 0 || villager >= len(v.names) || Role(s.Role(villager).String()) == verdict
	})
	if len(against) == 0 {
		return Solution{}, false
	}
	return exportSolution(slices.MinFunc(against, func(a, b logic.Solution) int { return distance(a) - distance(b) })), true
}

// hear returns the worlds that fit the roles and the testimonies of the known
// villagers and of the one who is given. For another kind of puzzle there are none.
func (v *Verified) hear(known []int) (space truth.Space, worlds truth.Mask, unheard logic.Set) {
	space, err := truth.NewSpace(len(v.names), logic.Classic)
	if err != nil || v.kind != Inquest {
		return truth.Space{}, nil, 0
	}
	worlds = space.Worlds()
	for villager := range v.names {
		if villager == *v.opening() || slices.Contains(known, villager) {
			space.KeepFact(worlds, roleStatement(villager, v.solution.Wolves))
			space.KeepTestimony(worlds, villager, v.logic.Statements[villager])
		} else {
			unheard = unheard.With(villager)
		}
	}
	return space, worlds, unheard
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
