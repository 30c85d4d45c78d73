package compose

import (
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
)

// Paused confirms a pause, given the community as it was before.
func Paused(before, c chat.Snapshot, pause calendar.Pause) view.View {
	const safe = "Streaks are safe, and the last daily stays open."
	due := schedule.NextDue(c.Community, c.Plan, c.Now)
	switch {
	case pause.Until.IsZero():
		return message(say.Line("*Paused.* Every daily is skipped until you type `/werewolf resume`."), say.Text(safe), aheadLine(c))
	case pause.From.IsZero():
		return message(
			say.Line("*Paused.* It skips {dailies}.", dailies(before, pause)),
			say.Line("The daily comes back by itself: {moment}.", moment(c, due)), aheadLine(c),
			say.Line("{safe} `/werewolf resume` starts it sooner.", say.Word("safe", safe)),
		)
	}
	var replaced view.Line
	if earlier, set := schedule.Ahead(before); set && earlier != pause && !before.Plan.Skips(before.Today()) {
		replaced = say.Line("That replaces the pause that skipped {dailies}.", dailies(before, earlier))
	}
	return message(
		say.Line("*The pause is set.* It skips {dailies}.", dailies(before, pause)), replaced, nextPostLine(c),
		say.Line("{safe} `/werewolf resume` calls it off.", say.Word("safe", safe)),
	)
}

// Resumed confirms the end of a pause, given the community as it was before.
func Resumed(before, c chat.Snapshot) view.View {
	ahead := aheadLine(c)
	if earlier, set := schedule.Ahead(before); set && ahead == nil {
		ahead = say.Line("The pause that skipped {dailies} is off.", dailies(before, earlier))
	}
	return message(say.Line("*The daily is on.* It is posted {timetable}.", timetable(c.Community.Schedule)), nextPostLine(c), ahead)
}

// aheadLine is nil unless a pause that was set ahead has dailies left to skip.
func aheadLine(c chat.Snapshot) view.Line {
	if pause, set := schedule.Ahead(c); set && len(schedule.Skipped(c, pause)) > 0 {
		return say.Line("A pause is set, which skips {dailies}.", dailies(c, pause))
	}
	return nil
}

// SkipLabel is the button for one reading of a pause.
func SkipLabel(c chat.Snapshot, pause calendar.Pause) string {
	if !pause.From.IsZero() {
		return say.Plain("Skip {dailies}", dailies(c, pause))
	}
	return say.Plain("Pause until {date}, skipping {count} {count|daily|dailies}",
		say.Word("date", pause.Until.Format("Monday 2 January 2006")), say.Number("count", len(schedule.Skipped(c, pause))))
}

// dailies is the value {dailies}: those that a pause with an end skips.
func dailies(c chat.Snapshot, pause calendar.Pause) say.Value {
	dates := schedule.Skipped(c, pause)
	date := func(name string, at int) say.Value {
		if dates[at].Sub(c.Now) > 180*24*time.Hour {
			return say.Word(name, dates[at].Format("Mon 2 Jan 2006"))
		}
		return say.Word(name, dates[at].Format("Mon 2 Jan"))
	}
	switch len(dates) {
	case 0:
		return say.Word("dailies", "no more dailies")
	case 1:
		return say.Word("dailies", say.Plain("one daily, on {date}", date("date", 0)))
	}
	return say.Word("dailies",
		say.Plain("{count} dailies, from {first} to {last}", say.Number("count", len(dates)), date("first", 0), date("last", len(dates)-1)))
}
