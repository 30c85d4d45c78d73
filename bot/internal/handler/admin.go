package handler

import (
	"context"
	"errors"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// admin answers the commands that change the schedule.
type admin struct {
	scheduler *schedule.Scheduler
	planner   *schedule.Planner
}

func (a admin) setup(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	given, err := a.readSettings(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	if failure, ok := errors.AsType[*chat.DeliveryError](c.Access.CanPost(ctx)); ok && (failure.Fault == chat.Blocked || failure.Fault == chat.Gone) {
		return chat.Reply{}, say.Refuse("*I can't post in this channel yet.* {advice}", say.Word("advice", failure.Advice)).
			And("Nothing has changed. Run `/werewolf setup` again once that is fixed.")
	}
	before := c.Community
	err = a.scheduler.Change(ctx, c, func(community *storage.Community) error {
		a.planner.Apply(community, given)
		if err := schedule.Subscribe(community, c.Place.Channel, c.ChannelName, c.Player); err != nil {
			return err
		}
		schedule.ApplyToChannel(schedule.Subscription(community, c.Place.Channel), given)
		return nil
	})
	if err != nil {
		return chat.Reply{}, err
	}
	v := compose.Subscribed(c, before, given)
	if given.Mention != nil && given.Mention.ID != "" || given.Threads != nil && *given.Threads {
		v.Lines = say.Paragraphs(v.Lines, compose.ReinstallLines(c.Missing(ctx)))
	}
	return chat.Reply{View: v}, nil
}

func (a admin) suggestZone(_ context.Context, c *chat.Call, typed string) ([]command.Suggestion, error) {
	var suggestions []command.Suggestion
	for _, zone := range a.planner.Zones.Starting(typed, command.MaxSuggestions) {
		suggestions = append(suggestions, command.Suggestion{Label: a.zoneLabel(c, zone), Value: zone})
	}
	return suggestions, nil
}

// ownZone returns the caller's zone, or "" if it is not known.
func (a admin) ownZone(ctx context.Context, c *chat.Call) string {
	zone := c.Zone(ctx)
	if _, err := a.planner.Zones.Load(zone); err != nil {
		return ""
	}
	return zone
}

func (a admin) unmention(ctx context.Context, c *chat.Call, _ string) (chat.Reply, error) {
	err := a.scheduler.Change(ctx, c, func(community *storage.Community) error {
		if s := schedule.Subscription(community, c.Place.Channel); s != nil {
			s.Mention = storage.Group{}
		}
		return nil
	})
	return chat.Reply{View: view.View{Lines: say.Lines(compose.MentionLine(storage.Group{}))}}, err
}

func (a admin) resume(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	if err := a.scheduler.Change(ctx, c, schedule.Resume); err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Resumed(c)}, nil
}

func (a admin) unsubscribe(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	err := a.scheduler.Change(ctx, c, func(community *storage.Community) error { return schedule.Unsubscribe(community, c.Place.Channel) })
	return chat.Reply{View: compose.Unsubscribed()}, err
}

// status shows the schedule to any player.
func status(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	missing := c.Missing(ctx)
	if refusal, refused := errors.AsType[*say.Refusal](schedule.RequireChannel(c.Community)); refused {
		refusal.View.Lines = say.Paragraphs(refusal.View.Lines, compose.ReinstallLines(missing))
		return chat.Reply{}, refusal
	}
	return chat.Reply{View: compose.Status(c, missing)}, nil
}
