package schedule

import (
	"context"
	"errors"
	"time"

	"golang.org/x/sync/errgroup"

	"werewolf/bot/internal/panics"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

const (
	// dueBatch is how many due communities are read at once, and workers how many are served at once.
	dueBatch = 256
	workers  = 16
	// retryDelay postpones a community whose daily could not be made, so that it holds up no other.
	retryDelay = time.Minute
)

// errChanged says that an admin changed the schedule while its daily was being made. The community
// stays due, so the next round starts over.
var errChanged = errors.New("the schedule changed")

// AdvanceDue opens the daily of each community of a platform that is due, and queues its posts.
func (s *Scheduler) AdvanceDue(ctx context.Context, platform string) error {
	for {
		due, err := s.Store.DueCommunities(ctx, platform, s.Now(), dueBatch)
		if err != nil || len(due) == 0 {
			return err
		}
		var group errgroup.Group
		group.SetLimit(workers)
		for _, community := range due {
			group.Go(func() error { return s.advanceOrPostpone(ctx, community) })
		}
		if err := group.Wait(); err != nil {
			return err
		}
		s.Wake()
	}
}

func (s *Scheduler) advanceOrPostpone(ctx context.Context, community storage.Community) error {
	cause := panics.Catch(func() error { return s.advance(ctx, community) })
	if cause == nil || ctx.Err() != nil {
		return cause
	}
	_, err := s.Store.ChangeCommunity(ctx, community.ID, func(change *storage.Change) error {
		change.Community.Due = s.Now().Add(retryDelay)
		return nil
	})
	if err == nil {
		s.Log.Error("a daily could not be made, and will be tried again", "community", community.ID, "error", cause)
	}
	return err
}

// advance opens a due community's daily and queues its posts, in one write. A slot of an earlier
// date is passed over.
func (s *Scheduler) advance(ctx context.Context, community storage.Community) error {
	now := s.Now()
	plan, err := s.Planner.Plan(community.Schedule)
	if err != nil {
		return err
	}
	slot, planned := plan.Slot(now, 0)
	reached := planned && !now.Before(slot)
	var made *storage.Puzzle
	if reached && opensBy(community, plan, slot, now) {
		if made, err = s.makeInBackground(ctx, community, plan.Date(slot), now); err != nil {
			return err
		}
	}
	_, err = s.Store.ChangeCommunity(ctx, community.ID, func(change *storage.Change) error {
		current := &change.Community
		if !sameSchedule(current.Schedule, community.Schedule) {
			return errChanged
		}
		if until := current.Schedule.Until; until != "" && plan.Date(now) >= until {
			current.Schedule.Paused, current.Schedule.Until = false, ""
		}
		if plan.Date(now) >= current.Schedule.SkipUntil {
			current.Schedule.SkipFrom, current.Schedule.SkipUntil = "", ""
		}
		if reached && IsRunning(*current) {
			if made != nil && opensBy(*current, plan, slot, now) {
				openDaily(change, *made)
			}
			queueDaily(change, now)
		}
		current.Schedule.Changed = false
		current.Due = NextDue(*current, plan, now)
		return nil
	})
	if errors.Is(err, errChanged) {
		return nil
	}
	return err
}

func (s *Scheduler) makeInBackground(
	ctx context.Context, community storage.Community, date string, now time.Time,
) (*storage.Puzzle, error) {
	if err := s.Background.Acquire(ctx); err != nil {
		return nil, err
	}
	defer s.Background.Release()
	p, err := s.Week.makeDaily(ctx, community, date, now)
	return &p.Record, err
}

func sameSchedule(a, b storage.Schedule) bool {
	a.NotBefore, b.NotBefore = a.NotBefore.UTC(), b.NotBefore.UTC()
	return a == b
}

func queueDaily(change *storage.Change, now time.Time) {
	community := &change.Community
	noteQueued(community, now)
	for i, s := range community.Subscriptions {
		if IsTried(s) && s.Daily != community.Daily.Number {
			community.Subscriptions[i].Daily = community.Daily.Number
			key := storage.PostKey{Community: community.ID, Puzzle: puzzles.DailyID(community.Daily.Number), Channel: s.Channel}
			change.Posts = append(change.Posts, storage.Post{PostKey: key, Queued: now, Due: now})
		}
	}
}
