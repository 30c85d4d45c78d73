package outbox

import (
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/panics"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// wakeBatch keeps each write short, so that dailies and guesses never wait long behind one.
const wakeBatch = 200

// longestRest bounds how long all reminders wait when a platform asks for a rest.
const longestRest = time.Hour

// errEnded says that a player has stopped their reminders, or been erased, since one was claimed.
var errEnded = errors.New("the reminder has ended")

// NewReminder makes a player's entry in the outbox, which serves from day to day.
func NewReminder(community storage.CommunityID, player string, now, due time.Time) storage.Post {
	post := NewDirect(community, storage.PuzzleID{}, storage.Direct{Topic: storage.Remind, Subject: player}, now)
	post.Due = due
	return post
}

// announce queues one entry for all the reminders that wait for the open daily, so that settling
// its post costs the same however many there are.
func announce(s *storage.Settlement, now time.Time) {
	if s.Community.HasReminders && !s.Community.Daily.Announced {
		s.Community.Daily.Announced = true
		s.Posts = append(s.Posts, NewDirect(s.Community.ID, storage.PuzzleID{}, storage.Direct{Topic: storage.DailyPosted}, now))
	}
}

// RemindDue sends the reminders that are due, a few at a time. It returns early while a daily is
// under way. It may run beside SendDue, but not beside itself.
func (s *Sender) RemindDue(ctx context.Context) error {
	o := s.outbox
	for s.dailies.Load() == 0 && !s.isResting() {
		claimed, err := o.Store.ClaimPosts(ctx, storage.ReminderQueue(s.platform.Name()), o.Now(), lease, maxDirect)
		if err != nil || len(claimed) == 0 {
			return err
		}
		var batch sync.WaitGroup
		rests := make([]time.Duration, len(claimed))
		for i, post := range claimed {
			batch.Go(func() {
				err := panics.Catch(func() (err error) {
					rests[i], err = s.attemptReminder(context.WithoutCancel(ctx), post)
					return err
				})
				if err != nil && !errors.Is(err, errEnded) {
					o.Log.Error("a reminder failed", "community", post.Community, "error", err)
				}
			})
		}
		batch.Wait()
		s.remindAfter = o.Now().Add(min(slices.Max(rests), longestRest))
	}
	return nil
}

// isResting is false again if the clock is set back.
func (s *Sender) isResting() bool {
	rest := s.remindAfter.Sub(s.outbox.Now())
	return rest > 0 && rest <= longestRest
}

// attemptReminder notes a reminder as sent before it sends it, so that no crash or replica doubles
// it. It returns how long the platform wants to be left alone.
func (s *Sender) attemptReminder(ctx context.Context, claimed storage.Post) (rest time.Duration, err error) {
	ctx, cancel := context.WithTimeout(ctx, lease)
	defer cancel()
	o := s.outbox
	if claimed.Direct.Topic == storage.DailyPosted {
		return 0, o.wakeReminders(ctx, claimed)
	}
	var before storage.ReminderChange
	var send, ended bool
	err = o.changeReminder(ctx, claimed, func(change *storage.ReminderChange) (err error) {
		before = *change
		change.Post.Doubts, change.Post.Failures = 0, 0
		send, err = o.Planner.AdvanceReminder(change, o.Now())
		ended = change.Player.Reminder == nil
		return err
	})
	if err != nil || ended {
		return 0, err
	}
	if !send && before.Post.Failures > 0 && before.Play.Outcome == storage.Unfinished { // its retries took too long
		o.Observe(s.platform.Name(), "direct", outcome{unwanted: true}.String(), 0)
	}
	if !send { // format 2 let a player follow only one community
		return 0, schedule.Follow(ctx, o.Store, claimed.Community, claimed.Direct.Subject)
	}
	result := outcome{failure: o.sendReminder(ctx, s.platform, before)}
	o.Observe(s.platform.Name(), "direct", result.String(), 0)
	failure := result.failure
	if failure == nil {
		return 0, nil
	}
	o.Log.Warn("a direct message failed", "community", claimed.Community, "topic", claimed.Direct.Topic, "error", failure)
	return failure.RetryAfter, o.changeReminder(ctx, claimed, func(change *storage.ReminderChange) error {
		failures := before.Post.Failures + 1
		if retry := directRetry(failures, failure); retry > 0 {
			change.Player.Reminded, change.Post.Due, change.Post.Failures = before.Player.Reminded, o.Now().Add(retry), failures
		} else if failure.Fault == chat.Blocked || failure.Fault == chat.Gone {
			change.Player.Reminded, change.Player.Reminder = before.Player.Reminded, nil
			change.Player.ReminderEnded = storage.Unreachable
		}
		return nil
	})
}

func (o *Outbox) changeReminder(ctx context.Context, claimed storage.Post, decide func(*storage.ReminderChange) error) error {
	return o.Store.ChangeReminder(ctx, claimed.Community, claimed.Direct.Subject, func(change *storage.ReminderChange) error {
		if change.Player.Reminder == nil {
			return errEnded
		}
		return decide(change)
	})
}

func (o *Outbox) sendReminder(ctx context.Context, platform Platform, due storage.ReminderChange) *chat.DeliveryError {
	ctx, cancel := context.WithTimeout(ctx, attemptTimeout)
	defer cancel()
	community := due.Community
	p, loadErr := o.Loader.Load(ctx, community.ID, puzzles.DailyID(community.Daily.Number))
	plan, planErr := o.Planner.Plan(community.Schedule)
	if err := errors.Join(loadErr, planErr, schedule.Follow(ctx, o.Store, community.ID, due.Player.ID)); err != nil {
		return &chat.DeliveryError{Fault: chat.Busy, Err: err}
	}
	key := due.Post.PostKey
	key.Puzzle = p.ID()
	message := chat.Direct{Player: due.Player.ID, Key: postKey(key, p.Record.Created)}
	message.Platform, message.Community = community.ID.Split()
	turn := storage.Turn{Community: community, Player: due.Player, Play: due.Play}
	message.View = o.ComposeReminder(chat.Snapshot{Community: community, Plan: plan, Now: o.Now()}, p, turn)
	return SendDirect(ctx, o.Store, platform, message)
}

// wakeReminders can be run again after a failure, since a player is reminded of a daily only once.
func (o *Outbox) wakeReminders(ctx context.Context, claimed storage.Post) (err error) {
	for cursor := ""; ; {
		if cursor, err = o.Store.WakeReminders(ctx, claimed.Community, o.Now(), cursor, wakeBatch); err != nil {
			return err
		}
		if cursor == "" {
			break
		}
	}
	return o.Store.SettlePost(ctx, claimed, func(s *storage.Settlement) error {
		s.Post.State, s.Post.Due, s.Post.Doubts = storage.Dropped, time.Time{}, 0
		return nil
	})
}
