package schedule

import (
	"context"
	"log/slog"
	"sync/atomic"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// Scheduler opens dailies, at their time or on demand, and keeps each community's due time right.
type Scheduler struct {
	Store      storage.Store
	Planner    *Planner
	Week       Week
	Background *limit.Background
	Now        func() time.Time
	Log        *slog.Logger
	// Wake is called when a community or a post may have become due.
	Wake func()

	// repaired is when RepairDueTimes last succeeded, in Unix seconds.
	repaired atomic.Int64
}

// CurrentDaily returns the id of the open daily. If the scheduler will not open today's, it first
// does so and updates the snapshot.
func (s *Scheduler) CurrentDaily(ctx context.Context, c *chat.Snapshot) (storage.PuzzleID, error) {
	if NeedsDailyOnDemand(c.Community, c.Plan, c.Now) {
		p, err := s.Week.makeDaily(ctx, c.Community, c.Today(), c.Now)
		if err != nil {
			return storage.PuzzleID{}, err
		}
		c.Community, err = s.Store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) error {
			if NeedsDailyOnDemand(change.Community, c.Plan, c.Now) {
				openDaily(change, p.Record)
			}
			return nil
		})
		if err != nil {
			return storage.PuzzleID{}, err
		}
	}
	return puzzles.DailyID(c.Community.Daily.Number), nil
}

// Change stores a change to a community with its new due time, and updates the snapshot.
func (s *Scheduler) Change(ctx context.Context, c *chat.Snapshot, decide func(*storage.Community) error) (err error) {
	defer s.Wake()
	c.Community, err = s.Store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) (err error) {
		before, wasRunning := change.Community.Schedule, IsRunning(change.Community)
		if err := decide(&change.Community); err != nil {
			return err
		}
		if c.Plan, err = s.Planner.Plan(change.Community.Schedule); err != nil {
			return err
		}
		if !sameSchedule(before, change.Community.Schedule) || wasRunning != IsRunning(change.Community) {
			holdOpenDaily(&change.Community, c.Plan, c.Now)
		}
		change.Community.Due = NextDue(change.Community, c.Plan, c.Now)
		return nil
	})
	return err
}

// holdOpenDaily keeps a change of schedule from closing the open daily early, or one that the change posts at once.
func holdOpenDaily(community *storage.Community, plan calendar.Plan, now time.Time) {
	if community.Daily.Number == 0 {
		return
	}
	community.Schedule.NotBefore = later(community.Daily.Opened, community.Daily.Queued).Add(shortestDaily)
	community.Schedule.Changed = IsRunning(*community) && !NextDue(*community, plan, now).After(now)
}

// openDaily closes the open daily, if there is one, and opens the next.
func openDaily(change *storage.Change, record storage.Puzzle) {
	community := &change.Community
	record.ID = puzzles.DailyID(community.Daily.Number + 1)
	unposted := community.Daily.Number > 0 && !community.Daily.Posted
	if unposted {
		noteUnposted(community, community.Daily.Number)
	}
	if change.Open.Solvers > 0 {
		record.Streak = change.Open.Streak + 1
	} else if unposted {
		record.Streak = change.Open.Streak
	}
	if isMisdated(community.Daily, record.Date) {
		community.Schedule.NotBefore = time.Time{}
	}
	change.Daily = &record
	community.Daily = storage.Edition{
		Number: record.ID.Number, Date: record.Date, Opened: record.Created, Posted: community.Schedule.Zone == "",
		BarredBefore: community.Daily.Barred,
	}
}
