package generate

import "werewolf/engine/internal/logic"

// checkPossible refuses the settings that are each in range, but that no puzzle
// can meet together.
func (c Config) checkPossible() error {
	n := c.Villagers
	width, _ := c.Difficulty.Widths()
	switch {
	case c.Accusations && c.Variant != logic.Classic:
		return Refuse(SettingVariant, "an accusations puzzle is always classic: drop the variant %s, or use the kind village", c.Variant)
	case width > n:
		return Refuse(SettingVillagers, "a %s puzzle has a step that weighs %d testimonies: ask for at least %[2]d villagers, or a lower difficulty", c.Difficulty, width)
	case c.Variant == logic.HalfTruth && c.MaxStatements < 2:
		return Refuse(SettingStatements, "a half-truth werewolf says something true and something false: ask for at least 2 statements, or another variant")
	case c.Accusations && c.MaxStatements == 1 && c.Facts == 0:
		return Refuse(SettingStatements, "single accusations fit just as well with every role swapped: ask for more statements, or for facts")
	case n == MinVillagers && c.MinStatements == MaxStatements && !c.SelfReference:
		return Refuse(SettingStatements, "%d villagers cannot each make %d useful statements: ask for more villagers or fewer statements", n, c.MinStatements)
	case c.Accusations && c.MinPairStatements > 0:
		return Refuse(SettingMinPairs, "an accusations puzzle has no pair statements: drop their minimum, or use the kind village")
	case c.MinPairStatements > n*c.MaxStatements:
		return Refuse(SettingMinPairs, "%d villagers make at most %d statements: lower the minimum of pair statements, or ask for more statements", n, n*c.MaxStatements)
	case c.ComplexityBudget < c.leastCost():
		return Refuse(SettingBudget, "the simplest statements for this village cost %d: raise the complexity budget, or ask for fewer statements", c.leastCost())
	}
	return nil
}

// CheckOpening refuses a settled config for which only contrived puzzles have a
// first step, so that no strategy spends its attempts on it.
func (c Config) CheckOpening() error {
	if c.Variant == logic.Shill && c.Difficulty == Easy && c.Facts == 0 && c.MinStatements > 1 && !c.SelfReference {
		return Refuse(SettingDifficulty, "with a shill about, two testimonies are too few to start from: ask for a higher difficulty, or for facts")
	}
	return nil
}

// cheapestStatement is the Cost of the simplest statement that a villager makes.
func (c Config) cheapestStatement() int {
	if c.Accusations {
		return 1
	}
	return 2
}

// shortestTestimony leaves out the lone statement in half-truth, which would
// clear its speaker at a glance.
func (c Config) shortestTestimony() int {
	if c.Variant == logic.HalfTruth {
		return max(2, c.MinStatements)
	}
	return c.MinStatements
}

func (c Config) leastCost() int {
	return max(c.Villagers*c.shortestTestimony(), c.MinPairStatements) * c.cheapestStatement()
}
