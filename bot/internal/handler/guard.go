package handler

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// maxRequestIDs is how many of a player's requests are remembered, to notice a redelivery.
const maxRequestIDs = 8

const undoTimeout = 2 * time.Second

// guard checks the calls that affect other people: admin commands, and replies to the whole channel.
type guard struct {
	store storage.Store
	rate  *limit.Rate
}

// inPublic runs a handler whose reply goes to the whole channel, within the channel's limit. The
// request is recorded first, so that two deliveries at once post only once, and released if it fails.
func (g guard) inPublic(ctx context.Context, c *chat.Call, run command.Handler) (chat.Reply, error) {
	if err := g.rate.AdmitPublic(c.Place, c.Name, c.Now); err != nil {
		return chat.Reply{}, err
	}
	if err := g.record(ctx, c); err != nil {
		return chat.Reply{}, err
	}
	reply, err := run(ctx, c)
	if err != nil && c.ID != "" {
		err = undo(ctx, g.store, c, err, func(player *storage.Player) {
			player.Requests = slices.DeleteFunc(player.Requests, func(id string) bool { return id == c.ID })
		})
	}
	return reply, err
}

// asAdmin runs an admin's command. Running one twice in a row does no harm, so the request is
// recorded only once it is done. The record keeps a late copy from undoing a later command.
func (g guard) asAdmin(ctx context.Context, c *chat.Call, run command.Handler) (chat.Reply, error) {
	if err := requireAdmin(ctx, c); err != nil {
		return chat.Reply{}, err
	}
	player, err := g.store.Player(ctx, c.Community.ID, c.Player)
	if err != nil {
		return chat.Reply{}, err
	}
	if slices.Contains(player.Requests, c.ID) {
		return chat.Reply{}, refuseRedelivery()
	}
	reply, err := run(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	return reply, g.record(ctx, c)
}

func requireAdmin(ctx context.Context, c *chat.Call) error {
	isAdmin, err := c.Access.IsAdmin(ctx)
	if failure, ok := errors.AsType[*chat.DeliveryError](err); ok && failure.Advice != "" {
		return say.Refuse("I couldn't check that you are an admin. {advice}", say.Word("advice", failure.Advice))
	}
	if err != nil {
		return fmt.Errorf("checking for an admin: %w", err)
	}
	if !isAdmin {
		return say.Refuse("Only an admin can do that. `/werewolf status` shows how the daily is set.")
	}
	return nil
}

// record notes a request, or refuses its second delivery, even if the first went to another replica.
func (g guard) record(ctx context.Context, c *chat.Call) error {
	if c.ID == "" {
		return nil
	}
	_, err := g.store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		if slices.Contains(player.Requests, c.ID) {
			return refuseRedelivery()
		}
		addRequest(player, c.ID)
		return nil
	})
	return err
}

func addRequest(player *storage.Player, id string) {
	if id != "" && !slices.Contains(player.Requests, id) {
		player.Requests = append(player.Requests[max(0, len(player.Requests)-maxRequestIDs+1):], id)
	}
}

func refuseRedelivery() error {
	return say.Refuse("That reached me twice, so I ignored this second copy.")
}

// undo changes the caller's record after a failure, which may be that the call ran out of time. It
// returns the failure.
func undo(ctx context.Context, store storage.Store, c *chat.Call, failure error, change func(*storage.Player)) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), undoTimeout)
	defer cancel()
	_, err := store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		change(player)
		return nil
	})
	return errors.Join(failure, err)
}
