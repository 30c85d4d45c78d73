package handler

import (
	"context"
	"regexp"
	"strings"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/normalize"
	"werewolf/bot/internal/outbox"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// fullClock is a time that is plainly on the 24-hour clock.
var fullClock = regexp.MustCompile(`\b(0\d|\d\d[:.h]\d\d)|\dh`)

func (h *Handler) remindOptions() []command.Option {
	isWhen := func(text string) bool { return isTime(text) || remindWord(text) != "" }
	return []command.Option{
		{Name: "time", Summary: "An hour such as 7pm, or: off (with the daily's post if not given)", Fits: isWhen},
		h.zoneOption(nil),
	}
}

// remindWord reads what may stand in place of a time, as chat.On, chat.Off or compose.WithPost.
func remindWord(text string) string {
	switch normalize.Key(text) {
	case "me", "on", "yes", "start", "daily", "everyday", "eachday":
		return chat.On
	case "off", "stop", "no", "none", "never", "cancel", "disable", "turnoff":
		return chat.Off
	case compose.WithPost, "whenposted", "whenitisposted", "whenitsposted", "whenthedailyisposted":
		return compose.WithPost
	}
	return ""
}

func (h *Handler) remind(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	when, zone, err := h.readReminder(c)
	if err != nil {
		return chat.Reply{}, err
	}
	if when == chat.Off {
		return chat.Reply{View: compose.RemindersOff()}, h.Store.ChangeReminder(ctx, c.Community.ID, c.Player,
			func(change *storage.ReminderChange) error {
				change.Player.Reminder = nil
				return nil
			})
	}
	if c.Unreachable || c.Visiting {
		return chat.Reply{}, say.Refuse("I can't send reminders from here. Ask in a server or workspace that gets the daily.")
	}
	if err := schedule.RequireChannel(c.Community); err != nil {
		return chat.Reply{}, err
	}
	if !c.Community.HasReminders {
		_, err := h.Store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) error {
			change.Community.HasReminders = true
			return nil
		})
		if err != nil {
			return chat.Reply{}, err
		}
	}
	if zone == "" && isTime(when) {
		zone = h.ownZone(ctx, c)
	}
	var set view.View
	err = h.Store.ChangeReminder(ctx, c.Community.ID, c.Player, func(change *storage.ReminderChange) error {
		reminder := changedReminder(change.Player.Reminder, when, zone)
		if !reminder.Timed && zone != "" {
			return say.Refuse("A time zone goes with an hour, so nothing has changed. Try `/werewolf remind 7pm Tokyo`.")
		}
		reminder.Since = c.Now
		plan, err := h.Scheduler.Planner.ReminderPlan(change.Community, reminder)
		if err != nil {
			return err
		}
		change.Player.Reminder = &reminder
		change.Post = outbox.NewReminder(c.Community.ID, c.Player, c.Now, schedule.NextReminder(reminder, plan, c.Now))
		set = compose.ReminderSet(c.Snapshot, reminder, plan)
		return nil
	})
	return chat.Reply{View: set}, err
}

// changedReminder keeps what was not given.
func changedReminder(old *storage.Reminder, when, zone string) (reminder storage.Reminder) {
	if old != nil && when != compose.WithPost {
		reminder = *old
	}
	if minute, ok := calendar.ParseTime(when); ok {
		reminder.Timed, reminder.Minute = true, minute
	}
	if zone != "" {
		reminder.Zone = zone
	}
	return reminder
}

// readReminder returns the time and the zone if every word was understood and has one meaning. Otherwise it asks or refuses.
func (h *Handler) readReminder(c *chat.Call) (when, zone string, err error) {
	meant := meanings{}
	for _, argument := range c.Options {
		switch word := remindWord(argument.Value); {
		case argument.Name != "time" || word == "":
			if err := h.readOption(c, argument, meant); err != nil {
				return "", "", err
			}
			// "At 7" is as likely to mean the evening.
			evening, ok := calendar.ParseTime(argument.Value + " pm")
			if ok && argument.Name == "time" && !fullClock.MatchString(argument.Value) {
				meant.add("time", calendar.FormatTime(evening))
			}
		case word != chat.On:
			meant.add("time", word)
		}
	}
	readings := h.combine(c, h.combine(c, []chat.Choice{{}}, "time", meant["time"]), "zone", meant["zone"])
	unread := strings.Join(meant[command.Unread], " ")
	switch {
	case unread == "" && len(readings) == 1:
		return readings[0].Options.Get("time"), readings[0].Options.Get("zone"), nil
	case meant["time"] == nil && unread != "":
		return "", "", say.Refuse("I don't understand “{typed}”, so nothing has changed. Try `/werewolf remind`, `/werewolf remind 7pm` or `/werewolf remind off`.", say.User("typed", unread))
	}
	return "", "", compose.AskReminder(readings[:min(len(readings), view.MaxRows-1)], unread)
}
