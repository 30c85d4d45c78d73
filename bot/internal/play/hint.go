package play

import (
	"context"
	"slices"
	"strconv"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// Offer is the hint that a player would get next.
type Offer struct {
	// IsStep is false for a nudge.
	IsStep bool
	// Price is the points that the game would lose by it.
	Price int
}

// NextHint says what a hint would now be and cost. It is zero if the puzzle has no more to tell.
func NextHint(p puzzles.Puzzle, play storage.Play) Offer {
	after, isStep, err := withHint(p, play)
	if err != nil || after.Hints == play.Hints {
		return Offer{}
	}
	return Offer{IsStep: isStep, Price: Points(play) - Points(after)}
}

// Hint stores the nudge in the play, or the step if the player has had that nudge and is still
// stuck. hintsSeen is the count of hints when the button was drawn, or "". A second delivery, or a
// second tap on a button, gets the same hint for nothing.
func (g Game) Hint(ctx context.Context, c *chat.Call, p puzzles.Puzzle, hintsSeen string) (storage.Turn, error) {
	return g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		_, again := earlierDelivery(c, turn.Player)
		if again || hintsSeen != "" && hintsSeen != strconv.Itoa(turn.Play.Hints) || IsFinished(turn.Play) {
			return nil
		}
		after, _, err := withHint(p, turn.Play)
		if err != nil {
			return err
		}
		if after.Outcome == storage.Solved {
			after.Guesses[len(after.Guesses)-1].At = c.Now
		}
		turn.Play = after
		return nil
	})
}

// withHint returns a play as its next hint leaves it.
func withHint(p puzzles.Puzzle, play storage.Play) (_ storage.Play, isStep bool, err error) {
	hint, err := p.Hint(play.Marks)
	if err != nil {
		return play, false, err
	}
	isStep = hint.Nudge == "" || hint.Topic == play.Hint.Topic
	given, penalty := storage.Hint{Topic: hint.Topic, Text: hint.Nudge}, nudgePenalty
	if isStep {
		given.Text, penalty = hint.Step.String(), stepPenalty
		if hint.Marks != play.Marks {
			given.Topic = ""
			if !p.IsStepwise() { // whose step says itself what it has done
				given.Text = hint.Step.Append("I've marked that on your board.").String()
			}
			setMarks(&play, hint.Marks)
		} else if given.Text == play.Hint.Text {
			return play, true, nil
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
	return play, isStep, nil
}
