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

// reminders answers remind. It reads times and zones as setup does.
type reminders struct {
	store storage.Store
	admin admin
}

func (r reminders) options() []command.Option {
	isWhen := func(text string) bool { return isTime(text) || remindWord(text) != "" }
	return []command.Option{
		{Name: "time", Summary: "An hour such as 7pm, or: off (with the daily's post if not given)", Fits: isWhen},
		{Name: "zone", Summary: "Your time zone, or a big city near you", Fits: r.admin.isZone, Suggest: r.admin.suggestZone},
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

func (r reminders) remind(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	when, zone, err := r.read(c)
	if err != nil {
		return chat.Reply{}, err
	}
	if when == chat.Off {
		return chat.Reply{View: compose.RemindersOff()}, r.store.ChangeReminder(ctx, c.Community.ID, c.Player, func(change *storage.ReminderChange) error {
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
		_, err := r.store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) error {
			change.Community.HasReminders = true
			return nil
		})
		if err != nil {
			return chat.Reply{}, err
		}
	}
	if zone == "" && isTime(when) {
		zone = r.ownZone(ctx, c)
	}
	var set view.View
	err = r.store.ChangeReminder(ctx, c.Community.ID, c.Player, func(change *storage.ReminderChange) error {
		reminder := changedReminder(change.Player.Reminder, when, zone)
		if !reminder.Timed && zone != "" {
			return say.Refuse("A time zone goes with an hour, so nothing has changed. Try `/werewolf remind 7pm Tokyo`.")
		}
		reminder.Since = c.Now
		plan, err := r.admin.planner.ReminderPlan(change.Community, reminder)
		if err != nil {
			return err
		}
		change.Player.Reminder = &reminder
		change.Post = outbox.NewReminder(c.Community.ID, c.Player, c.Now, schedule.NextReminder(reminder, plan, c.Now))
		set = compose.ReminderSet(c, reminder, plan)
		return nil
	})
	return chat.Reply{View: set}, err
}

// ownZone is empty if the platform knows none that can be loaded.
func (r reminders) ownZone(ctx context.Context, c *chat.Call) string {
	zone := c.Zone(ctx)
	if _, err := r.admin.planner.Zones.Load(zone); err != nil {
		return ""
	}
	return zone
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

// read returns the time and the zone if every word was understood and has one meaning. Otherwise it asks or refuses.
func (r reminders) read(c *chat.Call) (when, zone string, err error) {
	meant := meanings{}
	for _, argument := range c.Options {
		switch word := remindWord(argument.Value); {
		case argument.Name != "time" || word == "":
			if err := r.admin.readOption(c, argument, meant); err != nil {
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
	readings := r.admin.combine(c, r.admin.combine(c, []chat.Choice{{}}, "time", meant["time"]), "zone", meant["zone"])
	unread := strings.Join(meant[command.Unread], " ")
	switch {
	case unread == "" && len(readings) == 1:
		return readings[0].Options.Get("time"), readings[0].Options.Get("zone"), nil
	case meant["time"] == nil && unread != "":
		return "", "", say.Refuse("I don't understand “{typed}”, so nothing has changed. Try `/werewolf remind`, `/werewolf remind 7pm` or `/werewolf remind off`.", say.User("typed", unread))
	}
	return "", "", compose.AskReminder(readings[:min(len(readings), view.MaxRows-1)], unread)
}
