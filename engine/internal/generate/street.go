package generate

import (
	"cmp"

	"werewolf/engine/internal/logic"
)

// The sizes of a street that is no inquest.
const (
	minStreet   = 6
	usualStreet = 7
	maxStreet   = 10
)

// CheckStreet refuses the settings that do not go with a street. It takes a config without its defaults.
func (c Config) CheckStreet() error {
	const drop = "a street chooses its own %s: drop that setting, or the street"
	switch n := cmp.Or(c.Villagers, usualStreet); {
	case !c.Street:
		return nil
	case c.Accusations:
		return Refuse(SettingKind, "an accusations puzzle has no clues about the street: use the kind village or inquest, or drop the street")
	case c.Variant != logic.Classic:
		return Refuse(SettingVariant, "a street is always classic: drop the variant %s, or the street", c.Variant)
	case !c.Inquest && (n < minStreet || n > maxStreet):
		return Refuse(SettingVillagers, "a street has %d to %d villagers, not %d: choose a number in that range, or drop the street", minStreet, maxStreet, n)
	case c.Facts > 1:
		return Refuse(SettingFacts, "a street gives one role as its only fact: drop the facts, or the street")
	case c.MinStatements != 0 || c.MaxStatements != 0:
		return Refuse(SettingStatements, drop, "number of statements")
	case c.MinWolves != 0 || c.MaxWolves != 0:
		return Refuse(SettingWolves, drop, "number of werewolves")
	case c.NoCountStatements:
		return Refuse("count-statements", drop, "count statements")
	case c.MaxCountStatements != 0:
		return Refuse(SettingMaxCounts, drop, "count statements")
	case c.MinPairStatements != 0:
		return Refuse(SettingMinPairs, "a street has no pair statements: drop their minimum, or the street")
	case c.SelfReference:
		return Refuse(SettingSelfReference, "a street has its own ways to speak of oneself: drop self-reference, or the street")
	case c.ComplexityBudget != 0:
		return Refuse(SettingBudget, "a street takes no complexity budget: drop the budget, or the street")
	}
	return nil
}

// withStreetDefaults gives each villager one statement. Some have two in an inquest, so that a werewolf's lie has to be found.
func (c Config) withStreetDefaults() Config {
	c.Villagers, c.MinStatements, c.MaxStatements = cmp.Or(c.Villagers, usualStreet), 1, 1
	if c.Inquest {
		c.MaxStatements = 2
	}
	return c
}
