package generate

import "werewolf/engine/internal/logic"

// pace is how long the search stays with each choice before it starts over.
// The numbers come from timing batches.
type pace struct {
	strictAttempts int // before the request counts as cramped
	rounds         int // in an attempt
	patience       int // changes in a round, for each clue
	openingTries   int // choices of speakers for a step of the opening
	openingChanges int // in each try, for each clue
	openingDodges  int // draws spent on changing some other clue than the opening's
	cooling        int // the higher, the rarer a change for the worse
}

func (s *search) choosePace() pace {
	p := pace{strictAttempts: 6, rounds: 4, patience: 30, openingTries: 8, openingChanges: 6, openingDodges: 2, cooling: 2}
	switch {
	case s.wholeVillageAtOnce():
		// Such puzzles are so rare that a near miss is worth keeping.
		p.cooling = 7
		if s.cramped {
			p.patience = 120
		}
	case s.config.Variant == logic.Shill:
		p.patience, p.openingChanges = 80, 12
	case s.config.isDefaultGame():
		// A fresh start is so cheap here that it beats persistence.
		p = pace{strictAttempts: 24, rounds: 2, patience: 9, openingTries: 2, openingChanges: 3, openingDodges: 8, cooling: 1}
	}
	return p
}

// isPlain reports whether the game is classic, without facts, and has two
// statements from each villager.
func (c Config) isPlain() bool {
	return c.Variant == logic.Classic && !c.Accusations && c.Facts == 0 && c.MinStatements == 2 && c.MaxStatements == 2
}

func (c Config) isDefaultGame() bool {
	return c.isPlain() && c.Villagers == 6 && c.Difficulty == Medium
}
