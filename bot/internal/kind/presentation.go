package kind

import "werewolf/bot/view"

// MaxPresentation is the most text that a Presentation's lines and code may have, which leaves room for a
// recap, or for marks and a verdict.
const MaxPresentation = 2700

// Presentation is a puzzle as players first see it.
type Presentation struct {
	// Label follows the title, as in "medium".
	Label string
	Lines []view.Line
	// Prompt says, in whole sentences, how to answer a posted puzzle.
	Prompt view.Line
	// Field labels the box for a typed answer. It is set only where the board has no keys to answer with.
	Field string
	// HowTo teaches this kind of puzzle to a newcomer.
	HowTo     []string
	GuessNoun GuessNoun
	// Tries is how many guesses a player has.
	Tries int
	// Code, Banner and Card may be empty.
	Code string
	// Banner is the wide picture of a post, which does not repeat the Lines.
	Banner Card
	// Card is the whole puzzle as a picture, shown on request.
	Card Card
}

// Card is a picture.
type Card struct {
	Alt string
	// Draw returns a PNG. The title is the puzzle's, such as "Daily #12".
	Draw func(title string) ([]byte, error)
}
