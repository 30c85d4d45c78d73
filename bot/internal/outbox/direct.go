package outbox

import (
	"context"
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
	return outcome{failure: asFailure(platform.SendDirect(ctx, message))}
}
