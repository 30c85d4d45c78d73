package handler

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// maxRequestIDs is how many of a player's requests are remembered, to notice a redelivery.
const maxRequestIDs = 8

// guard checks the calls that affect other people: admin commands, and replies to the whole channel.
type guard struct {
	store storage.Store
	rate  *limit.Rate
}

func (g guard) admitPublic(ctx context.Context, c *chat.Call) error {
	if err := g.rate.AdmitPublic(c.Place, c.Name, c.Now); err != nil {
		return err
	}
	return g.rejectRedelivery(ctx, c)
}

func (g guard) admitAdmin(ctx context.Context, c *chat.Call) error {
	isAdmin, err := c.Access.IsAdmin(ctx)
	if failure, ok := errors.AsType[*chat.DeliveryError](err); ok && failure.Advice != "" {
		return say.Refuse("I couldn't check that you are an admin. {advice}", say.Word("advice", failure.Advice))
	}
	if err != nil {
		return fmt.Errorf("checking for an admin: %w", err)
	}
	if !isAdmin {
		return say.Refuse("Only an admin can change the daily. `/werewolf status` shows how it is set.")
	}
	return g.rejectRedelivery(ctx, c)
}

// rejectRedelivery refuses the second delivery of a request, even if the first went to another replica.
func (g guard) rejectRedelivery(ctx context.Context, c *chat.Call) error {
	if c.ID == "" {
		return nil
	}
	_, err := g.store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		if slices.Contains(player.Requests, c.ID) {
			return say.Refuse("That reached me twice, so I ignored this second copy.")
		}
		player.Requests = append(player.Requests[max(0, len(player.Requests)-maxRequestIDs+1):], c.ID)
		return nil
	})
	return err
}
