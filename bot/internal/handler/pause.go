package handler

import (
	"context"
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// isEnd reads the text against any day, since which day it is changes only the dates.
func isEnd(text string) bool {
	dates, _ := calendar.ParseEnd(text, time.Time{})
	return len(dates) > 0
}

func (h *Handler) pause(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	if err := schedule.RequireChannel(c.Community); err != nil {
		return chat.Reply{}, err
	}
	until, err := readEnd(c)
	if err != nil {
		return chat.Reply{}, err
	}
	if err := h.Scheduler.Change(ctx, &c.Snapshot, func(community *storage.Community) error {
		return schedule.Pause(community, until)
	}); err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Paused(c.Snapshot)}, nil
}

// readEnd returns the date on which the pause ends, or "" if none is given. If it is unsure, it asks.
func readEnd(c *chat.Call) (string, error) {
	text := c.Options.Get("until")
	if text == "" {
		return "", nil
	}
	today, _ := time.Parse(time.DateOnly, c.Today()) // the bot wrote it
	dates, sure := calendar.ParseEnd(text, today)
	typed := say.User("typed", text)
	if len(dates) == 0 {
		return "", say.Refuse("I can't read “{typed}” as a date, so nothing has changed. Try `/werewolf pause until 5 Jan`, `2 weeks` or `monday`.", typed)
	}
	dates = slices.DeleteFunc(dates, func(date time.Time) bool { return !date.After(today) || date.After(today.AddDate(1, 0, 0)) })
	switch {
	case len(dates) == 0:
		return "", say.Refuse("A pause can end from tomorrow to a year from now, and “{typed}” is outside that, so nothing has changed. `/werewolf pause` alone has no end.", typed)
	case sure:
		return dates[0].Format(time.DateOnly), nil
	}
	question := &chat.Question{Lines: say.Lines(
		say.Line("I'm not sure about “{typed}”, so nothing has changed yet.", typed),
		say.Line("*If I pause now, when should the daily come back?*"),
	)}
	for _, date := range dates {
		question.Choices = append(question.Choices, chat.Choice{
			Label: date.Format("Monday 2 January 2006"), Options: chat.Arguments{{Name: "until", Value: date.Format(time.DateOnly)}},
		})
	}
	return "", question
}
