package kind

import (
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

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
	// Example shows the shape of such an answer, and tells nothing of the right one.
	Field, Example string
	// HowTo teaches this kind of puzzle to a newcomer.
	HowTo     []string
	GuessNoun GuessNoun
	// Tries is how many guesses a player has.
	Tries int
	// Street is set if the villagers live in numbered houses.
	Street bool
	// Options are those of "new" that ask for another puzzle like this one. Only a Shared puzzle has them.
	Options []storage.Option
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

// Board is a puzzle with one player's marks.
type Board struct {
	// Lines lays the puzzle out. A run's Button is a key's Move.
	Lines func(Detail) []view.Line
	// HasChecks is set if Detail.Checks adds anything.
	HasChecks bool
	// Keys are at most four rows.
	Keys [][]Key
	// Guesses count among those rows. Only a Stepwise puzzle has them, and the Move of each is a guess.
	Guesses [][]Key
	// Submit labels the button that hands the marks in. Empty means that there is none.
	Submit string
}

// Detail says how a board's lines are wanted.
type Detail struct {
	// Checks adds what the marks alone make true or false.
	Checks bool
	// Brief leaves out what a regular player has read before.
	Brief bool
	// Wide is for a terminal, and not a phone.
	Wide bool
}

// Fixed is the Lines of a board that has one layout.
func Fixed(lines []view.Line) func(Detail) []view.Line {
	return func(Detail) []view.Line { return lines }
}

// Key is a button of a board.
type Key struct {
	// Move is a few letters and digits, and differs between the keys of a board.
	Move  string
	Label string
	Tone  view.Tone
}

// GuessNoun is what a kind calls a guess. Its methods are the messages that use the noun.
type GuessNoun int

// The nouns for a guess.
const (
	Answer GuessNoun = iota
	Accusation
	// Ruling is a verdict in an inquest, which uses a try only if it is a mistake.
	Ruling
)

// Left says how many guesses a player still has.
func (n GuessNoun) Left(count int) string {
	left := say.Number("left", count)
	if n == Ruling {
		return say.Plain("{left} {left|try|tries} left", left)
	}
	if n == Accusation {
		return say.Plain("{left} {left|accusation|accusations} left", left)
	}
	return say.Plain("{left} {left|answer|answers} left", left)
}

// Used says how many of their tries a player took.
func (n GuessNoun) Used(count, outOf int) string {
	used, tries := say.Number("used", count), say.Number("tries", outOf)
	if n == Accusation {
		return say.Plain("🎯 {used} of {tries} {tries|accusation|accusations}", used, tries)
	}
	return say.Plain("🎯 {used} of {tries} {tries|answer|answers}", used, tries)
}

// NoneLeft says that a player has run out of guesses on the puzzle with this title.
func (n GuessNoun) NoneLeft(title string) view.Line {
	if n == Ruling {
		return say.Line("*That mistake was your last try* on {title}.", say.Word("title", title))
	}
	if n == Accusation {
		return say.Line("*No accusations left* on {title}.", say.Word("title", title))
	}
	return say.Line("*No answers left* on {title}.", say.Word("title", title))
}
