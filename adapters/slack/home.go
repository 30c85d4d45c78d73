package slack

import (
	"context"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// homeGame is a Game that has a page for each player, as a *bot.Bot does.
type homeGame interface {
	Home(ctx context.Context, request bot.Request) view.View
}

// publishHome fills a player's Home tab.
func (a *Adapter) publishHome(ctx context.Context, community, enterprise, player string) {
	game, ok := a.game.(homeGame)
	if !ok {
		return
	}
	request := bot.Request{Place: place(community, "", false, ""), Player: player}
	in := incoming{source: homeClick, enterprise: enterprise, fromHome: true, request: request}
	api, err := a.clientFor(ctx, community)
	if err == nil {
		_, err = api.PublishViewContext(ctx, slackapi.PublishViewContextRequest{UserID: player, View: slackapi.HomeTabViewRequest{
			Type:            slackapi.VTHomeTab,
			Blocks:          slackapi.Blocks{BlockSet: blocks(game.Home(ctx, a.request(in)), "")},
			PrivateMetadata: in.origin(0).String(),
		}})
	}
	if err != nil {
		a.log.Warn("could not show a Home tab", "community", community, "error", a.redact(err))
	}
}

// welcome greets a new community in a channel, or by a direct message to a user's id.
func (a *Adapter) welcome(ctx context.Context, where bot.Place, to string) {
	game, ok := a.game.(tasks.Welcomer)
	if !ok {
		return
	}
	v, ok := game.Welcome(ctx, where)
	if !ok {
		return
	}
	where.Channel = to
	if _, err := a.Send(ctx, bot.Post{Place: where, Key: "welcome", View: v}); err != nil {
		a.log.Warn("could not say how to start", "community", where.Community, "error", err)
	}
}
