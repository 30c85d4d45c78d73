package kind

import "werewolf/bot/view"

// Board is a puzzle with one player's marks.
type Board struct {
	Lines []view.Line
	// Checked are the Lines with what the marks alone make true or false. A kind may have none.
	Checked []view.Line
	// Wide lays out the Lines, or the Checked lines, for a wide screen. A run's Button is a key's Move.
	// A kind whose lines are few already leaves it nil.
	Wide func(checked bool) []view.Line
	// Keys are at most four rows.
	Keys [][]Key
	// Guesses count among those rows. Only a Stepwise puzzle has them, and the Move of each is a guess.
	Guesses [][]Key
	// Submit labels the button that hands the marks in. Empty means that there is none.
	Submit string
}

// Key is a button of a board.
type Key struct {
	// Move is a few letters and digits, and differs between the keys of a board.
	Move  string
	Label string
	Tone  view.Tone
}
