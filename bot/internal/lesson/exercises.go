package lesson

// Count is how many exercises the lesson has.
const Count = 3

// exercise is a tiny puzzle with its coaching.
type exercise struct {
	topic string
	// puzzle is in JSON. Its villagers are not the usual ones, so an accusation that a learner types,
	// which goes to their real puzzle, is refused for nothing.
	puzzle string
	// tips are tried in order, and the last fits any marks.
	tips []tip
}

// tip coaches a player whose marks fit a pattern for path.Match, of a letter for each villager:
// u for unknown, h for human, w for werewolf.
type tip struct{ marks, text string }

func exercises() [Count]exercise {
	return [Count]exercise{{
		"A human's word",
		`{"villagers": ["Pip", "Quinn"], "facts": ["HUMAN(0)"], "statements": [["WOLF(1)"], ["WOLF(0)"]]}`,
		[]tip{
			{"?w", "Now Pip's words are true, as a human's must be. Tap Accuse."},
			{"?h", "That would make Pip a liar. Tap Quinn once more, for werewolf."},
			{"*", "Pip is human, so what Pip says is true. Tap Quinn twice, to mark a werewolf."},
		},
	}, {
		"A werewolf caught lying",
		`{"villagers": ["Pip", "Quinn", "Rosa"], "facts": ["HUMAN(1)"], "statements": [["HUMAN(1)"], ["HUMAN(0)"], ["HUMAN(0)", "WOLF(1)"]]}`,
		[]tip{
			{"w??", "Pip tells no lie, so Pip is no werewolf. Tap Pip again."},
			{"??w", "Yes: one lie is enough, even beside a truth. Pip tells none, and is human. Tap Accuse."},
			{"??h", "A human never lies. Tap Rosa once more, for werewolf."},
			{"*", "Somebody here has said a false thing. Mark the liar as a werewolf."},
		},
	}, {
		"A first supposition",
		`{"villagers": ["Pip", "Quinn", "Rosa"], "statements": [["HUMAN(1)"], ["WOLF(0)", "WOLF(2)"], ["WOLF(1)"]]}`,
		[]tip{
			{"hh?", "A clash! So supposing that Pip is human was wrong. Tap Pip again, for werewolf."},
			{"h??", "If Pip is human, Pip's words are true. Mark Quinn as human, and see what happens."},
			{"www", "Rosa tells no lie, so Rosa is no werewolf. Tap Rosa again."},
			{"ww?", "That fits. Rosa tells the truth, so Rosa is human. Tap Accuse."},
			{"w??", "A werewolf must lie, so Pip's one statement is false. Mark Quinn as a werewolf."},
			{"*", "Nobody is cleared this time, so try something. Suppose that Pip is human: tap Pip once."},
		},
	}}
}
