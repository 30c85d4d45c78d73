package handler

import (
	"context"
	"errors"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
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
	zoneAssumed := given.Zone == "" && c.Community.Schedule.Zone == ""
	err = a.scheduler.Change(ctx, c, func(community *storage.Community) error {
		a.planner.Apply(community, given)
		return schedule.Subscribe(community, c.Place.Channel, c.ChannelName, c.Player)
	})
	if err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Subscribed(c, before, given.Names != nil, zoneAssumed)}, nil
}

func (a admin) suggestZone(_ context.Context, c *chat.Call, typed string) ([]command.Suggestion, error) {
	var suggestions []command.Suggestion
	for _, zone := range a.planner.Zones.Starting(typed, command.MaxSuggestions) {
		suggestions = append(suggestions, command.Suggestion{Label: a.zoneLabel(c, zone), Value: zone})
	}
	return suggestions, nil
}

func (a admin) pause(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	return chat.Reply{View: compose.Paused()}, a.scheduler.Change(ctx, c, schedule.Pause)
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
func status(_ context.Context, c *chat.Call) (chat.Reply, error) {
	if err := schedule.RequireChannel(c.Community); err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Status(c)}, nil
}
