package draft

import (
	"math/rand/v2"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

// LeastCost returns the complexity of the simplest testimonies that c allows.
func LeastCost(c generate.Config) int {
	return max(c.Villagers*shortest(c), c.MinPairStatements) * cheapest(c)
}

func shortest(c generate.Config) int {
	if c.Variant == logic.HalfTruth {
		return max(2, c.MinStatements) // a lone statement would clear its speaker
	}
	return c.MinStatements
}

func cheapest(c generate.Config) int {
	if c.Accusations {
		return cost(logic.Wolf)
	}
	return cost(logic.Or)
}

func cost(form logic.Form) int {
	switch {
	case form.IsAtom():
		return logic.IsWolf(0).Cost()
	case form.IsPair():
		return logic.Pair(form, logic.IsWolf(0), logic.IsWolf(1)).Cost()
	}
	return logic.CountAll(form, 1).Cost()
}

// deal returns slots whose number and forms keep every cap and minimum of c.
func deal(c generate.Config, rng *rand.Rand) []Slot {
	slots := make([]Slot, 0, c.Villagers*c.MaxStatements+c.Facts)
	for speaker, length := range dealLengths(c, rng) {
		for range length {
			slots = append(slots, Slot{Speaker: speaker})
		}
	}
	spare := c.ComplexityBudget - len(slots)*cheapest(c)
	counts := min(c.MaxCountStatements, len(slots)-c.MinPairStatements)
	for _, i := range rng.Perm(len(slots)) {
		form := drawForm(c, rng, counts > 0)
		for cost(form)-cheapest(c) > spare {
			form = drawForm(c, rng, false)
		}
		if form.HasScope() {
			counts--
		}
		spare -= cost(form) - cheapest(c)
		slots[i].Form = form
	}
	c.Accusations = false // a fact that named a werewolf would give a step away
	for range c.Facts {
		slots = append(slots, Slot{Speaker: c.Villagers, Form: drawForm(c, rng, !c.NoCountStatements)})
	}
	return slots
}

func dealLengths(c generate.Config, rng *rand.Rand) []int {
	lengths, total := make([]int, c.Villagers), 0
	for v := range lengths {
		lengths[v] = shortest(c) + rng.IntN(c.MaxStatements-shortest(c)+1)
		total += lengths[v]
	}
	for total < c.MinPairStatements {
		if v := rng.IntN(c.Villagers); lengths[v] < c.MaxStatements {
			lengths[v]++
			total++
		}
	}
	for total*cheapest(c) > c.ComplexityBudget {
		if v := rng.IntN(c.Villagers); lengths[v] > shortest(c) {
			lengths[v]--
			total--
		}
	}
	return lengths
}

func drawForm(c generate.Config, rng *rand.Rand, mayCount bool) logic.Form {
	const oneCountIn = 6
	first, last := logic.Imp, logic.Neither
	switch {
	case c.Accusations:
		first, last = logic.Wolf, logic.Human
	case mayCount && rng.IntN(oneCountIn) == 0:
		first, last = logic.CountEq, logic.CountOdd
	}
	return first + logic.Form(rng.IntN(int(last-first)+1))
}
