package handler

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// maxRequestIDs is how many of a player's requests are remembered, to notice a redelivery.
const maxRequestIDs = 8

const undoTimeout = 2 * time.Second

// inPublic runs a handler whose reply goes to the whole channel, within the channel's limit. The
// request is recorded first, so that two deliveries at once post only once, and released if it fails.
func (h *Handler) inPublic(ctx context.Context, c *chat.Call, run command.Handler) (chat.Reply, error) {
	if err := h.Rate.AdmitPublic(c.Place, c.Name, c.Now); err != nil {
		return chat.Reply{}, err
	}
	if err := h.record(ctx, c); err != nil {
		return chat.Reply{}, err
	}
	reply, err := run(ctx, c)
	if err != nil && c.ID != "" {
		err = h.undo(ctx, c.Community.ID, c, err, func(player *storage.Player) {
			player.Requests = slices.DeleteFunc(player.Requests, func(id string) bool { return id == c.ID })
		})
	}
	return reply, err
}

// asAdmin runs an admin's command, on a copy of the call. Running one twice in a row does no harm, so the
// request is recorded only once it is done. The record keeps a late copy from undoing a later command.
func (h *Handler) asAdmin(ctx context.Context, c chat.Call, cmd command.Command) (chat.Reply, error) {
	if err := requireManager(ctx, &c); err != nil {
		if refusal, refused := errors.AsType[*say.Refusal](err); refused && cmd.ForPlayers != nil {
			refusal.View.Lines = append(refusal.View.Lines, cmd.ForPlayers)
		}
		return chat.Reply{}, err
	}
	if slices.Contains(c.Self.Requests, c.ID) {
		return chat.Reply{}, refuseRedelivery()
	}
	// In a daily's thread, the command is about the channel that the thread is in.
	if _, inThread := schedule.ThreadDaily(&c); inThread && c.Place.Channel != c.Thread.Channel {
		c.Place.Channel, c.ChannelName, c.Threadless = c.Thread.Channel, "", false
	}
	reply, err := cmd.Run(ctx, &c)
	if err == nil && reply.View.Form == nil {
		h.afterChange(&c, h.record(ctx, &c))
	}
	return reply, err
}

// afterChange logs the failure of bookkeeping that follows a change. The reply must still say that the change was made.
func (h *Handler) afterChange(c *chat.Call, err error) {
	if err != nil {
		h.Log.Warn("a command took effect, but its bookkeeping failed", "community", c.Community.ID, "command", c.Name, "error", err)
	}
}

// requireManager refuses all but an admin or a manager of the call's community.
func requireManager(ctx context.Context, c *chat.Call) error {
	if c.Self.Manager && !c.Guest {
		return nil
	}
	isAdmin, err := checkAdmin(ctx, c)
	if err == nil && !isAdmin {
		err = say.Refuse("Only an admin can do that, or a member whom they add with `/werewolf managers`. `/werewolf status` shows how the daily is set.")
	}
	return err
}

// checkAdmin is false for a guest, so that an admin of one community cannot act as one of another.
func checkAdmin(ctx context.Context, c *chat.Call) (bool, error) {
	if c.Guest {
		return false, nil
	}
	isAdmin, err := c.Access.IsAdmin(ctx)
	if failure, ok := errors.AsType[*chat.DeliveryError](err); ok && failure.Advice != "" {
		return false, say.Refuse("I couldn't check that you are an admin. {advice}", say.Word("advice", failure.Advice))
	}
	if err != nil {
		return false, fmt.Errorf("checking for an admin: %w", err)
	}
	return isAdmin, nil
}

// record notes a request, or refuses its second delivery, even if the first went to another replica.
func (h *Handler) record(ctx context.Context, c *chat.Call) error {
	if c.ID == "" {
		return nil
	}
	_, err := h.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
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
func (h *Handler) undo(ctx context.Context, in storage.CommunityID, c *chat.Call, failure error, change func(*storage.Player)) error {
	ctx, cancel := context.WithTimeout(context.WithoutCancel(ctx), undoTimeout)
	defer cancel()
	_, err := h.Store.ChangePlayer(ctx, in, c.Player, func(player *storage.Player) error {
		change(player)
		return nil
	})
	return errors.Join(failure, err)
}
