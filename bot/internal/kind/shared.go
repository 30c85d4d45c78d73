package kind

import "werewolf/bot/view"

// Shared is a Stepwise puzzle that a whole channel can solve on one board.
type Shared interface {
	Stepwise
	// Split returns each move of a guess as a guess of its own.
	Split(guess string) []string
	// MadeBy returns the index, among the moves in the marks, of the one that settled what a single move is about.
	MadeBy(marks, guess string) (index int, made bool)
	// Overview is the board for everybody. It has a key for each thing that is still open, and a credit for each
	// move that was made, or none. Its Detail.Brief leaves out what has nothing more to tell.
	Overview(marks string, credits []view.Line) Board
	// Ask offers the guesses that a key of the Overview leads to. They are about the key's subject even if that is settled.
	Ask(move string) (question view.Line, guesses []Key)
	// News is what the last move in the marks brought to light.
	News(marks string) view.Line
}
