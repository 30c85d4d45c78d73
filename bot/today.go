package bot

import (
	"context"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// today shows the daily's post to one player, with how far they have got.
func (b *Bot) today(ctx context.Context, c *call) (Reply, error) {
	p, err := b.currentDaily(ctx, c)
	if err != nil {
		return Reply{}, err
	}
	turn, err := b.takeTurn(ctx, c, p, nil)
	if err != nil {
		return Reply{}, err
	}
	post, err := b.postView(ctx, p)
	if err != nil {
		return Reply{}, err
	}
	progress := progressLine(p, turn)
	if turn.Play.Outcome != storage.Unfinished {
		post.Buttons = [][]view.Button{finishedButtons(p)}
		progress = append(say.OldLine("*You have finished:* "), tallyLine(p, turn.Play)...)
	}
	post.Lines = append(post.Lines, progress)
	return Reply{View: post}, nil
}
