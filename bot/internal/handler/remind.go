package handler

import (
	"cmp"
	"context"
	"errors"
	"regexp"
	"slices"
	"strings"
	"time"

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

// showReminder stands in place of a time, to see the setting.
const showReminder = "status"

// remindWord reads what may stand in place of a time, as chat.On, chat.Off, showReminder or compose.WithPost.
func remindWord(text string) string {
	switch normalize.Key(text) {
	case "me", "on", "yes", "start", "daily", "everyday", "eachday", "instead":
		return chat.On
	case "off", "stop", "no", "none", "never", "cancel", "disable", "turnoff", "nomore", "anymore":
		return chat.Off
	case showReminder, "show", "check", "settings", "when", "list", "info":
		return showReminder
	case compose.WithPost, "whenposted", "whenitisposted", "whenitsposted", "whenthedailyisposted":
		return compose.WithPost
	}
	return ""
}

func (h *Handler) remind(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	when, zone, err := h.readReminder(c)
	switch {
	case err != nil:
		return chat.Reply{}, err
	case when == chat.Off:
		return h.stopReminders(ctx, c)
	case when == showReminder && c.Self.Reminder == nil:
		c.Self.EndingTold = true
		return chat.Reply{View: compose.NoReminders(c.Where, c.Self.ReminderEnded)}, nil
	case when == showReminder:
		plan, err := h.Scheduler.Planner.ReminderPlan(c.Community, *c.Self.Reminder)
		return chat.Reply{View: compose.ReminderSet(c.Snapshot, *c.Self.Reminder, plan, false)}, err
	case c.Unreachable || c.Visiting:
		return chat.Reply{}, say.Refuse("I can't send reminders from here. Ask in a server or workspace that gets the daily.")
	}
	if err := schedule.RequireChannel(c.Community); err != nil {
		return chat.Reply{}, err
	}
	if name := communityName(ctx, c); !c.Community.HasReminders || name != c.Community.Name {
		_, err := h.Store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) error {
			change.Community.HasReminders, change.Community.Name = true, name
			return nil
		})
		if c.Community.Name = name; err != nil {
			return chat.Reply{}, err
		}
	}
	if zone == "" && isTime(when) {
		zone = h.ownZone(ctx, c)
	}
	if !changedReminder(c.Self.Reminder, when, zone).Timed && zone != "" {
		return chat.Reply{}, say.Refuse("A time zone goes with an hour, so nothing has changed. Try `/werewolf remind 7pm Tokyo`.")
	}
	if err := schedule.Follow(ctx, h.Store, c.Community.ID, c.Player); err != nil {
		return chat.Reply{}, err
	}
	untested, err := h.testReach(ctx, c, isTime(when))
	if err != nil {
		return chat.Reply{}, err
	}
	var set view.View
	err = h.Store.ChangeReminder(ctx, c.Community.ID, c.Player, func(change *storage.ReminderChange) error {
		reminder := changedReminder(change.Player.Reminder, when, zone)
		reminder.Since = c.Now
		plan, err := h.Scheduler.Planner.ReminderPlan(change.Community, reminder)
		if err != nil {
			return err
		}
		change.Player.Reminder, change.Player.ReminderEnded, change.Player.EndingTold = &reminder, "", false
		schedule.NoteActive(change.Community, &change.Player)
		change.Post = outbox.NewReminder(c.Community.ID, c.Player, c.Now, schedule.NextReminder(reminder, plan, c.Now))
		set = compose.ReminderSet(c.Snapshot, reminder, plan, untested)
		return nil
	})
	return chat.Reply{View: set}, err
}

// reachTimeout leaves a command time for its own work after a slow direct message.
const reachTimeout = 5 * time.Second

// testReach writes to a player who has no reminders yet, and refuses them if that is refused. A passing
// failure only leaves it untested.
func (h *Handler) testReach(ctx context.Context, c *chat.Call, timed bool) (untested bool, err error) {
	if c.Messenger == nil || c.Self.Reminder != nil {
		return false, nil
	}
	ctx, cancel := context.WithTimeout(ctx, reachTimeout)
	defer cancel()
	message := chat.Direct{Player: c.Player, Key: digest(cmp.Or(c.ID, c.Now.String()), nil), View: compose.FirstDirect(c.Community)}
	message.Platform, message.Community = c.Community.ID.Split()
	failure := outbox.SendDirect(ctx, h.Store, c.Messenger, message)
	if failure == nil || failure.Fault == chat.Busy || failure.Fault == chat.Unsure {
		return failure != nil, nil
	}
	h.Log.Warn("a direct message failed", "community", c.Community.ID, "error", failure)
	return false, compose.CannotReach(failure.Advice, timed)
}

// errNothingToTell keeps tellOfEnding from writing.
var errNothingToTell = errors.New("the player knows")

// tellOfEnding starts a private reply with why the caller's reminders ended, once.
func (h *Handler) tellOfEnding(ctx context.Context, c *chat.Call, v *view.View) {
	if c.Self.ReminderEnded == "" || c.Self.EndingTold || v.Form != nil {
		return
	}
	lines := say.Paragraphs(say.Lines(compose.EndingLine(c.Self.ReminderEnded)), v.Lines)
	_, err := h.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		if player.ReminderEnded == "" || player.EndingTold || !say.Fits(compose.WithCommunity(view.View{Lines: lines}, c).Lines) {
			return errNothingToTell
		}
		player.EndingTold = true
		return nil
	})
	if err == nil { // after a failure, the next visit tries again
		v.Lines = lines
	}
}

// stopReminders ends those of one community. In a direct message it offers to end the others' too.
func (h *Handler) stopReminders(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	all, err := h.games(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	v := compose.NoReminders(c.Where, "")
	if c.Self.Reminder != nil {
		v = compose.RemindersOff(c.Where)
		err = h.Store.ChangeReminder(ctx, c.Community.ID, c.Player, func(change *storage.ReminderChange) error {
			change.Player.Reminder = nil
			return nil
		})
	}
	for _, g := range all {
		if g.community.ID != c.Community.ID && g.player.Reminder != nil && len(v.Buttons) < view.MaxRows {
			v = compose.WithOtherReminder(v, g.community.ID, all.name(c, g))
		}
	}
	return chat.Reply{View: v}, err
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
	stops := slices.Contains(meant["time"], chat.Off) && len(meant["time"])+len(meant["zone"]) > 1
	if stops { // in "don't remind me at 7pm", the hour is the one to stop
		meant["time"], meant["zone"] = []string{chat.Off}, nil
	}
	readings := h.combine(c, h.combine(c, []chat.Choice{{}}, "time", meant["time"]), "zone", meant["zone"])
	unread := strings.Join(meant[command.Unread], " ")
	switch {
	case unread == "" && len(readings) == 1 && !stops:
		return readings[0].Options.Get("time"), readings[0].Options.Get("zone"), nil
	case meant["time"] == nil && normalize.Key(unread) == "tomorrow":
		readings[0].Options = chat.Arguments{{Name: "time", Value: chat.On}}
	case calendar.ChangesMeaning(unread) || isDays(unread):
		return "", "", say.Refuse("I'm not sure about “{typed}”, so nothing has changed. I can remind you at one hour each day: `/werewolf remind 7pm`. For a break: `/werewolf remind off`", say.User("typed", unread))
	case meant["time"] == nil && unread != "":
		return "", "", say.Refuse("I don't understand “{typed}”, so nothing has changed. Try `/werewolf remind`, `/werewolf remind 7pm` or `/werewolf remind off`.", say.User("typed", unread))
	}
	return "", "", compose.AskReminder(readings[:min(len(readings), chat.MaxChoices)], unread)
}
