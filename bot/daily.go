package bot

import (
	"context"
	"errors"
	"time"

	"werewolf/storage"
)

// currentDaily loads the open daily, and first makes one if the community has no schedule to do so.
func (b *Bot) currentDaily(ctx context.Context, c *call) (puzzle, error) {
	if date := c.plan.Date(c.now); needsDailyOnDemand(c.community, date) {
		p, err := b.makeDaily(ctx, c.community, date, c.now)
		if err != nil {
			return puzzle{}, err
		}
		c.community, err = b.store.ChangeCommunity(ctx, c.community.ID, func(change *storage.Change) error {
			if needsDailyOnDemand(change.Community, date) {
				openDaily(change, p)
			}
			return nil
		})
		if err != nil {
			return puzzle{}, err
		}
	}
	return b.shelf.load(ctx, c.community.ID, dailyID(c.community.Daily.Number))
}

// rouse gives the scheduler back a community that a wrong clock has put out of its sight.
func (b *Bot) rouse(ctx context.Context, c *call) error {
	if !isOverslept(c.community, c.plan, c.now) {
		return nil
	}
	b.log.Warn("the clock has gone back, so the next daily is brought forward", "community", c.community.ID, "was_due", c.community.Due)
	return b.reschedule(ctx, c, func(*storage.Community) error { return nil })
}

// openDaily closes the open daily, if there is one, and opens the next.
func openDaily(change *storage.Change, p puzzle) {
	community, record := &change.Community, p.record
	record.ID = dailyID(community.Daily.Number + 1)
	unposted := community.Daily.Number > 0 && !community.Daily.Posted
	if unposted {
		community.Unposted = append(community.Unposted, community.Daily.Number)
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
	community.Daily = storage.Edition{Number: record.ID.Number, Date: record.Date, Opened: record.Created, Posted: community.Schedule.Zone == ""}
}

// errChanged says that an admin changed the schedule while its daily was being made. The community
// stays due, so the next round starts over.
var errChanged = errors.New("the schedule changed")

// advance opens a due community's daily and queues its posts, in one write. A slot of an earlier
// date is passed over.
func (b *Bot) advance(ctx context.Context, community storage.Community) error {
	now := b.now()
	plan, err := b.plan(community.Schedule)
	if err != nil {
		return err
	}
	slot, planned := plan.Slot(now, 0)
	reached := planned && !now.Before(slot)
	var made *puzzle
	if reached && opensDaily(community, plan, slot) {
		p, err := b.makeDaily(ctx, community, plan.Date(slot), now)
		if err != nil {
			return err
		}
		made = &p
	}
	_, err = b.store.ChangeCommunity(ctx, community.ID, func(change *storage.Change) error {
		current := &change.Community
		if !sameSchedule(current.Schedule, community.Schedule) {
			return errChanged
		}
		if reached && isRunning(*current) {
			if made != nil && opensDaily(*current, plan, slot) {
				openDaily(change, *made)
			}
			queueDaily(change, now)
		}
		current.Due = nextDue(*current, plan, now)
		return nil
	})
	if errors.Is(err, errChanged) {
		return nil
	}
	return err
}

func sameSchedule(a, b storage.Schedule) bool {
	a.NotBefore, b.NotBefore = a.NotBefore.UTC(), b.NotBefore.UTC()
	return a == b
}

func queueDaily(change *storage.Change, now time.Time) {
	community := &change.Community
	for i, s := range community.Subscriptions {
		if isLive(s) && s.Daily != community.Daily.Number {
			community.Subscriptions[i].Daily = community.Daily.Number
			key := storage.PostKey{Community: community.ID, Puzzle: dailyID(community.Daily.Number), Channel: s.Channel}
			change.Posts = append(change.Posts, storage.Post{PostKey: key, Queued: now, Due: now})
		}
	}
}
