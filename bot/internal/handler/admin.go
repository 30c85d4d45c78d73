package handler

import (
	"cmp"
	"context"
	"errors"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

func (h *Handler) setup(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	given, err := h.readSettings(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	if err := requirePosting(ctx, c); err != nil {
		return chat.Reply{}, err
	}
	if c.Threadless {
		given.Threads = new(false)
	}
	before, name := c.Community, communityName(ctx, c)
	err = h.Scheduler.Change(ctx, &c.Snapshot, func(community *storage.Community) error {
		community.Name = name
		schedule.EndPause(&community.Schedule, c.Today())
		h.Scheduler.Planner.Apply(community, given)
		if err := schedule.Subscribe(community, c.Place.Channel, c.ChannelName, c.Player); err != nil {
			return err
		}
		schedule.ApplyToChannel(schedule.Subscription(community, c.Place.Channel), given)
		return nil
	})
	if err == nil && !isHost(before, c.Place.Channel) {
		err = h.yieldToHost(ctx, c)
	}
	if err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Subscribed(c, before, given, c.Missing(ctx))}, nil
}

func requirePosting(ctx context.Context, c *chat.Call) error {
	failure, failed := errors.AsType[*chat.DeliveryError](c.Access.CanPost(ctx))
	if failed && (failure.Fault == chat.Blocked || failure.Fault == chat.Gone) {
		return say.Refuse("*I can't post in this channel yet.* {advice}", say.Word("advice", failure.Advice)).
			And("Nothing has changed. Run `/werewolf setup` again once that is fixed.")
	}
	return nil
}

// communityName is the name to store for the call's community. Only one of its own members' calls can tell a new one.
func communityName(ctx context.Context, c *chat.Call) string {
	if c.Guest {
		return c.Community.Name
	}
	return cmp.Or(say.Tidy(c.CommunityName(ctx), say.MaxUserText), c.Community.Name)
}

// yieldToHost keeps a channel to one community's daily. It looks for a rival after subscribing, so that
// of two setups at once, at least one sees the other and withdraws. A rival that is gone from the
// channel is unsubscribed, since resume could otherwise bring it back.
func (h *Handler) yieldToHost(ctx context.Context, c *chat.Call) error {
	all, err := h.games(ctx, c)
	if err != nil {
		h.afterChange(c, err)
		return nil
	}
	channel := c.Place.Channel
	leave := func(community *storage.Community) error {
		community.Subscriptions = slices.DeleteFunc(community.Subscriptions, func(s storage.Subscription) bool {
			return s.Channel == channel
		})
		return nil
	}
	for _, rival := range all[1:] {
		if isHost(rival.community, channel) {
			return cmp.Or(h.Scheduler.Change(ctx, &c.Snapshot, leave), compose.HostedElsewhere())
		}
		if schedule.Subscription(&rival.community, channel) != nil {
			h.afterChange(c, h.Scheduler.Change(ctx, &chat.Snapshot{Community: rival.community, Now: c.Now}, leave))
		}
	}
	return nil
}

func (h *Handler) suggestZone(_ context.Context, c *chat.Call, typed string) ([]command.Suggestion, error) {
	var suggestions []command.Suggestion
	for _, zone := range h.zones.Starting(typed, command.MaxSuggestions) {
		suggestions = append(suggestions, command.Suggestion{Label: h.zoneLabel(c, zone), Value: zone})
	}
	return suggestions, nil
}

// ownZone returns the caller's zone, or "" if it is not known.
func (h *Handler) ownZone(ctx context.Context, c *chat.Call) string {
	zone := c.Zone(ctx)
	if _, err := h.zones.Load(zone); err != nil {
		return ""
	}
	return zone
}

func (h *Handler) unmention(ctx context.Context, c *chat.Call, _ chat.Ref, _ string) (chat.Reply, error) {
	err := h.Scheduler.Change(ctx, &c.Snapshot, func(community *storage.Community) error {
		if s := schedule.Subscription(community, c.Place.Channel); s != nil {
			s.Mention = storage.Group{}
		}
		return nil
	})
	return chat.Reply{View: view.View{Lines: say.Lines(compose.MentionLine(storage.Group{}))}}, err
}

func (h *Handler) resume(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	before := c.Snapshot
	err := h.Scheduler.Change(ctx, &c.Snapshot, func(community *storage.Community) error {
		return schedule.Resume(community, before.Today())
	})
	if err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Resumed(before, c.Snapshot)}, nil
}

func (h *Handler) unsubscribe(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	err := h.Scheduler.Change(ctx, &c.Snapshot, func(community *storage.Community) error {
		return schedule.Unsubscribe(community, c.Place.Channel)
	})
	return chat.Reply{View: compose.Unsubscribed()}, err
}

// status shows the schedule to any player.
func status(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	missing := c.Missing(ctx)
	if refusal, refused := errors.AsType[*say.Refusal](schedule.RequireChannel(c.Community)); refused {
		refusal.View.Lines = say.Paragraphs(refusal.View.Lines, compose.MissingLines(c, missing))
		return chat.Reply{}, refusal
	}
	return chat.Reply{View: compose.Status(c, missing)}, nil
}
