package schedule

import (
	"cmp"
	"context"
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/storage"
)

const (
	// MaxMissed is how many dailies in a row a player may leave alone before their reminders end.
	MaxMissed = 14
	// maxLate is how long after its hour or its post a reminder is still worth sending.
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
	if reminder.IdleFrom == 0 {
		NoteActive(community, player)
	} else if PostedBetween(community, reminder.IdleFrom-1, community.Daily.Number) >= MaxMissed {
		player.Reminder, player.ReminderEnded = nil, storage.Idle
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
		return !daily.Queued.Before(reminder.Since) && now.Sub(Arrival(daily)) <= maxLate
	}
	slot := NextReminder(reminder, plan, now.Add(-maxLate))
	return !slot.After(now) && slot.After(reminder.Since)
}

// NoteActive starts the count of missed dailies again, for a player who has a reminder.
func NoteActive(community storage.Community, player *storage.Player) {
	if player.Reminder != nil {
		player.Reminder = new(*player.Reminder)
		player.Reminder.IdleFrom = community.Daily.Number + 1
	}
}

// maxFollowed bounds the reads of a command in a direct message.
const maxFollowed = 25

// Followed returns the communities that a player can reach from their direct messages, the last added first.
func Followed(ctx context.Context, store storage.Store, platform, player string) ([]storage.CommunityID, error) {
	record, err := store.Player(ctx, storage.DirectMessages(platform), player)
	return followed(record), err
}

func followed(record storage.Player) []storage.CommunityID {
	if record.Follows == "" {
		return nil
	}
	return append([]storage.CommunityID{record.Follows}, record.AlsoFollows...)
}

// Follow lets a player reach a community from their direct messages.
func Follow(ctx context.Context, store storage.Store, community storage.CommunityID, player string) error {
	platform, _ := community.Split()
	if all, err := Followed(ctx, store, platform, player); err != nil || slices.Contains(all, community) {
		return err
	}
	_, err := store.ChangePlayer(ctx, storage.DirectMessages(platform), player, func(record *storage.Player) error {
		if all := followed(*record); !slices.Contains(all, community) {
			record.Follows, record.AlsoFollows = community, all[:min(len(all), maxFollowed-1)]
		}
		return nil
	})
	return err
}

// Unfollow undoes Follow. With the last community, the player's id goes too.
func Unfollow(ctx context.Context, store storage.Store, community storage.CommunityID, player string) error {
	platform, _ := community.Split()
	all, err := Followed(ctx, store, platform, player)
	if err != nil || !slices.Contains(all, community) {
		return err
	}
	if len(all) == 1 {
		return store.Forget(ctx, storage.DirectMessages(platform), player)
	}
	_, err = store.ChangePlayer(ctx, storage.DirectMessages(platform), player, func(record *storage.Player) error {
		left := slices.DeleteFunc(followed(*record), func(id storage.CommunityID) bool { return id == community })
		record.Follows, record.AlsoFollows = "", nil
		if len(left) > 0 {
			record.Follows, record.AlsoFollows = left[0], left[1:]
		}
		return nil
	})
	return err
}
