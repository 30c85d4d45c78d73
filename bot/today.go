package bot

import (
	"context"

	"werewolf/bot/internal/say"
	"werewolf/storage"
)

func (b *Bot) today(ctx context.Context, c *call) (Reply, error) {
	p, err := b.currentDaily(ctx, c)
	if err != nil {
		return Reply{}, err
	}
	return b.open(ctx, c, p)
}

// open shows a puzzle to one player, and sends their accusations to it.
func (b *Bot) open(ctx context.Context, c *call, p puzzle) (Reply, error) {
	turn, err := b.takeTurn(ctx, c, p, nil)
	if err != nil {
		return Reply{}, err
	}
	shown, posing := postView(p), p.Pose()
	if turn.Play.Outcome != storage.Unfinished {
		shown.Lines[len(shown.Lines)-1] = say.Line("You have finished this one. {}", p.Explain().Answer)
	} else if used := len(turn.Play.Guesses); used > 0 {
		shown.Lines[len(shown.Lines)-1] = say.Line("{} left.", say.Count(posing.Tries-used, posing.Guess))
	}
	return Reply{View: shown}, nil
}
