package draft

import (
	"math/rand/v2"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

// drawSlots returns slots whose number and forms keep every cap and minimum of c.
func drawSlots(c generate.Config, rng *rand.Rand) []Slot {
	lengths, total := c.DrawLengths(rng.IntN)
	slots := make([]Slot, 0, total+c.Facts)
	for speaker, length := range lengths {
		for range length {
			slots = append(slots, Slot{Speaker: speaker})
		}
	}
	counts, spare := min(c.MaxCountStatements, total-c.MinPairStatements), c.SpareCost(total)
	for _, i := range rng.Perm(total) {
		var form logic.Form
		if c.Accusations {
			atoms := generate.AtomForms()
			form = atoms[rng.IntN(len(atoms))]
		} else {
			form = generate.DrawPairOrCount(rng.IntN, counts > 0)
		}
		for c.ExtraCost(form) > spare {
			form = generate.DrawPairOrCount(rng.IntN, false)
		}
		if form.HasScope() {
			counts--
		}
		spare -= c.ExtraCost(form)
		slots[i].Form = form
	}
	for range c.Facts { // never an atom, which would give a step away
		slots = append(slots, Slot{Speaker: c.Villagers, Form: generate.DrawPairOrCount(rng.IntN, !c.NoCountStatements)})
	}
	return slots
}

// DrawRoles hands out the roles of c at random, with so many werewolves.
func DrawRoles(c generate.Config, wolves int, rng *rand.Rand) logic.Solution {
	seats := rng.Perm(c.Villagers)
	target := logic.Solution{Wolves: logic.SetOf(seats[:wolves]...), Shill: logic.NoShill}
	if c.Variant == logic.Shill {
		target.Shill = seats[wolves]
	}
	return target
}

// Reseat rewrites statements of a library so that they name seats[v] for v.
func Reseat(statements []logic.Statement, seats []int) []logic.Statement {
	moved := make([]logic.Statement, len(statements))
	for i, s := range statements {
		switch form := s.Form(); {
		case form == logic.Wolf:
			moved[i] = logic.IsWolf(seats[s.Villager()])
		case form == logic.Human:
			moved[i] = logic.IsHuman(seats[s.Villager()])
		case form.IsPair():
			a, b := s.Operands()
			moved[i] = logic.Pair(form, logic.IsWolf(seats[a.Villager()]), logic.IsWolf(seats[b.Villager()]))
		case s.ScopeIsAll():
			moved[i] = s
		default: // logic.Count panics unless the form is a count
			var scope logic.Set
			for seat := range s.Scope().All() {
				scope = scope.With(seats[seat])
			}
			moved[i] = logic.Count(form, scope, s.Count())
		}
	}
	return moved
}
