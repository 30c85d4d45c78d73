package schedule

import (
	"context"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/storage"
)

const repairEvery = time.Hour

// hasWrongDueTime finds what AdvanceDue cannot, since it sees only the communities that are due. A
// clock that was ahead leaves a due time that is too late. Storage format 1 has none for a community
// whose channels have all stopped.
func hasWrongDueTime(community storage.Community, plan calendar.Plan, now time.Time) bool {
	if !community.Due.IsZero() && community.Due.Sub(now) <= time.Hour {
		return false
	}
	due := NextDue(community, plan, now)
	return !due.IsZero() && (community.Due.IsZero() || community.Due.Sub(due) > time.Hour)
}

// RepairDueTime corrects the due time of a community, if it is wrong.
func (s *Scheduler) RepairDueTime(ctx context.Context, c *chat.Snapshot) error {
	if !hasWrongDueTime(c.Community, c.Plan, c.Now) {
		return nil
	}
	s.Log.Warn("the next daily is brought forward, after an upgrade or a change of the clock", "community", c.Community.ID, "was_due", c.Community.Due)
	return s.Change(ctx, c, func(*storage.Community) error { return nil })
}

// RepairDueTimes corrects every wrong due time. It does nothing while the clock is within an hour of its last run.
func (s *Scheduler) RepairDueTimes(ctx context.Context) error {
	now := s.Now()
	if now.Sub(time.Unix(s.repaired.Load(), 0)).Abs() < repairEvery {
		return nil
	}
	var wrong []chat.Snapshot
	for record, err := range s.Store.Export(ctx) {
		if err != nil {
			return err
		}
		if record.Community == nil {
			break // Communities come first.
		}
		if plan, err := s.Planner.Plan(record.Community.Schedule); err == nil && hasWrongDueTime(*record.Community, plan, now) {
			wrong = append(wrong, chat.Snapshot{Community: *record.Community, Plan: plan, Now: now})
		}
	}
	for i := range wrong {
		if err := s.RepairDueTime(ctx, &wrong[i]); err != nil {
			return err
		}
	}
	s.repaired.Store(now.Unix())
	return nil
}
