package play

import (
	"context"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// Offer is the hint that a player would get next. It does not depend on whether their marks are right.
type Offer struct {
	// IsStep is false for a nudge.
	IsStep bool
	// Price is the points that the game would lose by it, and IfWrong what it would lose if a mark is wrong.
	Price, IfWrong int
}

// NextHint says what a hint would now be and cost. It is zero if the puzzle has no more to tell.
func NextHint(p puzzles.Puzzle, turn storage.Turn) Offer {
	hint, err := p.Hint(turn.Play.Marks, turn.Play.Hint.Topic)
	if err != nil {
		return Offer{}
	}
	return offerOf(p, turn, hint)
}

func offerOf(p puzzles.Puzzle, turn storage.Turn, hint kind.Hint) Offer {
	after, isStep := withHint(p, turn.Play, hint, true)
	if after.Hints == turn.Play.Hints {
		return Offer{}
	}
	onlyHinted := turn.Play.Revision == 1 && turn.Play.Hints > 0 && turn.Play.Hint.Topic == "" // the last hint made the only mark
	hint.Corrects = hint.Judges && turn.Play.Marks != "" && !onlyHinted                        // a given role cannot be wrong
	corrected, _ := withHint(p, turn.Play, hint, !ChecksForSale(turn))
	return Offer{IsStep: isStep, Price: Points(turn.Play) - Points(after), IfWrong: Points(turn.Play) - Points(corrected)}
}

// UnwarnedError stops a hint that costs more if a mark is wrong, until the player has been told so.
type UnwarnedError struct{ Turn storage.Turn }

func (*UnwarnedError) Error() string { return "the player has not seen the hint's price" }

// Hint stores the nudge in the play, or the step if the player has had that nudge and is still
// stuck. seen is the count of hints when the button was drawn, or "", and then chat.Yes if the player has
// seen the Offer's IfWrong. A second delivery, or a second tap on a button, gets the same hint for nothing.
func (g Game) Hint(ctx context.Context, c *chat.Call, p puzzles.Puzzle, seen string) (storage.Turn, error) {
	hintsSeen, warned := strings.CutSuffix(seen, chat.Yes)
	return g.takePreparedTurn(ctx, c, p, func(play storage.Play) func(*storage.Turn) error {
		hint, err := p.Hint(play.Marks, play.Hint.Topic)
		return func(turn *storage.Turn) error {
			_, again := earlierDelivery(c, turn.Player)
			if again || hintsSeen != "" && hintsSeen != strconv.Itoa(turn.Play.Hints) || IsFinished(turn.Play) {
				return nil
			}
			if offer := offerOf(p, *turn, hint); offer.IfWrong > offer.Price && !warned {
				return &UnwarnedError{*turn}
			}
			turn.Play, _ = withHint(p, turn.Play, hint, !ChecksForSale(*turn))
			if turn.Play.Outcome == storage.Solved {
				turn.Play.Guesses[len(turn.Play.Guesses)-1].At = c.Typed()
			}
			return err
		}
	})
}

// withHint returns a play as a hint leaves it.
func withHint(p puzzles.Puzzle, play storage.Play, hint kind.Hint, checked bool) (_ storage.Play, isStep bool) {
	given, penalty := storage.Hint{Topic: hint.Topic, Text: hint.Nudge}, nudgePenalty
	if hint.Nudge == "" || hint.Topic == play.Hint.Topic {
		isStep, penalty = true, stepPenalty
	} else if hint.Corrects && !checked { // it gives a role away, and at a step's price it would pay to test guesses so
		isStep, penalty = true, correctionPenalty
	}
	if isStep {
		given.Text = hint.Step.String()
		if hint.Marks != play.Marks {
			given.Topic = ""
			if !p.IsStepwise() { // whose step says itself what it has done
				given.Text = hint.Step.Append("I've marked that on your board.").String()
			}
			setMarks(&play, hint.Marks)
		} else if given.Text == play.Hint.Text {
			return play, true
		}
		if hint.Solves { // a solved play ends with the guess that solved it
			play.Outcome, play.Guesses = storage.Solved, append(slices.Clip(play.Guesses), storage.Guess{Text: hint.Marks})
		}
	} else if hint.NudgedMarks != "" {
		setMarks(&play, hint.NudgedMarks)
	}
	if play.Hints == 0 || play.HintCost > 0 { // see storage.Play.HintCost
		play.HintCost += penalty
	}
	play.Hint = given
	play.Hints++
	return play, isStep
}
