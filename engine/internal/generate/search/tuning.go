package search

import (
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/grade"
	"werewolf/engine/internal/logic"
)

// The numbers in this file were fitted by measuring batches. Released seeds
// depend on every one, so none can be refitted or dropped. A new setting
// should add as few as it can.

func isDefaultGame(c generate.Config) bool {
	return grade.IsTwoStatementClassic(c) && c.Villagers == 6 && c.Difficulty == generate.Medium
}

// hasFewAtoms reports whether a misleading puzzle has so few plain accusations and defences that each one stands out.
func hasFewAtoms(c generate.Config) bool {
	return c.Misleading && c.Shaped() && c.Variant == logic.Classic && c.Difficulty != generate.Easy && !c.Accusations && !c.Inquest
}

// rejectsForm reports whether the speaker should draw another form.
func (s *search) rejectsForm(speaker int, form logic.Form) bool {
	percent := s.bias[form]
	if !s.Target.Wolves.Has(speaker) {
		percent = -percent
	}
	return percent > 0 && s.random.intN(100) < percent
}

// formBias keeps forms from giving roles away. Attempts succeed more often when
// certain roles have certain forms, so finished puzzles would have too many of
// those. Each number is the percentage of werewolves who reject the form or, if
// it is negative, the percentage of the others who do.
type formBias [logic.NumForms]int

func chooseBias(c generate.Config) formBias {
	switch {
	case c.Misleading && c.Inquest:
		return formBias{logic.Imp: 15, logic.ImpNot: 15, logic.Or: 15, logic.CountLE: 15, logic.CountGE: 20}
	case c.Misleading && c.Variant == logic.Shill:
		return formBias{logic.Wolf: 25}
	case hasFewAtoms(c):
		return formBias{logic.Wolf: 30, logic.Human: 5}
	case c.Accusations, c.Shaped(), c.Misleading:
		return formBias{}
	case isDefaultGame(c):
		return formBias{
			logic.Imp: -15, logic.ImpNot: -20, logic.Xor: 14, logic.Or: -18, logic.Neither: 50,
			logic.CountEq: 8, logic.CountGE: -25,
		}
	case c.Variant == logic.Shill && c.Difficulty == generate.Medium && c.Villagers == 5 && c.Facts == 0:
		return formBias{
			logic.Wolf: 80, logic.Human: -32, logic.Imp: -28, logic.Eq: 5, logic.Xor: 10, logic.Or: -5, logic.Neither: 65,
			logic.CountEq: 35, logic.CountLE: -61, logic.CountGE: 25, logic.CountEven: -45, logic.CountOdd: -62,
		}
	case c.Variant == logic.Shill && c.Difficulty == generate.Medium:
		return formBias{
			logic.Wolf: 10, logic.Human: 34,
			logic.Imp: 20, logic.ImpNot: -52, logic.Eq: 28, logic.Xor: 18, logic.Or: -52, logic.Neither: 67,
			logic.CountEq: -15, logic.CountLE: -42, logic.CountGE: -20, logic.CountEven: -64, logic.CountOdd: -54,
		}
	case c.Variant == logic.Shill && c.Difficulty == generate.Hard:
		return formBias{
			logic.Wolf: 15, logic.Human: 24, logic.Imp: -12, logic.ImpNot: -26, logic.Eq: 18, logic.Or: -23, logic.Neither: 59,
			logic.CountEq: -9, logic.CountLE: -18, logic.CountGE: -12, logic.CountEven: -39, logic.CountOdd: -31,
		}
	case c.Variant == logic.Classic && c.Difficulty == generate.Hard && c.Villagers == 5:
		return formBias{
			logic.ImpNot: 33, logic.Eq: -35, logic.Or: 31, logic.Neither: -90,
			logic.CountEq: -19, logic.CountLE: 26, logic.CountGE: 32,
		}
	case c.Variant == logic.HalfTruth && c.Difficulty == generate.Hard && c.Villagers == 5:
		return formBias{
			logic.Imp: 39, logic.ImpNot: 64, logic.Eq: -41, logic.Xor: -37, logic.Or: 59, logic.Neither: -99,
			logic.CountEq: -63, logic.CountEven: -29, logic.CountOdd: -41,
		}
	}
	return formBias{logic.Neither: neitherBias(c)}
}

// neitherBias is the bias of "neither", which is all that the other games get. It
// is the strongest form: said by a werewolf, it makes a puzzle easy.
func neitherBias(c generate.Config) int {
	type game struct {
		variant    logic.Variant
		difficulty generate.Difficulty
	}
	var bySize [4]int // up to 5 villagers, 6, 7, and more
	switch (game{c.Variant, c.Difficulty}) {
	case game{logic.Classic, generate.Easy}:
		bySize = [...]int{70, 67, 58, 45}
	case game{logic.Classic, generate.Medium}:
		bySize = [...]int{20, 22, 16, 10}
	case game{logic.Classic, generate.Hard}:
		bySize = [...]int{-75, 0, 0, 0}
	case game{logic.Classic, generate.Fiendish}:
		bySize = [...]int{0, -70, -15, 0}
	case game{logic.HalfTruth, generate.Easy}:
		bySize = [...]int{20, 15, 12, 10}
	case game{logic.HalfTruth, generate.Hard}:
		bySize = [...]int{-80, -38, -10, 0}
	}
	return bySize[min(max(c.Villagers, 5), 8)-5]
}

// roleWeights keeps being named often from giving a role away. It favors, in the
// opening and in the rest, the role that statements would otherwise name less.
type roleWeights struct{ opening, rest roleWeight }

type roleWeight struct{ human, wolf int }

func (s *search) chooseWeights() roleWeights {
	weight := roleWeight{1, 1}
	switch c := &s.Config; {
	case s.relaxConstraints && s.wholeVillage, c.Shaped():
	case c.Accusations:
		weight = roleWeight{3, 2}
	case c.Variant == logic.Shill && s.needsOpening():
		// The opening names mostly werewolves, so the rest names mostly humans.
		return roleWeights{opening: weight, rest: roleWeight{5, 1}}
	case c.Difficulty != generate.Easy || c.Variant == logic.HalfTruth:
		weight = roleWeight{c.Villagers - 1, c.Villagers}
	}
	return roleWeights{weight, weight}
}

// searchLimits is how long the search stays with each choice before it starts
// over. It was fitted for speed.
type searchLimits struct {
	strictAttempts        int // before constraints are relaxed
	rounds                int // in an attempt
	changes               int // in a round, for each clue
	openingTries          int // choices of speakers for a step of the opening
	openingChanges        int // in each try, for each clue
	redrawsToAvoidOpening int // when picking a clue to change, since few changes keep the opening
	cooling               int // the higher, the rarer a change for the worse
}

func (s *search) chooseLimits() searchLimits {
	limits := searchLimits{
		strictAttempts: 6, rounds: 4, changes: 30, openingTries: 8, openingChanges: 6, redrawsToAvoidOpening: 2, cooling: 2,
	}
	switch {
	case s.Config.Street && !s.Config.Inquest:
		limits = searchLimits{strictAttempts: s.Config.MaxAttempts, rounds: 50, changes: 60, cooling: 4}
	case s.Config.Inquest:
		limits = searchLimits{strictAttempts: s.Config.MaxAttempts, rounds: 400}
	case s.Config.Shaped():
		limits = searchLimits{strictAttempts: s.Config.MaxAttempts, rounds: 50, changes: 20, cooling: 4}
	case s.wholeVillage:
		// Such puzzles are so rare that a near miss is worth keeping.
		limits.cooling = 7
		if s.relaxConstraints {
			limits.changes = 120
		}
	case s.Config.Variant == logic.Shill:
		limits.changes, limits.openingChanges = 80, 12
	case isDefaultGame(s.Config):
		// A fresh start is so cheap here that it beats persistence.
		limits = searchLimits{
			strictAttempts: 24, rounds: 2, changes: 9, openingTries: 2, openingChanges: 3, redrawsToAvoidOpening: 8, cooling: 1,
		}
	}
	if s.Config.Misleading && !s.Config.Shaped() {
		limits.rounds *= 8 // new roles and forms after each failure would make tells
	}
	return limits
}
