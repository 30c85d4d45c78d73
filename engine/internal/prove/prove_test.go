package prove

import (
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/logic"
)

// solvable draws a puzzle, and adds facts until it has one solution.
func solvable(t *rapid.T) (logic.Puzzle, logic.Solution) {
	p := logictest.Puzzle(8).Filter(func(p logic.Puzzle) bool { return len(logictest.Solutions(p)) > 0 }).Draw(t, "puzzle")
	for {
		found := logictest.Solutions(p)
		if len(found) == 1 {
			return p, found[0]
		}
		v := first(found[0].Wolves ^ found[1].Wolves)
		if found[0].Wolves.Has(v) {
			p.Facts = append(p.Facts, logic.IsWolf(v))
		} else {
			p.Facts = append(p.Facts, logic.IsHuman(v))
		}
	}
}

func TestTheSearchForLargeVillagesAgreesWithTheTable(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		p, s := solvable(rt)
		settled := logictest.Set(p.Villagers()).Draw(rt, "settled").Without(0)
		r, err := newProver(t.Context(), p, s)
		if err != nil {
			rt.Fatal(err)
		}
		cheapest := r.table.cheapest(settled, nil)[0].uses.Len()
		known := r.knowledgeOf(settled)
		step, least, err := r.nextInLargeVillage(known, settled)
		if err != nil || least != cheapest || step.Uses.Len() != cheapest {
			rt.Fatalf("got %d testimonies and a floor of %d, want %d: %v", step.Uses.Len(), least, cheapest, err)
		}
		found, err := r.minimalCandidates(known, settled)
		if err != nil {
			rt.Fatal(err)
		}
		for _, c := range found {
			undecided := func(uses logic.Set) bool { return r.table.undecided[r.everyone&^uses]>>c.villager&1 != 0 }
			if undecided(c.uses) {
				rt.Fatalf("%v settles nothing", c)
			}
			for speaker := range c.uses.All() {
				if !undecided(c.uses.Without(speaker)) {
					rt.Fatalf("%v does not need %d", c, speaker)
				}
			}
		}
	})
}

func TestProveRefusesWhatHasNoProof(t *testing.T) {
	nobody := logic.Solution{Shill: logic.NoShill}
	for name, p := range map[string]logic.Puzzle{
		"no villagers":         {},
		"many solutions":       {Statements: make([][]logic.Statement, 2)},
		"many in a large one":  {Statements: make([][]logic.Statement, logic.MaxVillagers)},
		"a different solution": {Statements: make([][]logic.Statement, 1), Facts: []logic.Statement{logic.IsWolf(0)}},
	} {
		if _, err := Prove(t.Context(), p, nobody); err == nil {
			t.Errorf("%s: got a proof", name)
		}
	}
}
