package schedule

import (
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/storage"
)

// Pause holds back a community's posts. One that starts now, and one that is set ahead, each replace the last of their kind.
// One that was set ahead and has begun is by then of the first kind.
func Pause(community *storage.Community, pause calendar.Pause, today string) error {
	schedule, until := &community.Schedule, ""
	if !pause.Until.IsZero() {
		until = pause.Until.Format(time.DateOnly)
	}
	if begun := schedule.SkipFrom <= today && today < schedule.SkipUntil; begun && !pause.From.IsZero() && !schedule.Paused {
		schedule.Paused, schedule.Until = true, schedule.SkipUntil
	}
	if pause.From.IsZero() {
		schedule.Paused, schedule.Until = true, until
	} else {
		schedule.SkipFrom, schedule.SkipUntil = pause.From.Format(time.DateOnly), until
	}
	return RequireChannel(*community)
}

// Ahead returns the pause that was set ahead, unless there is none or it is over.
func Ahead(s chat.Snapshot) (calendar.Pause, bool) {
	schedule := s.Community.Schedule
	return calendar.Pause{From: calendar.Day(schedule.SkipFrom), Until: calendar.Day(schedule.SkipUntil)}, s.Today() < schedule.SkipUntil
}

// IsPaused reports whether a pause of either kind is under way.
func IsPaused(s chat.Snapshot) bool { return s.Community.Schedule.Paused || s.Plan.Skips(s.Today()) }

// EndPause ends the pause that is under way on a date, if any.
func EndPause(schedule *storage.Schedule, today string) {
	schedule.Paused, schedule.Until = false, ""
	if schedule.SkipFrom <= today {
		schedule.SkipFrom, schedule.SkipUntil = "", ""
	}
}

// Resume ends the pause that is under way or, failing that, calls off one that is set ahead. It also restarts
// every channel. One that is still out of reach stops again at its next post.
func Resume(community *storage.Community, today string) error {
	if schedule := &community.Schedule; !schedule.Paused && !slices.ContainsFunc(community.Subscriptions, isStopped) {
		today = max(today, schedule.SkipFrom)
	}
	EndPause(&community.Schedule, today)
	for i := range community.Subscriptions {
		restart(&community.Subscriptions[i])
	}
	return RequireChannel(*community)
}

func isStopped(s storage.Subscription) bool { return !IsLive(s) }

// NextUnpaused is the date of the next daily if there were no pause.
func NextUnpaused(s chat.Snapshot) time.Time {
	s.Community.Schedule.Paused, s.Community.Schedule.Until, s.Plan.SkipUntil = false, "", ""
	return calendar.Day(s.Plan.Date(later(s.Now, nextOpening(s.Community, s.Plan, s.Now))))
}

// Skipped lists the dates of the dailies to come that a pause with an end holds back.
func Skipped(s chat.Snapshot, pause calendar.Pause) (dates []time.Time) {
	for date := later(pause.From, NextUnpaused(s)); date.Before(pause.Until); date = date.AddDate(0, 0, 1) {
		if !s.Plan.DaysOff.Has(date.Weekday()) {
			dates = append(dates, date)
		}
	}
	return dates
}
