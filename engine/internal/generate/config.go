package generate

import (
	"cmp"
	"math"

	"werewolf/engine/internal/logic"
)

// The limits of a Config.
const (
	MinVillagers = 3
	MaxVillagers = logic.MaxVillagers
	// MaxTableVillagers is the largest village that package search takes.
	MaxTableVillagers = 12
	// MaxAllNeeded is the largest village in which, from medium up, every
	// testimony is needed for the solution to be unique.
	MaxAllNeeded  = 8
	MaxStatements = 3
	MaxFacts      = 3
	// NoBudget is the ComplexityBudget that caps nothing.
	NoBudget = math.MaxInt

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
	case AnyDifficulty:
	}
	return 0, MaxVillagers
}

func (d Difficulty) String() string {
	return [...]string{"any", "easy", "medium", "hard", "fiendish"}[d]
}

// MayNest reports whether a proof may have a supposition inside a supposition.
func (d Difficulty) MayNest() bool { return d == AnyDifficulty || d == Fiendish }

// Config is the part of engine.Config that the generators read, in this
// package's types. The fields and their defaults are documented there.
type Config struct {
	Accusations                      bool // the kind is accusations
	Inquest                          bool // the kind is inquest, which has a way in
	Variant                          logic.Variant
	Difficulty                       Difficulty
	Villagers, Facts                 int
	MinStatements, MaxStatements     int
	MinWolves, MaxWolves             int
	SelfReference, NoCountStatements bool
	MaxCountStatements               int // WithDefaults makes it 0 where there can be none
	MinPairStatements                int
	ComplexityBudget                 int // WithDefaults turns 0 into NoBudget
	MaxAttempts, PoolSize            int
	WayIn                            bool
	Street                           bool   // the clues are about houses
	Misleading                       bool   // the week is 2
	Stream                           uint64 // parts the days, so that one seed does not give them all the same werewolves
	Shape                            Shape
}

// Widths returns the least and the greatest width of the puzzle. An inquest's
// difficulties are one narrower.
func (c Config) Widths() (least, most int) {
	least, most = c.Difficulty.Widths()
	if c.Inquest {
		return max(1, least-1), most - 1
	}
	return least, most
}

// NeedsEveryTestimony reports whether the puzzle must lose its one solution
// when any testimony is left out.
func (c Config) NeedsEveryTestimony() bool {
	return c.Difficulty >= Medium && c.Villagers <= MaxAllNeeded
}

// WithDefaults returns the config with its defaults filled in, or a *SettingError
// if it is out of range or no puzzle can meet it. A second call changes nothing.
func (c Config) WithDefaults() (Config, error) {
	if c.Inquest {
		c.Villagers = cmp.Or(c.Villagers, 10)
	}
	if c.Street {
		c = c.withStreetDefaults()
	}
	c.Villagers = cmp.Or(c.Villagers, 6)
	if c.WayIn {
		c = c.withWayInDefaults()
	}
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
	c.ComplexityBudget = cmp.Or(c.ComplexityBudget, NoBudget)
	c.MaxAttempts = cmp.Or(c.MaxAttempts, defaultAttempts)
	c.PoolSize = cmp.Or(c.PoolSize, 8)
	if err := c.checkRanges(); err != nil {
		return Config{}, err
	}
	if c.NoCountStatements || c.Accusations {
		c.MaxCountStatements = 0
	}
	return c, c.checkPossible()
}
