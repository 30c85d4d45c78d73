package bot

import (
	"context"

	"werewolf/bot/internal/say"
)

// Greet returns what a player should see on arriving at a screen that keeps no history, such as a
// terminal: the daily's post, then any puzzle that they are partway through, where their
// accusations still go.
func (b *Bot) Greet(ctx context.Context, request Request) []Reply {
	var replies []Reply
	last := b.answer(ctx, request, func(ctx context.Context, c *call) (Reply, error) {
		daily, err := b.currentDaily(ctx, c)
		if err != nil {
			return Reply{}, err
		}
		b.recordPost(c, daily)(ctx, "")
		post := Reply{Show: Publicly}
		if post.View, err = b.postView(ctx, daily); err != nil {
			return Reply{}, err
		}
		player, err := b.store.Player(ctx, c.community.ID, c.Player)
		if err != nil {
			return Reply{}, err
		}
		id, found, err := b.lastOpened(ctx, c, player)
		if err != nil || !found || id == daily.record.ID {
			return post, err
		}
		begun, err := b.shelf.load(ctx, c.community.ID, id)
		if err != nil {
			return Reply{}, err
		}
		replies = append(replies, post)
		turn, err := b.takeTurn(ctx, c, begun, nil)
		note := say.OldLine("You are partway through {}. To play the daily instead: `/werewolf today`", begun.title())
		return Reply{View: boardView(begun, turn, note)}, err
	})
	return append(replies, last)
}
