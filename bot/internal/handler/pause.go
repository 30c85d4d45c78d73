package handler

import (
	"context"
	"slices"
	"strings"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

func (h *Handler) pause(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	if err := schedule.RequireChannel(c.Community); err != nil {
		return chat.Reply{}, err
	}
	pause, err := readPause(c)
	if err != nil {
		return chat.Reply{}, err
	}
	before := c.Snapshot
	// One that begins with the next daily can start now, and so leave a later one in place.
	_, isSet := schedule.Ahead(before)
	if isSet && !schedule.IsPaused(before) && !pause.From.After(schedule.NextUnpaused(before)) {
		pause.From = time.Time{}
	}
	err = h.Scheduler.Change(ctx, &c.Snapshot, func(community *storage.Community) error {
		return schedule.Pause(community, pause, before.Today())
	})
	if err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Paused(before, c.Snapshot, pause)}, nil
}

// readPause returns the pause that the options ask for. If it is unsure, it asks.
func readPause(c *chat.Call) (calendar.Pause, error) {
	text := c.Options.Get("skip")
	if until := strings.ToLower(c.Options.Get("until")); text == "" && strings.HasPrefix(until, "from ") {
		text = until // it is the first field on Discord
	} else if until != "" {
		text = strings.TrimSpace(text + " until " + strings.TrimPrefix(until, "until "))
	}
	today, typed := calendar.Day(c.Today()), say.User("typed", text)
	pauses, sure := calendar.ParsePause(text, today, schedule.NextUnpaused(c.Snapshot))
	if _, isWeekly := calendar.ParseDays(text, calendar.EveryDay); len(pauses) == 0 && isWeekly {
		return calendar.Pause{}, say.Refuse("A pause is one stretch of days, so nothing has changed. For days off each week, try `/werewolf setup days:weekdays`.")
	}
	if len(pauses) == 0 {
		return calendar.Pause{}, say.Refuse("I can't read “{typed}” as dates, so nothing has changed. Try `/werewolf pause tomorrow`, `2 weeks`, `until 5 Jan` or `from 14 Jan to 18 Jan`.", typed)
	}
	pauses = slices.DeleteFunc(pauses, func(p calendar.Pause) bool {
		return !p.Until.IsZero() && (!p.Until.After(today) || p.Until.After(today.AddDate(1, 0, 1)))
	})
	if len(pauses) == 0 {
		return calendar.Pause{}, say.Refuse("A pause can end from tomorrow to a year from now, and “{typed}” is outside that, so nothing has changed. `/werewolf pause` alone has no end.", typed)
	}
	// One that skips nothing can still end an earlier pause.
	pauses = slices.DeleteFunc(pauses, func(p calendar.Pause) bool {
		endsPause := p.From.IsZero() && c.Community.Schedule.Paused
		return !p.Until.IsZero() && !endsPause && len(schedule.Skipped(c.Snapshot, p)) == 0
	})
	switch {
	case len(pauses) == 0:
		return calendar.Pause{}, say.Refuse("No daily is due in that time, so nothing has changed. To skip the next one, type `/werewolf pause 1 day`.")
	case sure:
		return pauses[0], nil
	}
	question := &chat.Question{Lines: say.Lines(
		say.Line("I'm not sure about “{typed}”, so nothing has changed yet.", typed), say.Line("*Which dailies should I skip?*"),
	)}
	for _, p := range pauses[:min(len(pauses), chat.MaxChoices)] {
		options := chat.Arguments{{Name: "until", Value: p.Until.Format(time.DateOnly)}}
		if !p.From.IsZero() {
			options = append(options, chat.Argument{Name: "skip", Value: p.From.Format(time.DateOnly)})
		}
		question.Choices = append(question.Choices, chat.Choice{Label: compose.SkipLabel(c.Snapshot, p), Options: options})
	}
	return calendar.Pause{}, question
}
