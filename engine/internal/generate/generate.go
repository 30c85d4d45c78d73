// Package generate makes puzzles that have exactly one solution, with truth
// tables.
//
// It draws the roles and the forms of the statements independently, so that
// wording gives nobody away, and then searches only for whom each statement
// names.
package generate

import (
	"context"
	"math"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// Result is a puzzle with what the search learned of it.
type Result struct {
	Puzzle   logic.Puzzle
	Solution logic.Solution
	Proof    prove.Proof
}

// Search returns a puzzle of up to MaxTableVillagers that the truth tables find
// to have one solution. The same config and seed always give the same puzzle.
// A config that it cannot meet gives a *SettingError.
func Search(ctx context.Context, config Config, seed uint64) (*Result, error) {
	config, err := config.Settle()
	if err != nil {
		return nil, err
	}
	if config.Villagers > MaxTableVillagers {
		return nil, Refuse(SettingVillagers, "this search takes at most %d villagers, not %d", MaxTableVillagers, config.Villagers)
	}
	if err := config.CheckOpening(); err != nil {
		return nil, err
	}
	s, err := newSearch(config, seed)
	if err != nil {
		return nil, err
	}
	for attempts := 0; attempts < config.MaxAttempts && !s.spent(); attempts++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.cramped = attempts > 0 && attempts >= s.pace.strictAttempts
		if result, err := s.attempt(ctx); result != nil || err != nil {
			return result, err
		}
	}
	return nil, config.exhausted()
}

// Generate is Search for those who want only the puzzle.
func Generate(ctx context.Context, config Config, seed uint64) (logic.Puzzle, error) {
	result, err := Search(ctx, config, seed)
	if err != nil {
		return logic.Puzzle{}, err
	}
	return result.Puzzle, nil
}

// exhausted names the setting most likely to have stood in the search's way.
func (c Config) exhausted() error {
	setting, cure := SettingDifficulty, "ask for another difficulty or number of villagers"
	switch {
	case c.MaxAttempts < defaultAttempts:
		setting, cure = SettingAttempts, "allow more attempts"
	case c.Facts > 1:
		setting, cure = SettingFacts, "ask for fewer facts or more villagers"
	case c.MinWolves > c.Villagers/2 || c.MaxWolves < c.Villagers/2:
		setting, cure = SettingWolves, "widen the range of werewolves, or ask for another difficulty"
	case c.ComplexityBudget != math.MaxInt:
		setting, cure = SettingBudget, "raise the complexity budget, or ask for another difficulty"
	case c.MinStatements == MaxStatements || c.MaxStatements == 1:
		setting, cure = SettingStatements, "ask for 2 statements each, or another difficulty"
	case c.Villagers < 5:
		setting, cure = SettingVillagers, "ask for more villagers, or another difficulty"
	}
	return Refuse(setting, "found no %s puzzle for %d villagers with these settings: %s", c.Difficulty, c.Villagers, cure)
}
