package kind

import (
	"errors"

	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// ErrFaulty is joined to a refusal whose cause the operator should hear of.
var ErrFaulty = errors.New("a kind of puzzle is faulty")

// Fits reports whether a puzzle keeps to MaxPresentation.
func Fits(p Puzzle) bool {
	presentation := p.Present()
	return say.Size(presentation.Lines)+len(presentation.Code) <= MaxPresentation
}

// TooLong refuses a code whose puzzle does not fit.
func TooLong() error {
	return say.Refuse("That puzzle is too long for one message. Pick a shorter one.")
}

// RefusalFor shows a player an engine error that is written for users.
func RefusalFor(err error) error {
	return say.Refuse("{reason}", say.Word("reason", say.Sentence(err.Error())))
}

// CheckPasted takes the result of verifying a pasted code, and refuses a puzzle that cannot be posted.
func CheckPasted(p Puzzle, err error) (Puzzle, error) {
	switch {
	case errors.Is(err, engine.ErrNoSolution), errors.Is(err, engine.ErrManySolutions):
		return nil, say.Refuse("I can't post that code: {reason}. A fair puzzle has exactly one.", say.Word("reason", err.Error()))
	case errors.Is(err, engine.ErrTooHard):
		return nil, say.Refuse("That puzzle is too tangled for me to explain, so I can't post it. Pick a simpler one.")
	case err == nil && !Fits(p):
		return nil, TooLong()
	}
	return p, err
}

// maxQuote is how much of a player's text a doubt repeats.
const maxQuote = 30

// NotUnderstood is the Doubt of a reading that leaves out something typed.
func NotUnderstood(typed string) string {
	return say.Plain("I'm not sure what you meant by “{typed}”.", say.User("typed", say.Tidy(typed, maxQuote)))
}
