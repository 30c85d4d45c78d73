package compose

import (
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	momentLayout = "Mon 2 Jan at 15:04"
	maxAdvice    = 500
)

// Subscribed confirms a setup, given the community as it was before.
func Subscribed(c *chat.Call, before storage.Community, given schedule.Settings, missing []chat.Feature) view.View {
	lines := say.Lines(say.Line("*This channel gets the daily* {timetable}.", timetable(c.Community.Schedule)), nextPostLine(c.Snapshot),
		aheadLine(c.Snapshot))
	lines = append(lines, movedLines(c, before.Schedule)...)
	if c.Threadless {
		lines = append(lines, say.Text("This kind of channel can't have threads, so shares go to the channel."))
	}
	if c.Threadless || slices.Contains(missing, chat.Threads) && given.Threads != nil && *given.Threads {
		given.Threads = nil
	}
	lines = append(lines, extraLines(given)...)
	if schedule.Subscription(&before, c.Place.Channel) == nil && c.Messenger != nil && !c.Direct {
		lines = append(lines, say.Text("If I ever can't post here, I'll tell you once, by direct message."))
	}
	if given.OwnZone {
		lines = append(lines, say.Line("That is your own time zone. For another: `/werewolf setup Paris`"))
	} else if given.Zone == "" && before.Schedule.Zone == "" {
		lines = append(lines, say.Line("For your own time and zone: `/werewolf setup 8:30am Paris`"))
	}
	buttons := UnmentionButtons(schedule.Subscription(&c.Community, c.Place.Channel))
	if c.Forms {
		buttons = append(buttons, []view.Button{chat.CommandButton("Name the villagers", chat.Setup, NamesField)})
	}
	return view.View{Lines: say.Paragraphs(lines, MissingLines(c, missing)), Buttons: buttons}
}

// extraLines words the settings that were given, other than the timetable.
func extraLines(given schedule.Settings) (lines []view.Line) {
	if given.Names != nil {
		lines = append(lines, castLine(*given.Names))
	}
	if given.Threads != nil {
		lines = append(lines, threadsLine(*given.Threads))
	}
	if given.Mention != nil {
		lines = append(lines, MentionLine(*given.Mention))
	}
	return lines
}

// movedLines names the other channels that a setup has moved or restarted, since all share one schedule.
func movedLines(c *chat.Call, before storage.Schedule) []view.Line {
	var channels []view.Line
	for _, s := range c.Community.Subscriptions {
		if s.Channel != c.Place.Channel {
			channel := channelName(c.Community, s.Channel)
			channels = append(channels, say.Line("{channel}", channel))
		}
	}
	now, n := c.Community.Schedule, say.Number("n", len(channels))
	switch {
	case len(channels) == 0:
	case now.Minute != before.Minute || now.Zone != before.Zone || now.DaysOff != before.DaysOff:
		return append(say.Lines(say.Line("It was {timetable}. The change also moves {n|this channel|these channels}:", timetable(before), n)), channels...)
	case before.Paused:
		return append(say.Lines(say.Line("That also ends the pause in {n|this channel|these channels}:", n)), channels...)
	}
	return nil
}

// Reading asks whether a setup meant this schedule and these other settings.
func Reading(s storage.Schedule, given schedule.Settings) []view.Line {
	return append(say.Lines(say.Line("Post the daily here {timetable}?", timetable(s))), extraLines(given)...)
}

// Unsubscribed confirms that a channel was removed.
func Unsubscribed() view.View {
	return message(say.Line("*This channel no longer gets the daily.* Scores and streaks are kept."))
}

// Status says where and when the daily is posted, and what last went wrong.
func Status(c *chat.Call, missing []chat.Feature) view.View {
	community := c.Community
	summary := say.Lines(say.Line("*The daily* is posted {timetable}.", timetable(community.Schedule)), nextPostLine(c.Snapshot),
		aheadLine(c.Snapshot))
	if community.Daily.Number > 0 {
		summary = append(summary, say.Line("{title} is open.", puzzles.DailyTitle("title", community.Daily.Number)))
	}
	if len(community.Names) > 0 {
		summary = append(summary, castLine(community.Names))
	}
	channels := say.Lines(say.Line("*Channels*"))
	for _, s := range community.Subscriptions {
		channels = append(channels, channelLine(c, s))
	}
	return view.View{Lines: say.Paragraphs(summary, channels, failureLines(c), MissingLines(c, missing))}
}

func channelLine(c *chat.Call, s storage.Subscription) view.Line {
	channel, here := channelName(c.Community, s.Channel), s.Channel == c.Place.Channel
	// All the channels' advice together must fit the message.
	advice := stopAdvice(s, 3*maxAdvice/len(c.Community.Subscriptions))
	switch {
	case schedule.IsLive(s) && here:
		return append(say.Line("{channel} (here)", channel), channelNotes(s)...)
	case schedule.IsLive(s):
		return append(say.Line("{channel}", channel), channelNotes(s)...)
	case here:
		return append(say.Line("{channel} (here): *stopped.* ", channel), advice...)
	}
	return append(say.Line("{channel}: *stopped.* ", channel), advice...)
}

func failureLines(c *chat.Call) []view.Line {
	failure := c.Community.Failure
	if failure.At.IsZero() {
		return nil
	}
	at, channel := say.Time("at", failure.At, failure.At.In(c.Plan.Zone).Format(momentLayout)), channelName(c.Community, failure.Channel)
	line := say.Line("*Last failure* · {at} · {channel}", at, channel)
	if failure.Channel == c.Place.Channel {
		line = say.Line("*Last failure* · {at} · {channel} (here)", at, channel)
	}
	if s := schedule.Subscription(&c.Community, failure.Channel); s != nil && s.Stopped == failure.Advice {
		return say.Lines(line) // The channel's own line has the advice.
	}
	return say.Lines(line, say.Text(say.Tidy(failure.Advice, maxAdvice)))
}

// channelName is the value {channel}: a channel's name if it is known, or else its id.
func channelName(community storage.Community, id string) say.Value {
	if s := schedule.Subscription(&community, id); s != nil && s.Name != "" && s.Gone { // a link would lead nowhere
		return say.Channel("channel", "", s.Name)
	} else if s != nil && s.Name != "" {
		return say.Channel("channel", id, s.Name)
	}
	return say.Channel("channel", id, id)
}

func castLine(names []string) view.Line {
	if len(names) == 0 {
		return say.Text("New puzzles have the usual villagers.")
	}
	list := say.List(names, "and")
	line := say.Line("New puzzles star {names}.", say.User("names", list))
	// say.User shortens its text to the length of one name. The list is to be shown whole.
	line[slices.IndexFunc(line, func(run view.Run) bool { return run.Style == view.UserText })].Text = list
	return line
}

// timetable is the value {timetable}, as in "on weekdays at 09:00 (Europe/Paris)".
func timetable(s storage.Schedule) say.Value {
	days := calendar.EveryDay &^ calendar.Days(s.DaysOff)
	return say.Word("timetable", say.Plain("{days} at {time} ({zone})",
		say.Word("days", days.String()), say.Word("time", calendar.FormatTime(s.Minute)), say.Word("zone", calendar.Label(s.Zone))))
}

func nextPostLine(c chat.Snapshot) view.Line {
	due := schedule.NextDue(c.Community, c.Plan, c.Now)
	switch {
	case schedule.IsPaused(c) && due.After(c.Now):
		return say.Line("It is *paused,* and comes back by itself: {moment}.", moment(c, due))
	case c.Community.Schedule.Paused && due.IsZero():
		return say.Line("It is *paused* until an admin types `/werewolf resume`.")
	case due.IsZero():
		return say.Text("No post is planned.")
	case due.After(c.Now):
		return say.Line("Next post: {moment}.", moment(c, due))
	}
	return say.Line("Today's is on its way. Next post: {moment}.", moment(c, schedule.OpeningAfterDue(c.Community, c.Plan, c.Now)))
}

// moment is the value {moment}: a future time, and roughly how far off it is. Its text is in the community's zone.
func moment(c chat.Snapshot, future time.Time) say.Value {
	at := say.Time("at", future, future.In(c.Plan.Zone).Format(momentLayout))
	return say.Phrase("moment", say.Line("{at}, {wait}", at, say.Countdown("wait", future, waitText(future.Sub(c.Now)))))
}

func waitText(wait time.Duration) string {
	in := func(unit time.Duration) int { return max(1, int(wait.Round(unit)/unit)) }
	switch {
	case wait < 90*time.Minute:
		return say.Plain("in {n} {n|minute|minutes}", say.Number("n", in(time.Minute)))
	case wait < 48*time.Hour:
		return say.Plain("in {n} {n|hour|hours}", say.Number("n", in(time.Hour)))
	}
	return say.Plain("in {n} {n|day|days}", say.Number("n", in(24*time.Hour)))
}
