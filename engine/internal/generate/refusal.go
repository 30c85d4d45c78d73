package generate

import (
	"cmp"
	"fmt"

	"werewolf/engine/internal/logic"
)

// SettingError is a request that cannot be met. Its message says what to change.
type SettingError struct {
	// Setting is the one to change, by the name of its flag.
	Setting string
	Message string
}

func (e *SettingError) Error() string { return e.Message }

// Refuse returns a *SettingError with a formatted message.
func Refuse(setting, format string, args ...any) error {
	return &SettingError{setting, fmt.Sprintf(format, args...)}
}

// The names of the settings.
const (
	SettingKind          = "kind"
	SettingVariant       = "variant"
	SettingVillagers     = "villagers"
	SettingNames         = "names"
	SettingStatements    = "statements"
	SettingDifficulty    = "difficulty"
	SettingWolves        = "wolves"
	SettingFacts         = "facts"
	SettingMaxCounts     = "max-count-statements"
	SettingBudget        = "complexity-budget"
	SettingMinPairs      = "min-pair-statements"
	SettingAttempts      = "max-attempts"
	SettingPoolSize      = "pool-size"
	SettingStrategy      = "strategy"
	SettingDay           = "day"
	SettingClues         = "clues"
	SettingSelfReference = "self-reference"
	SettingWeek          = "week"
)

func (c Config) checkRanges() error {
	mostWolves := c.Villagers - 1
	if c.Variant == logic.Shill {
		mostWolves--
	}
	return cmp.Or(
		checkRange(SettingVillagers, "number of villagers", c.Villagers, c.Villagers, MinVillagers, MaxVillagers),
		checkRange(SettingStatements, "number of statements per villager", c.MinStatements, c.MaxStatements, 1, MaxStatements),
		checkRange(SettingWolves, "number of werewolves", c.MinWolves, c.MaxWolves, 1, mostWolves),
		checkRange(SettingFacts, "number of facts", c.Facts, c.Facts, 0, MaxFacts),
		checkRange(SettingMaxCounts, "cap on count statements", c.MaxCountStatements, c.MaxCountStatements, 0, 1000),
		checkRange(SettingMinPairs, "least number of pair statements", c.MinPairStatements, c.MinPairStatements, 0, 1000),
		checkRange(SettingAttempts, "number of attempts", c.MaxAttempts, c.MaxAttempts, 1, 1_000_000),
		checkRange(SettingPoolSize, "pool size", c.PoolSize, c.PoolSize, 1, 1000),
	)
}

func checkRange(setting, what string, least, most, floor, ceiling int) error {
	for _, n := range [...]int{least, most} {
		if n < floor || n > ceiling {
			return Refuse(setting, "the %s must be from %d to %d, not %d", what, floor, ceiling, n)
		}
	}
	if least > most {
		return Refuse(setting, "the %s cannot be at least %d and at most %d: put the smaller first", what, least, most)
	}
	return nil
}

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
	case c.ComplexityBudget < c.LeastCost():
		return Refuse(SettingBudget, "the simplest statements for this village cost %d: raise the complexity budget, or ask for fewer statements", c.LeastCost())
	}
	return nil
}

// CheckOpening refuses a config for which only contrived puzzles have a first
// step, so that no strategy spends its attempts on it.
func (c Config) CheckOpening() error {
	hasFirstStep := c.Facts != 0 || c.MinStatements <= 1 || c.SelfReference
	if c.Variant == logic.Shill && c.Difficulty == Easy && !hasFirstStep {
		return Refuse(SettingDifficulty, "with a shill about, two testimonies are too few to start from: ask for a higher difficulty, or for facts")
	}
	return nil
}

// The two searches fail for different reasons, so each has its own order in
// which to suspect the settings.

// SearchFailed returns the refusal for when package search finds nothing.
func (c Config) SearchFailed() error {
	setting, advice := SettingDifficulty, "ask for another difficulty or number of villagers"
	switch {
	case c.MaxAttempts < defaultAttempts:
		setting, advice = SettingAttempts, "allow more attempts"
	case c.Facts > 1:
		setting, advice = SettingFacts, "ask for fewer facts or more villagers"
	case c.MinWolves > c.Villagers/2 || c.MaxWolves < c.Villagers/2:
		setting, advice = SettingWolves, "widen the range of werewolves, or ask for another difficulty"
	case c.ComplexityBudget != NoBudget:
		setting, advice = SettingBudget, "raise the complexity budget, or ask for another difficulty"
	case c.MinStatements == MaxStatements || c.MaxStatements == 1:
		setting, advice = SettingStatements, "ask for 2 statements each, or another difficulty"
	case c.Villagers < 5:
		setting, advice = SettingVillagers, "ask for more villagers, or another difficulty"
	}
	return Refuse(setting, "found no %s puzzle for %d villagers with these settings: %s", c.Difficulty, c.Villagers, advice)
}

// DraftFailed returns the refusal for when the named user of package draft
// finds nothing.
func (c Config) DraftFailed(name string, outOfAttempts bool) error {
	const fewAttempts = 100
	setting, advice := SettingDifficulty, "ask for another difficulty, or more villagers"
	switch {
	case outOfAttempts && c.MaxAttempts < fewAttempts:
		setting, advice = SettingAttempts, "allow more attempts"
	case c.Variant == logic.Shill && c.Difficulty == Easy:
		advice = "ask for a higher difficulty, or another variant"
	case c.MaxStatements == 1:
		setting, advice = SettingStatements, "ask for more statements"
	case c.MinWolves > c.Villagers/2:
		setting, advice = SettingWolves, "ask for fewer werewolves"
	case c.Facts > 0 && c.Difficulty > Easy:
		setting, advice = SettingFacts, "ask for fewer facts, or a lower difficulty"
	case c.MinStatements == MaxStatements:
		setting, advice = SettingStatements, "ask for fewer statements, or another difficulty"
	case c.Difficulty == AnyDifficulty:
		setting, advice = SettingWolves, "ask for another number of werewolves or of statements"
	}
	what := "puzzle"
	if c.Difficulty != AnyDifficulty {
		what = c.Difficulty.String() + " puzzle"
	}
	return Refuse(setting, "%s found no %s of %d villagers with these settings: %s", name, what, c.Villagers, advice)
}
