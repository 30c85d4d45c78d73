package generate

import (
	"cmp"
	"fmt"
	"math"

	"werewolf/engine/internal/logic"
)

// The limits of a Config.
const (
	MinVillagers = 3
	MaxVillagers = logic.MaxVillagers
	// MaxTableVillagers is the largest village that Generate takes.
	MaxTableVillagers = 12
	// MaxAllNeeded is the largest village in which, from medium up, every
	// testimony is needed for the solution to be unique.
	MaxAllNeeded  = 8
	MaxStatements = 3
	MaxFacts      = 3

	defaultAttempts = 1000
)

// Difficulty is a band of widths. A puzzle's width is the least k such that
// steps of at most k testimonies settle everyone.
type Difficulty uint8

// The difficulties.
const (
	AnyDifficulty Difficulty = iota
	Easy
	Medium
	Hard
	Fiendish
)

// Widths returns the least and the greatest width of the difficulty.
func (d Difficulty) Widths() (least, most int) {
	switch d {
	case Easy:
		return 0, 2
	case Medium:
		return 3, 3
	case Hard:
		return 4, 4
	case Fiendish:
		return 5, MaxVillagers
	}
	return 0, MaxVillagers
}

func (d Difficulty) String() string {
	return [...]string{"any", "easy", "medium", "hard", "fiendish"}[d]
}

// Config describes the puzzle wanted. A field left at zero takes its default.
type Config struct {
	// Accusations allows only WOLF and HUMAN statements in testimonies.
	Accusations bool
	Variant     logic.Variant
	// Villagers is 6 by default.
	Villagers int
	// MinStatements and MaxStatements bound the length of each testimony.
	// Both are 2 by default, as far as the other allows.
	MinStatements, MaxStatements int
	// Difficulty is Medium by default up to MaxTableVillagers, and past that
	// stays AnyDifficulty. Three villagers default to Easy.
	Difficulty Difficulty
	// MinWolves and MaxWolves bound the number of werewolves: by default, from
	// one to half of the village. At least one villager always tells the truth.
	MinWolves, MaxWolves int
	// Facts is how many statements are given as true.
	Facts int
	// SelfReference lets speakers name themselves. The scope ALL names nobody,
	// and is allowed either way.
	SelfReference bool
	// NoCountStatements leaves out the counting forms, in facts too.
	NoCountStatements bool
	// MaxCountStatements caps the counting statements of all the testimonies,
	// at half the number of villagers by default. Settle makes it 0 where
	// there can be none.
	MaxCountStatements int
	// ComplexityBudget caps the summed Cost of all the testimonies. Settle
	// turns 0, for no cap, into math.MaxInt.
	ComplexityBudget int
	// MinPairStatements is the least number of pair statements in all the
	// testimonies.
	MinPairStatements int
	// MaxAttempts is how often the search may start afresh, 1,000 by default.
	MaxAttempts int
	// PoolSize is how many candidates are weighed for each choice, 8 by default.
	PoolSize int
}

// SettingError is a request that cannot be met. Its message names the cure.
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
	SettingKind       = "kind"
	SettingVariant    = "variant"
	SettingVillagers  = "villagers"
	SettingNames      = "names"
	SettingStatements = "statements"
	SettingDifficulty = "difficulty"
	SettingWolves     = "wolves"
	SettingFacts      = "facts"
	SettingMaxCounts  = "max-count-statements"
	SettingBudget     = "complexity-budget"
	SettingMinPairs   = "min-pair-statements"
	SettingAttempts   = "max-attempts"
	SettingPoolSize   = "pool-size"
	SettingStrategy   = "strategy"
)

// Settle returns the config with its defaults filled in, or a *SettingError if
// it is out of range or no puzzle can meet it. Settling twice changes nothing.
func (c Config) Settle() (Config, error) {
	c.Villagers = cmp.Or(c.Villagers, 6)
	c.MaxStatements = cmp.Or(c.MaxStatements, max(2, c.MinStatements))
	c.MinStatements = cmp.Or(c.MinStatements, min(2, c.MaxStatements))
	if c.Villagers == MinVillagers && c.Variant != logic.Shill {
		c.Difficulty = cmp.Or(c.Difficulty, Easy)
	} else if c.Villagers <= MaxTableVillagers {
		c.Difficulty = cmp.Or(c.Difficulty, Medium)
	}
	c.MinWolves = cmp.Or(c.MinWolves, 1)
	c.MaxWolves = cmp.Or(c.MaxWolves, max(c.Villagers/2, c.MinWolves))
	c.MaxCountStatements = cmp.Or(c.MaxCountStatements, c.Villagers/2)
	c.ComplexityBudget = cmp.Or(c.ComplexityBudget, math.MaxInt)
	c.MaxAttempts = cmp.Or(c.MaxAttempts, defaultAttempts)
	c.PoolSize = cmp.Or(c.PoolSize, 8)
	if err := c.checkRanges(); err != nil {
		return Config{}, err
	}
	if c.NoCountStatements || c.Accusations {
		c.MaxCountStatements = 0
	}
	if err := c.checkPossible(); err != nil {
		return Config{}, err
	}
	return c, nil
}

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
