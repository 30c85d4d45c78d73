package kind

import (
	"cmp"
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

// Unclear refuses text whose only reading would leave out a word that may change its meaning. The caller adds how to answer.
func Unclear(typed string) *say.Refusal {
	return say.Refuse("I can't tell how “{typed}” changes what you mean.", say.User("typed", say.Tidy(typed, maxQuote)))
}

// Reader is a Puzzle's Read, or a part of it.
type Reader func(text string) (Reading, error)

// Retrying reads rewritten text where read is not sure of the text as typed. The second reading always
// has a doubt, so a rewrite may guess: it never changes what is charged without asking.
func Retrying(read Reader, rewrite func(text string) string) Reader {
	return func(text string) (Reading, error) {
		reading, err := read(text)
		if err == nil && reading.Sure() {
			return reading, nil
		}
		rewritten := rewrite(text)
		if rewritten == text {
			return reading, err
		}
		reading, err = read(rewritten)
		meant := say.User("meant", rewritten)
		if refusal, ok := errors.AsType[*say.Refusal](err); ok && rewritten != "" {
			return Reading{}, refusal.And("I took you to mean “{meant}”.", meant)
		}
		reading.Doubt = cmp.Or(reading.Doubt, say.Plain("I took you to mean “{meant}”.", meant))
		return reading, err
	}
}
