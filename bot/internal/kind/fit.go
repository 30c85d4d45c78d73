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
	return say.OldRefuse("That puzzle is too long for one message. Pick a shorter one.")
}

// RefusalFor turns the engine's reasons for rejecting a pasted puzzle into refusals, and passes on other errors.
func RefusalFor(err error) error {
	switch {
	case errors.Is(err, engine.ErrNoSolution), errors.Is(err, engine.ErrManySolutions):
		return say.OldRefuse("I can't post that code: {}. A fair puzzle has exactly one.", err.Error())
	case errors.Is(err, engine.ErrTooHard):
		return say.OldRefuse("That puzzle is too tangled for me to explain, so I can't post it. Pick a simpler one.")
	}
	return err
}
