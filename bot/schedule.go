package bot

import (
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/storage"
)

const (
	defaultMinute = 9 * 60
	// maxClockLag is how far the clock may fall behind the open daily and be waited for. Beyond that,
	// the daily is taken to have been opened by a clock that was wrong.
	maxClockLag = 7 * 24 * time.Hour
)

func (b *Bot) plan(schedule storage.Schedule) (calendar.Plan, error) {
	if schedule.Zone == "" {
		return calendar.Plan{Minute: defaultMinute, Zone: b.zone}, nil
	}
	zone, err := b.zones.Load(schedule.Zone)
	return calendar.Plan{Minute: schedule.Minute, Zone: zone, DaysOff: calendar.Days(schedule.DaysOff)}, err
}

func isLive(s storage.Subscription) bool { return s.Stopped == "" }

// isRunning reports whether the community is to get posts.
func isRunning(community storage.Community) bool {
	return !community.Schedule.Paused && slices.ContainsFunc(community.Subscriptions, isLive)
}

// needsDailyOnDemand reports whether a player who asks for the daily has to be made one. Once there
// is a schedule, only the scheduler replaces a daily.
func needsDailyOnDemand(community storage.Community, date string) bool {
	return community.Daily.Number == 0 || community.Schedule.Zone == "" && (date > community.Daily.Date || isMisdated(community.Daily, date))
}

// isMisdated reports whether a daily lies so far after date that waiting for it would end the game.
func isMisdated(daily storage.Edition, date string) bool {
	opened, _ := time.Parse(time.DateOnly, daily.Date) // zero before the first daily
	today, _ := time.Parse(time.DateOnly, date)
	return opened.Sub(today) > maxClockLag
}

// opensDaily reports whether a slot brings a new daily. Dates only go forward, whatever the clock
// or the zone does, except from a misdated daily.
func opensDaily(community storage.Community, plan calendar.Plan, slot time.Time) bool {
	date := plan.Date(slot)
	return community.Daily.Number == 0 || isMisdated(community.Daily, date) ||
		date > community.Daily.Date && !slot.Before(community.Schedule.NotBefore)
}

// isOverslept reports whether the scheduler means to come back days too late, as it does when a
// clock that was ahead has been corrected.
func isOverslept(community storage.Community, plan calendar.Plan, now time.Time) bool {
	return community.Due.Sub(now) > time.Hour && isRunning(community) && community.Due.Sub(nextDue(community, plan, now)) > time.Hour
}

// nextDue returns the first slot, from today's on, that has something to post. It may have passed.
func nextDue(community storage.Community, plan calendar.Plan, now time.Time) time.Time {
	if !isRunning(community) {
		return time.Time{}
	}
	behind := slices.ContainsFunc(community.Subscriptions, func(s storage.Subscription) bool {
		return isLive(s) && s.Daily != community.Daily.Number
	})
	for day := 0; ; day++ {
		if slot, ok := plan.Slot(now, day); ok && (behind || opensDaily(community, plan, slot)) {
			return slot
		}
	}
}

func subscription(community *storage.Community, channel string) *storage.Subscription {
	for i := range community.Subscriptions {
		if community.Subscriptions[i].Channel == channel {
			return &community.Subscriptions[i]
		}
	}
	return nil
}
