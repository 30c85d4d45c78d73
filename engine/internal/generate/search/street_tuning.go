package search

import (
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

// clueKind is forms that read alike: how many one puzzle may have, and how often each of their wordings is drawn.
type clueKind struct{ most, weight int }

// The kinds of clue.
const (
	accusationClue = iota
	neighboursClue
	distanceClue
	stretchClue
	sidesClue
	pairsClue
	numberClue
	numKinds
)

// A second clue about the sides would make a proof long, and one about pairs or the number would repeat the first.
func clueKinds() [numKinds]clueKind {
	return [...]clueKind{
		accusationClue: {3, 1}, neighboursClue: {3, 3}, distanceClue: {3, 3}, stretchClue: {3, 2},
		sidesClue: {1, 2}, pairsClue: {1, 4}, numberClue: {1, 2},
	}
}

func kindOf(form logic.Form) int {
	return int([logic.NumForms]uint8{
		logic.Neighbours: neighboursClue, logic.Nearest: distanceClue, logic.Between: stretchClue,
		logic.MoreBefore: sidesClue, logic.MoreAfter: sidesClue, logic.AsMany: sidesClue,
		logic.Apart: pairsClue, logic.Adjacent: pairsClue, logic.CountEq: numberClue,
	}[form])
}

// streetBias is formBias for one wording, with a column for each game. A village is more often unique when
// its humans say what is usually true, and an inquest moves on when they say what is not. To fit a column, draw a few
// thousand puzzles, divide the odds of drawing each wording for a lie by the odds ratio of its tell, and repeat.
type streetBias [numGames]int

// never leaves a wording out of a game. A hard inquest has no use for a lie that tells so little, so only humans would say it.
const never = 100

// The games. A village with the fewest villagers that its difficulty allows has tells of its own.
const (
	easyStreet = iota
	usualStreet
	thursdayStreet
	fridayStreet
	fiendishStreet
	smallHardStreet
	smallFiendishStreet
	easyInquest
	mediumInquest
	hardInquest
	numGames
)

func streetGame(c generate.Config) int {
	least, _ := c.Difficulty.Widths()
	isSmall := c.Villagers == least+2
	switch {
	case c.Inquest:
		return easyInquest + int(min(c.Difficulty, generate.Hard)-generate.Easy)
	case c.Difficulty == generate.Easy:
		return easyStreet
	case c.Difficulty == generate.Fiendish && isSmall:
		return smallFiendishStreet
	case c.Difficulty == generate.Fiendish:
		return fiendishStreet
	case isSmall:
		return smallHardStreet
	case c.Shape.MinSuppositions > 1 && c.Difficulty == generate.Hard:
		return fridayStreet
	case c.Shape.MinSuppositions > 1:
		return thursdayStreet
	}
	return usualStreet
}

// In the rows for the number of werewolves, these stand for each number between the fewest and the most, and for the most.
const (
	someWolves = 3
	mostWolves = 4
)

type streetRow struct {
	form   logic.Form
	number int
	bias   streetBias
}

func streetRows() []streetRow {
	return []streetRow{
		{logic.Wolf, 0, streetBias{15, -30, -38, -26, -22, 11, 33, 55, 73, 69}},
		{logic.Human, 0, streetBias{16, -43, -73, -60, -42, -35, -55, 61, 84, 83}},
		{logic.Neighbours, 0, streetBias{5, 40, 70, 60, 34, 44, 8, -15, 94, 82}},
		{logic.Neighbours, 1, streetBias{-10, -64, -66, -65, -60, -68, -51, -17, -59, -29}},
		{logic.Neighbours, 2, streetBias{20, 77, 92, 89, 81, 75, 73, -66, -36, 16}},
		{logic.Nearest, 1, streetBias{-15, -71, -82, -75, -60, -86, -57, 68, 71, 30}},
		{logic.Nearest, 2, streetBias{7, 65, 83, 78, 57, 76, 52, -62, 4, -58}},
		{logic.Nearest, 3, streetBias{16, 80, 89, 84, 71, 78, 70, -44, 73, 93}},
		{logic.Between, 0, streetBias{-9, 21, 66, 43, 6, -1, -57, -52, 64, 58}},
		{logic.Between, 1, streetBias{-9, -57, -59, -64, -58, -43, -36, 22, -22, 10}},
		{logic.Between, 2, streetBias{3, 12, 49, 35, 21, 63, 36, -58, -81, -58}},
		{logic.MoreBefore, 0, streetBias{-6, -33, -43, -37, -10, -4, -6, -59, -61, -56}},
		{logic.MoreAfter, 0, streetBias{-6, -33, -43, -37, -10, -4, -6, -59, -61, -56}},
		{logic.AsMany, 0, streetBias{9, 56, 66, -10, -4, 91, 76, -73, never, never}},
		{logic.Apart, 0, streetBias{41, 69, 79, 73, 64, 65, 78, -44, -31, 58}},
		{logic.Adjacent, 0, streetBias{-49, -89, -94, -86, -84, -69, 20, -50, -89, -88}},
		{logic.CountEq, 2, streetBias{4, 80, 94, 86, 19, 93, -62, -68, never, never}},
		{logic.CountEq, 3, streetBias{-21, 65, -88, 31, 48, 39, -87, -16, never, never}},
		{logic.CountEq, 4, streetBias{-21, -67, -88, -85, -62, 39, -87, -16, never, never}},
	}
}
