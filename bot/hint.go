package bot

import (
	"context"
	"strconv"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// hint answers with a message of its own. Its button may carry the count of hints that it was drawn for.
func (b *Bot) hint(ctx context.Context, c *call, p puzzle, drawnFor string) (Reply, error) {
	turn, err := b.takeHint(ctx, c, p, drawnFor)
	if err != nil {
		return Reply{}, err
	}
	if turn.Play.Outcome != storage.Unfinished {
		return b.boardOrResult(c, p, turn, Privately), nil
	}
	return Reply{View: hintView(p, turn, "")}, nil
}

// boardHint puts the hint on the board, if there is room.
func (b *Bot) boardHint(ctx context.Context, c *call, p puzzle, drawnFor string) (Reply, error) {
	turn, err := b.takeHint(ctx, c, p, drawnFor)
	if err != nil {
		return Reply{}, err
	}
	if turn.Play.Outcome != storage.Unfinished {
		return b.boardOrResult(c, p, turn, InPlace), nil
	}
	const paragraphBreak = 2
	if lines := hintLines(turn.Play); say.Size(boardView(p, turn).Lines)+say.Size(lines)+paragraphBreak <= view.MaxText {
		return Reply{View: boardView(p, turn, lines...), Show: InPlace}, nil
	}
	return Reply{View: hintView(p, turn, ""), Show: InPlace}, nil
}

func (b *Bot) readHint(ctx context.Context, c *call, p puzzle, page string) (Reply, error) {
	turn, err := b.takeTurn(ctx, c, p, nil)
	return Reply{View: hintView(p, turn, page), Show: InPlace}, err
}

// takeHint gives the nudge, or the step if the player has had that nudge and is still stuck. A
// second delivery, or a second tap on a button that carries a count, gets the same hint for nothing.
func (b *Bot) takeHint(ctx context.Context, c *call, p puzzle, drawnFor string) (storage.Turn, error) {
	return b.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		play := &turn.Play
		_, again := c.earlierDelivery(turn.Player)
		if again || drawnFor != "" && drawnFor != strconv.Itoa(play.Hints) || play.Outcome != storage.Unfinished {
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

func hintLabel(play storage.Play) string {
	if play.Hint.Topic != "" {
		return "Hint: tell me more"
	}
	return "Hint"
}

func hintLines(play storage.Play) []view.Line {
	return prose("💡 *Hint "+strconv.Itoa(play.Hints)+":* ", say.SplitLines(play.Hint.Text))
}

func hintView(p puzzle, turn storage.Turn, page string) view.View {
	id := p.record.ID
	lines, buttons := paginate([][]view.Line{hintLines(turn.Play)}, page, verbReadHint, id)
	footer := append(say.OldLine("{} · ", p.title()), progressLine(p, turn)...)
	buttons = append(buttons, toned(view.Primary, button("Play", verbBoard, id, "")), button(hintLabel(turn.Play), verbHint, id, strconv.Itoa(turn.Play.Hints)))
	return view.View{Lines: append(lines, footer), Buttons: [][]view.Button{buttons}}
}
