package chat

import (
	"werewolf/bot/view"
	"werewolf/storage"
)

// Question is the error of a parser or handler that is unsure what was meant, and has done nothing.
// The router shows it with a button for each choice, and one to cancel. A tap runs that choice's
// command, once, with Call.Confirmed set.
type Question struct {
	Lines []view.Line
	// Choices are at most view.MaxRows-1.
	Choices []Choice
}

func (*Question) Error() string { return "the player has to confirm or choose" }

// Choice is one thing that a player may have meant.
type Choice struct {
	Label string
	// Command is the call's own if it is empty. It gets these Options as they are, unchecked.
	Command string
	Options Arguments
	// Puzzle becomes Call.Chosen.
	Puzzle storage.PuzzleID
}
