package schedule

import (
	"cmp"
	"context"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/storage"
)

const (
	// maxIdle is how long reminders go on without play.
	maxIdle = 14 * 24 * time.Hour
	// maxLate is how long after its hour a reminder is still worth sending.
	maxLate = 3 * time.Hour
	// minOpen is the least time that a daily must have left. With less, a reminder waits for the next.
	minOpen = 10 * time.Minute
)

// ReminderPlan is a reminder's hour and zone.
func (p *Planner) ReminderPlan(community storage.Community, reminder storage.Reminder) (calendar.Plan, error) {
	return p.Plan(storage.Schedule{Minute: reminder.Minute, Zone: cmp.Or(reminder.Zone, community.Schedule.Zone)})
}

// NextReminder is when to look at a reminder again. It is zero for one that waits for a daily's post.
func NextReminder(reminder storage.Reminder, plan calendar.Plan, now time.Time) time.Time {
	for day := 0; reminder.Timed; day++ {
		if slot, planned := plan.Slot(now, day); planned && slot.After(now) {
			return slot
		}
	}
	return time.Time{}
}

// AdvanceReminder reports whether to send a reminder that is due. It notes it as sent, and sets the next or ends them.
func (p *Planner) AdvanceReminder(change *storage.ReminderChange, now time.Time) (send bool, err error) {
	community, player, reminder := change.Community, &change.Player, *change.Player.Reminder
	if now.Sub(lastActive(*player)) > maxIdle {
		player.Reminder = nil
		return false, nil
	}
	dailies, err := p.Plan(community.Schedule)
	if err != nil {
		return false, err
	}
	if !IsRunning(community) || !community.Daily.Posted || Closes(community, dailies, now).Sub(now) < minOpen {
		change.Post.Due = time.Time{}
		return false, nil
	}
	plan, err := p.ReminderPlan(community, reminder)
	if err != nil {
		return false, err
	}
	change.Post.Due = NextReminder(reminder, plan, now)
	repeats := player.Reminded.Daily == community.Daily.Number || plan.Date(player.Reminded.At) == plan.Date(now)
	if repeats || change.Play.Outcome != storage.Unfinished || !hasCome(reminder, plan, community.Daily, now) {
		return false, nil
	}
	player.Reminded = storage.Reminded{Daily: community.Daily.Number, At: now}
	return true, nil
}

// hasCome reports whether the hour or the post that a reminder is for has come since the player asked.
func hasCome(reminder storage.Reminder, plan calendar.Plan, daily storage.Edition, now time.Time) bool {
	if !reminder.Timed {
		return !daily.Queued.Before(reminder.Since)
	}
	slot := NextReminder(reminder, plan, now.Add(-maxLate))
	return !slot.After(now) && slot.After(reminder.Since)
}

func lastActive(player storage.Player) time.Time {
	last := player.Reminder.Since
	for _, visit := range player.Visits {
		if visit.At.After(last) {
			last = visit.At
		}
	}
	return last
}

// Followed returns the community that a player's commands in direct messages go to, or "".
func Followed(ctx context.Context, store storage.Store, platform, player string) (storage.CommunityID, error) {
	record, err := store.Player(ctx, storage.DirectMessages(platform), player)
	return record.Follows, err
}

// Follow sends a player's commands in direct messages to a community from now on.
func Follow(ctx context.Context, store storage.Store, community storage.CommunityID, player string) error {
	platform, _ := community.Split()
	if followed, err := Followed(ctx, store, platform, player); err != nil || followed == community {
		return err
	}
	_, err := store.ChangePlayer(ctx, storage.DirectMessages(platform), player, func(record *storage.Player) error {
		record.Follows = community
		return nil
	})
	return err
}

// Unfollow erases what Follow stored, if it names this community.
func Unfollow(ctx context.Context, store storage.Store, community storage.CommunityID, player string) error {
	platform, _ := community.Split()
	if followed, err := Followed(ctx, store, platform, player); err != nil || followed != community {
		return err
	}
	return store.Forget(ctx, storage.DirectMessages(platform), player)
}
