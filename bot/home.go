package bot

import (
	"context"

	"werewolf/bot/internal/chat"
	"werewolf/bot/view"
)

// Home returns a player's own page: today's puzzle, their streak and the leaderboard. Looking at it
// is no move in any game. The request needs no channel, and no button on it replaces the page.
func (b *Bot) Home(ctx context.Context, request Request) view.View {
	var page view.View
	refusal := b.serve(ctx, request, func(ctx context.Context, c *chat.Call) (err error) {
		c.Name = "home"
		page, err = b.router.Home(ctx, c)
		return err
	})
	if refusal != nil {
		return refusal.View
	}
	return page
}
