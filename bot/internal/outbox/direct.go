package outbox

import (
	"context"
	"errors"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/storage"
)

const (
	// maxDirect is how many of a sender's slots direct messages may fill, so that they hold up no daily.
	maxDirect = maxSending / 4
	// maxDirectFailures takes about an hour.
	maxDirectFailures = 20
)

// NewDirect makes a direct message to queue.
func NewDirect(community storage.CommunityID, puzzle storage.PuzzleID, direct storage.Direct, now time.Time) storage.Post {
	return storage.Post{PostKey: direct.Key(community, puzzle), State: storage.Queued, Direct: direct, Queued: now, Due: now}
}

// attemptDirect sends a claimed direct message and stores the result. There is no way to look for
// one, so one in doubt is not sent again.
func (s *Sender) attemptDirect(ctx context.Context, claimed storage.Post) error {
	o := s.outbox
	var retry time.Duration
	failures := claimed.Failures
	select {
	case s.directSlots <- struct{}{}:
		defer func() { <-s.directSlots }()
		result := o.sendDirect(ctx, s.platform, claimed)
		o.Observe(s.platform.Name(), "direct", result.String(), 0)
		if failure := result.failure; failure != nil {
			o.Log.Warn("a direct message failed", "community", claimed.Community, "topic", claimed.Direct.Topic, "error", failure)
			failures++
			retry = directRetry(failures, failure)
		}
	default:
		retry = firstRetry
	}
	ctx, cancel := context.WithTimeout(ctx, lease)
	defer cancel()
	return o.Store.SettlePost(ctx, claimed, func(settlement *storage.Settlement) error {
		post := &settlement.Post
		if retry > 0 {
			post.Due, post.Doubts, post.Failures = o.Now().Add(retry), post.Doubts-1, failures
		} else {
			// Even one that arrived is Dropped, since a solve would ask to edit one that is Sent.
			post.State, post.Due, post.Doubts = storage.Dropped, time.Time{}, 0
		}
		return nil
	})
}

// SendDirect makes one attempt at a direct message. It opens a player's channel once, and stores it for as long as
// they follow a community.
func SendDirect(ctx context.Context, store storage.Store, messenger chat.Messenger, message chat.Direct) *chat.DeliveryError {
	record, err := store.Player(ctx, storage.DirectMessages(message.Platform), message.Player)
	if err != nil {
		return &chat.DeliveryError{Fault: chat.Busy, Err: err}
	}
	if message.Channel = record.DirectChannel; message.Channel != "" {
		if failure := asFailure(messenger.SendDirect(ctx, message)); failure == nil || failure.Fault != chat.Gone {
			return failure
		}
	}
	if message.Channel, err = messenger.OpenDirect(ctx, message.Player); err != nil {
		return asFailure(err)
	}
	if message.Channel != record.DirectChannel {
		_, err = store.ChangePlayer(ctx, record.Community, record.ID, func(record *storage.Player) error {
			if record.DirectChannel = message.Channel; record.Follows == "" {
				return errEnded
			}
			return nil
		})
	}
	if err != nil && !errors.Is(err, errEnded) {
		return &chat.DeliveryError{Fault: chat.Busy, Err: err}
	}
	return asFailure(messenger.SendDirect(ctx, message))
}

// directRetry is how long to wait before another attempt, or 0 if there is to be none.
func directRetry(failures int, failure *chat.DeliveryError) time.Duration {
	if (failure.Fault == chat.Busy || failure.Fault == chat.Refused) && failures < maxDirectFailures {
		return retryAfter(failures, failure)
	}
	return 0
}

func (o *Outbox) sendDirect(ctx context.Context, platform Platform, claimed storage.Post) outcome {
	ctx, cancel := context.WithTimeout(ctx, attemptTimeout)
	defer cancel()
	community, err := o.Store.Community(ctx, claimed.Community)
	if err != nil {
		return outcome{failure: &chat.DeliveryError{Fault: chat.Busy, Err: err}}
	}
	message := chat.Direct{Key: postKey(claimed.PostKey, claimed.Queued)}
	message.Platform, message.Community = claimed.Community.Split()
	message.Player, message.View = o.ComposeDirect(community, claimed.Direct)
	if message.Player == "" || claimed.Doubts > 1 {
		return outcome{unwanted: true}
	}
	return outcome{failure: SendDirect(ctx, o.Store, platform, message)}
}
