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
	in := homeRequest(community, enterprise, player)
	api, err := a.clientFor(ctx, community)
	if err == nil {
		d := &drawing{View: game.Home(ctx, a.request(in))}
		err = a.tryLayouts(d, func(v view.View) error { return in.showAtHome(ctx, api, blocks(v, "")) })
	}
	if err != nil {
		a.log.Warn("could not show a Home tab", "community", community, "error", a.redact(err))
	}
}

func homeRequest(community, enterprise, player string) incoming {
	request := bot.Request{Place: place(community, "", false, ""), Player: player}
	return incoming{source: homeClick, enterprise: enterprise, fromHome: true, request: request}
}

func (in incoming) showAtHome(ctx context.Context, api *slackapi.Client, drawn []slackapi.Block) error {
	_, err := api.PublishViewContext(ctx, slackapi.PublishViewContextRequest{UserID: in.request.Player, View: slackapi.HomeTabViewRequest{
		Type: slackapi.VTHomeTab, Blocks: slackapi.Blocks{BlockSet: drawn}, PrivateMetadata: in.origin(0).String(),
	}})
	return err
}

// welcome greets a new community in a channel, or by a direct message to a user's id.
func (a *Adapter) welcome(ctx context.Context, where bot.Place, to string) {
	game, ok := a.game.(tasks.Welcomer)
	if !ok {
		return
	}
	if err := tasks.Welcome(ctx, game, where, func(v view.View) error {
		_, err := a.Send(ctx, bot.Post{Place: place(where.Community, "", false, to), Key: "welcome", View: v})
		return err
	}); err != nil {
		a.log.Warn("could not say how to start", "community", where.Community, "error", err)
	}
}
