package kind

import (
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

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
