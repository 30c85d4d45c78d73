package generate

import "werewolf/engine/internal/logic"

// Day is one puzzle of the usual week.
type Day struct {
	Name   string
	Config Config
}

// Week returns a community's first daily, and then Monday to Sunday.
func Week() []Day {
	return []Day{
		{"first", Config{Villagers: 5, MinWolves: 2, MinStatements: 1, MaxStatements: 2, Difficulty: Easy,
			Shape: Shape{MaxSentences: 3, MaxSpare: 4, Plain: true}}},
		{"monday", Config{Villagers: 6, Difficulty: Easy, Accusations: true,
			Shape: Shape{MaxSentences: 3, MaxSpare: 3, Plain: true}}},
		{"tuesday", Config{Villagers: 6, Difficulty: Easy, Variant: logic.HalfTruth,
			Shape: Shape{MinSuppositions: 1, MaxSuppositions: 1, MaxSentences: 5, MaxSpare: 2}}},
		{"wednesday", Config{Villagers: 8, Difficulty: Medium, Inquest: true,
			Shape: Shape{MinSuppositions: 1, MaxSuppositions: 1, MaxSentences: 6, MaxSpare: 2}}},
		{"thursday", Config{Villagers: 7, Difficulty: Medium,
			Shape: Shape{MinSuppositions: 2, MaxSuppositions: 2, MaxSentences: 8, MaxSpare: 1}}},
		{"friday", Config{Villagers: 7, Difficulty: Hard,
			Shape: Shape{MinSuppositions: 2, MaxSuppositions: 3, MaxSentences: 8, MaxSpare: 1}}},
		{"saturday", Config{Villagers: 7, Difficulty: Hard, Variant: logic.Shill,
			Shape: Shape{MinSuppositions: 2, MaxSuppositions: 3, MaxSentences: 12, MaxSpare: 1}}},
		{"sunday", Config{Villagers: 9, Difficulty: Fiendish,
			Shape: Shape{MinSuppositions: 2, MaxSuppositions: 5, MaxSentences: 12, MaxSpare: 1}}},
	}
}
