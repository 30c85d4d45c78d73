package play

import (
	"context"
	"strconv"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// Hint stores the nudge in the play, or the step if the player has had that nudge and is still
// stuck. hintsSeen is the count of hints when the button was drawn, or "". A second delivery, or a
// second tap on a button that carries a count, gets the same hint for nothing.
func (g Game) Hint(ctx context.Context, c *chat.Call, p puzzles.Puzzle, hintsSeen string) (storage.Turn, error) {
	return g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		play := &turn.Play
		_, again := earlierDelivery(c, turn.Player)
		if again || hintsSeen != "" && hintsSeen != strconv.Itoa(play.Hints) || IsFinished(*play) {
			return nil
		}
		hint, err := p.Hint(ctx, play.Marks)
		switch {
		case err != nil:
			return err
		case hint.Topic != play.Hint.Topic:
			play.Hint = storage.Hint{Topic: hint.Topic, Text: hint.Nudge}
		case len(hint.Step) == 0:
			return nil
		default:
			if hint.Marks != play.Marks {
				hint.Step = hint.Step.Append("I've marked that on your board.")
			}
			play.Hint = storage.Hint{Text: hint.Step.String()}
			setMarks(play, hint.Marks)
		}
		play.Hints++
		return nil
	})
}
