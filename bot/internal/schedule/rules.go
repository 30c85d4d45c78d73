// Package schedule decides when a community's next daily opens, opens it, and queues its posts for
// the outbox. The rules are functions of a community's record; Scheduler applies them to the store.
package schedule

import (
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/storage"
)

// maxClockLag is how far the clock may fall behind the open daily and be waited for. Beyond that,
// the daily is taken to have been opened by a clock that was wrong.
const maxClockLag = 7 * 24 * time.Hour

// horizon bounds the search for a slot, in days. It is past maxClockLag, the longest pause and a week of days
// off, so only a schedule that no command can set has none.
const horizon = 400

// IsLive is false for a channel that has been stopped.
func IsLive(s storage.Subscription) bool { return s.Stopped == "" }

// IsTried reports whether each new daily is sent to a channel. One that is stopped but not gone
// recovers in this way.
func IsTried(s storage.Subscription) bool { return IsLive(s) || !s.Gone }

// hasChannel is false if there is nowhere to send a daily.
func hasChannel(community storage.Community) bool {
	return slices.ContainsFunc(community.Subscriptions, IsTried)
}

// IsRunning reports whether the community is to get posts.
func IsRunning(community storage.Community) bool {
	return !community.Schedule.Paused && hasChannel(community)
}

// WantsWelcome reports whether a community has yet to be told how to start.
func WantsWelcome(community storage.Community) bool {
	return !community.Welcomed && !hasChannel(community)
}

// IsClosed reports whether a puzzle is a daily other than the open one.
func IsClosed(community storage.Community, id storage.PuzzleID) bool {
	return id.Series == storage.Daily && id.Number != community.Daily.Number
}

// Subscription returns a channel's entry in the community, or nil.
func Subscription(community *storage.Community, channel string) *storage.Subscription {
	for i := range community.Subscriptions {
		if community.Subscriptions[i].Channel == channel {
			return &community.Subscriptions[i]
		}
	}
	return nil
}

// NeedsDailyOnDemand reports whether a player who asks for the daily has to be made one. While there
// is a channel to send it to, only the scheduler replaces a daily.
func NeedsDailyOnDemand(community storage.Community, plan calendar.Plan, now time.Time) bool {
	daily, date := community.Daily, plan.Date(now)
	outdated := date > daily.Date && !now.Before(heldUntil(daily)) || isMisdated(daily, date)
	return daily.Number == 0 || outdated && !hasChannel(community)
}

// heldUntil keeps a daily that was posted late in the evening from being replaced on demand at midnight.
func heldUntil(daily storage.Edition) time.Time {
	if !daily.Posted {
		return time.Time{}
	}
	return daily.Queued.Add(shortestDaily)
}

// isMisdated reports whether a daily is dated more than maxClockLag after date.
func isMisdated(daily storage.Edition, date string) bool {
	return calendar.Day(daily.Date).Sub(calendar.Day(date)) > maxClockLag
}

// opening returns when a slot brings a new daily, if it does: on time, or later that day if the open
// one is held. Dates only go forward, whatever the clock or the zone does, except from a misdated daily.
func opening(community storage.Community, plan calendar.Plan, slot time.Time) (time.Time, bool) {
	date := plan.Date(slot)
	if community.Daily.Number == 0 || isMisdated(community.Daily, date) {
		return slot, true
	}
	at := later(slot, community.Schedule.NotBefore)
	return at, date > community.Daily.Date && plan.Date(at) == date
}

func opensBy(community storage.Community, plan calendar.Plan, slot, now time.Time) bool {
	at, opens := opening(community, plan, slot)
	return opens && !at.After(now)
}

func later(a, b time.Time) time.Time {
	if b.After(a) {
		return b
	}
	return a
}

// OpeningAfterDue returns when a new daily will follow the post that is due now.
func OpeningAfterDue(community storage.Community, plan calendar.Plan, now time.Time) time.Time {
	slot, _ := plan.Slot(now, 0)
	if opensBy(community, plan, slot, now) {
		community.Daily = storage.Edition{Number: community.Daily.Number + 1, Date: plan.Date(slot)}
	}
	noteQueued(&community, now)
	return nextOpening(community, plan, now)
}

// noteQueued records the open daily's first posting.
func noteQueued(community *storage.Community, now time.Time) {
	if !community.Daily.Queued.IsZero() {
		return
	}
	community.Daily.Queued = now
	if community.Schedule.Changed {
		community.Schedule.NotBefore = now.Add(shortestDaily)
	}
}

// nextOpening returns when a running community's next daily opens. It may have passed, and is zero if none is planned.
func nextOpening(community storage.Community, plan calendar.Plan, now time.Time) time.Time {
	for day := range horizon {
		slot, planned := plan.Slot(now, day)
		if at, opens := opening(community, plan, slot); planned && opens {
			return at
		}
	}
	return time.Time{}
}

// Closes returns when the open daily closes, which may have passed. It is zero if no other is planned.
func Closes(community storage.Community, plan calendar.Plan, now time.Time) time.Time {
	switch {
	case IsRunning(community):
		return nextOpening(community, plan, now)
	case hasChannel(community):
		return NextDue(community, plan, now) // the end of the pause
	case NeedsDailyOnDemand(community, plan, now):
		return now
	}
	if plan.Date(now) > community.Daily.Date {
		return heldUntil(community.Daily)
	}
	midnight, _ := calendar.Plan{Zone: plan.Zone}.Slot(now, 1)
	return later(midnight, heldUntil(community.Daily))
}

// NextDue returns the first slot, from today's on, that has something to post. It may have passed.
// It is zero if the community gets no posts, and no pause is to end.
func NextDue(community storage.Community, plan calendar.Plan, now time.Time) time.Time {
	if until, err := time.Parse(time.DateOnly, community.Schedule.Until); err == nil {
		community.Schedule.Paused = false
		now = later(now, time.Date(until.Year(), until.Month(), until.Day(), 12, 0, 0, 0, plan.Zone))
	}
	if !IsRunning(community) {
		return time.Time{}
	}
	behind := slices.ContainsFunc(community.Subscriptions, func(s storage.Subscription) bool {
		return IsTried(s) && s.Daily != community.Daily.Number
	})
	if !behind {
		return nextOpening(community, plan, now)
	}
	for day := range horizon {
		if slot, planned := plan.Slot(now, day); planned {
			return slot
		}
	}
	return time.Time{}
}
