package generate

import (
	"cmp"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// Shape is how a puzzle should feel to solve. One role is given as a fact, a
// direct move follows, the last step is direct, and no step argues by cases.
// The zero Shape asks for none of that.
type Shape struct {
	MinSuppositions, MaxSuppositions int
	MaxSentences                     int // in one step
	MaxSpare                         int // testimonies that could each be dropped
	// Plain leaves out parity, and allows at most two "if"s.
	Plain bool
}

const minInquestVillagers = 8

// Shaped reports whether the puzzle has a way in, and so a Shape.
func (c Config) Shaped() bool { return c.Shape != Shape{} }

// Misfit measures how far a readable proof is from the shape. Zero is a fit.
func (s Shape) Misfit(proof prove.Proof) (misfit int) {
	suppositions := 0
	maxCited := max(4, s.MaxSentences/2) // so that a sentence can be read on a phone
	for i, step := range proof.Steps {
		suppositions += step.Suppositions()
		misfit += max(0, step.Sentences()-s.MaxSentences) + max(0, step.MostCited()-maxCited)
		mustBeDirect := i <= 1 || i == len(proof.Steps)-1
		// A step from one testimony is direct to one player and a supposition to another.
		unclear := step.Uses.Len() <= 1 && step.Suppositions() > 0
		direct := step.Suppositions() == 0 && step.Uses.Len() <= 1
		if step.Splits() || unclear || mustBeDirect && !direct {
			misfit += 2
		}
	}
	return misfit + 2*max(0, s.MinSuppositions-suppositions, suppositions-s.MaxSuppositions)
}

func (c Config) withWayInDefaults() Config {
	if c.Villagers >= 6 && c.MaxWolves != 1 {
		c.MinWolves = cmp.Or(c.MinWolves, 2) // a lone werewolf has too few ways to lie
	}
	if c.Inquest && c.Difficulty < Fiendish || c.Variant == logic.Shill {
		c.MinStatements = cmp.Or(c.MinStatements, 1) // a single statement shows at once whether its speaker lies
	}
	c.PoolSize = cmp.Or(c.PoolSize, 4)
	return c
}

// WithShape checks a config that has its defaults and asks for a way in, and gives
// it the shape that suits its difficulty unless it has one.
func (c Config) WithShape() (Config, error) {
	least, _ := c.Difficulty.Widths()
	switch {
	case c.Inquest && (c.Villagers < minInquestVillagers || c.Villagers > MaxTableVillagers):
		return c, Refuse(SettingVillagers, "an inquest has %d to %d villagers, not %d", minInquestVillagers, MaxTableVillagers, c.Villagers)
	case c.Inquest && c.MaxStatements > 2:
		return c, Refuse(SettingStatements, "a testimony in an inquest has 1 or 2 statements, not %d", c.MaxStatements)
	case c.Villagers > MaxTableVillagers:
		return c, Refuse(SettingVillagers, "a puzzle with a way in has at most %d villagers, not %d", MaxTableVillagers, c.Villagers)
	case c.Villagers < least+2: // two are settled before the hard step
		return c, Refuse(SettingVillagers, "a %s puzzle with a way in needs at least %d villagers: ask for more, or for a lower difficulty", c.Difficulty, least+2)
	case c.Facts > 1:
		return c, Refuse(SettingFacts, "a way in is the puzzle's one fact: ask for no more facts, or for no way in")
	}
	c.Facts = 1
	if c.Shaped() {
		return c, nil
	}
	c.Shape = Shape{MinSuppositions: 1, MaxSuppositions: c.Villagers / 2, MaxSentences: 8, MaxSpare: max(2, c.Villagers/3)}
	if c.Difficulty == Easy {
		c.Shape = Shape{MaxSentences: 8, MaxSpare: c.Villagers, Plain: true}
		if c.Variant == logic.Shill {
			c.Shape.MaxSuppositions = 2
		}
	} else if c.Difficulty > Medium {
		c.Shape.MaxSentences = 12
	}
	if c.Inquest {
		c.Shape.MaxSpare = c.Villagers
	}
	return c, nil
}

// Day is one puzzle of the usual week.
type Day struct {
	Name   string
	Config Config
	Street bool // in week 2
}

// Week returns a community's first daily, and then Monday to Sunday.
func Week() []Day {
	return []Day{
		{"first", Config{Villagers: 5, MinWolves: 2, MinStatements: 1, MaxStatements: 2, Difficulty: Easy,
			Shape: Shape{MaxSentences: 3, MaxSpare: 4, Plain: true}}, false},
		{"monday", Config{Villagers: 6, Difficulty: Easy, Accusations: true,
			Shape: Shape{MaxSentences: 3, MaxSpare: 3, Plain: true}}, false},
		{"tuesday", Config{Villagers: 6, Difficulty: Easy, Variant: logic.HalfTruth,
			Shape: Shape{MinSuppositions: 1, MaxSuppositions: 1, MaxSentences: 5, MaxSpare: 2}}, false},
		{"wednesday", Config{Villagers: 8, Difficulty: Medium, Inquest: true,
			Shape: Shape{MinSuppositions: 1, MaxSuppositions: 1, MaxSentences: 6, MaxSpare: 2}}, true},
		{"thursday", Config{Villagers: 7, Difficulty: Medium,
			Shape: Shape{MinSuppositions: 2, MaxSuppositions: 2, MaxSentences: 8, MaxSpare: 1}}, true},
		{"friday", Config{Villagers: 7, Difficulty: Hard,
			Shape: Shape{MinSuppositions: 2, MaxSuppositions: 3, MaxSentences: 8, MaxSpare: 1}}, true},
		{"saturday", Config{Villagers: 7, Difficulty: Hard, Variant: logic.Shill,
			Shape: Shape{MinSuppositions: 2, MaxSuppositions: 3, MaxSentences: 12, MaxSpare: 1}}, false},
		{"sunday", Config{Villagers: 9, Difficulty: Fiendish,
			Shape: Shape{MinSuppositions: 2, MaxSuppositions: 5, MaxSentences: 12, MaxSpare: 1}}, false},
	}
}
