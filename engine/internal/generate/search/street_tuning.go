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
// its humans say what is usually true, and an inquest moves on when they say what is not. The numbers were fitted
// by drawing batches and correcting each by its wording's tell, until none was left.
type streetBias [numGames]int

// never leaves a wording out of a game. In an inquest, its lie would tell too little for any werewolf to get it.
const never = 100

// The games. A village with the fewest villagers that its difficulty allows has tells of its own.
const (
	easyStreet = iota
	usualStreet
	thursdayStreet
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
		return [...]int{generate.Easy: easyInquest, generate.Medium: mediumInquest, generate.Hard: hardInquest}[min(c.Difficulty, generate.Hard)]
	case c.Difficulty == generate.Easy:
		return easyStreet
	case c.Difficulty == generate.Fiendish && isSmall:
		return smallFiendishStreet
	case c.Difficulty == generate.Fiendish:
		return fiendishStreet
	case isSmall:
		return smallHardStreet
	case c.Shape.MinSuppositions > 1:
		return thursdayStreet
	}
	return usualStreet
}

type streetRow struct {
	form   logic.Form
	number int // for the werewolves of the village, 4 stands for 4 and more
	bias   streetBias
}

func streetRows() []streetRow {
	return []streetRow{
		{logic.Wolf, 0, streetBias{15, -10, -35, -8, -10, -8, 55, 64, 69}},
		{logic.Human, 0, streetBias{16, -46, -69, -40, -46, -40, 61, 76, 83}},
		{logic.Neighbours, 0, streetBias{5, 33, 64, 20, 33, 20, -15, 86, 82}},
		{logic.Neighbours, 1, streetBias{-10, -51, -58, -49, -51, -49, -17, -40, -29}},
		{logic.Neighbours, 2, streetBias{20, 75, 91, 76, 75, 76, -66, -50, 16}},
		{logic.Nearest, 1, streetBias{-15, -66, -80, -54, -66, -54, 68, 75, 30}},
		{logic.Nearest, 2, streetBias{7, 62, 80, 50, 62, 50, -62, -27, -58}},
		{logic.Nearest, 3, streetBias{16, 72, 84, 62, 72, 62, -44, 51, 93}},
		{logic.Between, 0, streetBias{-9, 11, 58, -8, 11, -8, -52, 47, 58}},
		{logic.Between, 1, streetBias{-9, -43, -51, -47, -43, -47, 22, -2, 10}},
		{logic.Between, 2, streetBias{3, 30, 51, 26, 30, 26, -58, -76, -58}},
		{logic.MoreBefore, 0, streetBias{-6, -24, -37, -10, -24, -10, -59, -57, -56}},
		{logic.MoreAfter, 0, streetBias{-6, -24, -37, -10, -24, -10, -59, -57, -56}},
		{logic.AsMany, 0, streetBias{9, 64, 64, -10, 64, -10, -73, never, never}},
		{logic.Apart, 0, streetBias{41, 69, 76, 63, 69, 63, -44, -67, 58}},
		{logic.Adjacent, 0, streetBias{-49, -77, -87, -79, -77, -79, -50, -71, -88}},
		{logic.CountEq, 2, streetBias{4, 80, 90, 24, 80, 24, -68, never, never}},
		{logic.CountEq, 3, streetBias{-21, 25, -72, 45, 25, 45, -16, never, never}},
		{logic.CountEq, 4, streetBias{-21, -10, -72, -12, -10, -12, -16, never, never}},
	}
}
