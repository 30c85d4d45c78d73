package handler

import (
	"context"
	"errors"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// remote lets a player who has been reminded play that community's game from their direct messages, as a guest.
type remote struct {
	store   storage.Store
	sharing sharing
}

func (r remote) routeCommand(ctx context.Context, c *chat.Call) error {
	followed, err := schedule.Followed(ctx, r.store, c.Place.Platform, c.Player)
	if err == nil && followed != "" {
		_, err = r.enter(ctx, c, followed)
	}
	return err
}

// routeClick enters the community that a button names, if any, and returns the rest of its id.
// Typed commands then follow the puzzle that was tapped, also back to the direct message's own.
func (r remote) routeClick(ctx context.Context, c *chat.Call, buttonID string) (string, error) {
	named, rest := chat.CutCommunity(buttonID)
	if named != "" {
		known, err := r.enter(ctx, c, storage.NewCommunityID(c.Place.Platform, named))
		if err != nil {
			return "", err
		}
		if !known {
			return "", say.Refuse("I have no games or reminders of yours in that community. To start again, tap *Play* on the daily in its channel.")
		}
	}
	if _, puzzle, _ := chat.ParseButton(rest); !c.Direct || puzzle.ID.Series == "" {
		return rest, nil
	}
	if c.Remote {
		return rest, schedule.Follow(ctx, r.store, c.Community.ID, c.Player)
	}
	followed, err := schedule.Followed(ctx, r.store, c.Place.Platform, c.Player)
	if err == nil && followed != "" && followed != c.Community.ID {
		err = schedule.Unfollow(ctx, r.store, followed, c.Player)
	}
	return rest, err
}

// enter admits only a player who has asked for reminders in the community, or played there.
func (r remote) enter(ctx context.Context, c *chat.Call, id storage.CommunityID) (known bool, err error) {
	if id == c.Community.ID {
		return true, nil
	}
	player, err := r.store.Player(ctx, id, c.Player)
	if err != nil || player.Reminder == nil && player.Reminded.Daily == 0 && len(player.Visits) == 0 {
		return false, err
	}
	community, err := r.store.Community(ctx, id)
	if err != nil {
		return false, err
	}
	c.Remote, c.Visiting = true, false
	return true, r.sharing.enter(c, community)
}

// keepRemote makes the buttons of a reply or a refusal lead to the same community. Nothing goes to
// its channels, since a direct message does not show whether the player may post there.
func keepRemote(c *chat.Call, reply chat.Reply, err error) (chat.Reply, error) {
	reply.View, reply.Thread = chat.InCommunity(reply.View, c.Community.ID), chat.Thread{}
	if refusal, refused := errors.AsType[*say.Refusal](err); refused && len(refusal.View.Buttons) > 0 {
		err = &say.Refusal{View: chat.InCommunity(refusal.View, c.Community.ID)}
	}
	return reply, err
}
