package generate

import "werewolf/engine/internal/logic"

// The lists of forms are drawn from by position, so released seeds depend on
// them. A new form needs a new setting, with a list of its own.

// AtomForms returns the forms that name one villager.
func AtomForms() []logic.Form { return []logic.Form{logic.Wolf, logic.Human} }

// PairForms returns the forms that the generators use for two villagers.
func PairForms() []logic.Form {
	return []logic.Form{logic.Imp, logic.ImpNot, logic.Eq, logic.Xor, logic.Or, logic.Neither}
}

// CountForms returns the forms that the generators use to count werewolves.
func CountForms() []logic.Form {
	return []logic.Form{logic.CountEq, logic.CountLE, logic.CountGE, logic.CountEven, logic.CountOdd}
}

// DrawPairOrCount returns a pair form or, one time in six if it may, a counting
// form. Here and below, random(n) is a random number from 0 to n-1.
func DrawPairOrCount(random func(int) int, mayCount bool) logic.Form {
	forms := PairForms()
	if mayCount && random(6) == 0 {
		forms = CountForms()
	}
	return forms[random(len(forms))]
}

// DrawLengths returns the number of statements in each testimony, and their
// total, which leaves room for the pair statements and keeps to the budget.
func (c Config) DrawLengths(random func(int) int) (lengths []int, total int) {
	lengths, shortest := make([]int, c.Villagers), c.shortestTestimony()
	for v := range lengths {
		lengths[v] = shortest + random(c.MaxStatements-shortest+1)
		total += lengths[v]
	}
	for total < c.MinPairStatements {
		if v := random(c.Villagers); lengths[v] < c.MaxStatements {
			lengths[v]++
			total++
		}
	}
	for c.SpareCost(total) < 0 {
		if v := random(c.Villagers); lengths[v] > shortest {
			lengths[v]--
			total--
		}
	}
	return lengths, total
}

// shortestTestimony leaves out the lone statement in half-truth, which would
// clear its speaker at a glance.
func (c Config) shortestTestimony() int {
	if c.Variant == logic.HalfTruth {
		return max(2, c.MinStatements)
	}
	return c.MinStatements
}

// LeastCost returns the cost of the simplest testimonies that c allows.
func (c Config) LeastCost() int {
	return max(c.Villagers*c.shortestTestimony(), c.MinPairStatements) * c.cheapestCost()
}

// SpareCost returns the budget that so many of the cheapest statements leave.
func (c Config) SpareCost(statements int) int {
	return c.ComplexityBudget - statements*c.cheapestCost()
}

// ExtraCost returns how much more than the cheapest a statement of the form costs.
func (c Config) ExtraCost(form logic.Form) int { return form.Cost() - c.cheapestCost() }

func (c Config) cheapestCost() int {
	if c.Accusations {
		return logic.Wolf.Cost()
	}
	return logic.Or.Cost()
}
