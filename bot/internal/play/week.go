package play

import (
	"context"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// Monday returns the first day of the week that holds a date.
func Monday(date string) time.Time {
	day := calendar.Day(date)
	return day.AddDate(0, 0, -int(day.Weekday()+6)%7)
}

// EndedWeek is a week whose last daily has closed.
type EndedWeek struct {
	Monday time.Time
	// Final is when that daily's grace ends. Until then the standings can change.
	Final time.Time
}

// Period names the week's standings.
func (w EndedWeek) Period() string { return PeriodOf(Week, w.Monday.Format(time.DateOnly)) }

// WeekToCrown returns the last week with a daily before p's own, if p is the first daily of its week
// to reach a channel. It reads only what can no longer change.
func WeekToCrown(ctx context.Context, store storage.Store, p storage.Puzzle) (week EndedWeek, found bool, err error) {
	if p.ID.Series != storage.Daily {
		return week, false, nil
	}
	community, err := store.Community(ctx, p.Community)
	if err != nil {
		return week, false, err
	}
	for first := p; first.ID.Number > 1; {
		before, err := store.Puzzle(ctx, p.Community, puzzles.DailyID(first.ID.Number-1))
		if err != nil {
			return week, false, err
		}
		if monday := Monday(before.Date); monday.Before(Monday(p.Date)) {
			return EndedWeek{Monday: monday, Final: first.Created.Add(grace)}, true, nil
		}
		if !schedule.IsUnposted(community, before.ID.Number) {
			break
		}
		first = before
	}
	return week, false, nil
}

// StillScoring returns the daily of a past week that can still earn points, if there is one.
func StillScoring(
	ctx context.Context, store storage.Store, community storage.Community, monday, now time.Time,
) (storage.PuzzleID, bool, error) {
	if open := community.Daily; open.Number > 0 && Monday(open.Date).Equal(monday) {
		return puzzles.DailyID(open.Number), true, nil
	}
	id, inGrace := DailyInGrace(community, now)
	if !inGrace {
		return id, false, nil
	}
	closed, err := store.Puzzle(ctx, community.ID, id)
	return id, err == nil && Monday(closed.Date).Equal(monday), err
}
