package bot

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"time"

	"werewolf/storage"
)

const (
	// An attempt ends well within its lease, so that whoever claims the post next can see its result.
	attemptTimeout = 20 * time.Second
	lease          = 30 * time.Second
	firstRetry     = 2 * time.Second
	longestRetry   = 5 * time.Minute
	// lateGrace lets a post queued just before midnight be retried after it.
	lateGrace = time.Hour
	// clockSlack allows for a platform's clock being behind ours when we look for a post.
	clockSlack = time.Minute
)

// outcome is what became of one attempt at a post.
type outcome struct {
	message  string
	unwanted bool
	failure  *DeliveryError
	// absent is set once a search has shown that no earlier attempt got through.
	absent bool
	// unsure is set if this attempt may have got through.
	unsure bool
}

// attempt sends a claimed post and stores the result. If it fails, the lease runs out and the post
// is claimed again.
func (b *Bot) attempt(ctx context.Context, platform Platform, claimed storage.Post) error {
	sendCtx, cancel := context.WithTimeout(ctx, attemptTimeout)
	result := b.send(sendCtx, platform, claimed)
	cancel()
	if result.failure != nil {
		b.log.Warn("a post failed", "community", claimed.Community, "channel", claimed.Channel, "error", result.failure)
	}
	ctx, cancel = context.WithTimeout(ctx, lease)
	defer cancel()
	return b.store.SettlePost(ctx, claimed, func(s *storage.Settlement) error {
		settle(s, result, b.now())
		return nil
	})
}

func (b *Bot) send(ctx context.Context, platform Platform, claimed storage.Post) (result outcome) {
	post, wanted, err := b.compose(ctx, claimed)
	if err != nil {
		return outcome{failure: &DeliveryError{Fault: Busy, Advice: "I couldn't read the puzzle from my database. Ask whoever runs me to check my log.", Err: err}}
	}
	if !wanted {
		return outcome{unwanted: true}
	}
	if claimed.Doubts > 1 {
		if result.message, err = platform.Find(ctx, post, claimed.Queued.Add(-clockSlack)); err != nil {
			return outcome{failure: asFailure(err)}
		}
		if result.message != "" {
			return result
		}
		result.absent = true
	}
	if result.message, err = platform.Send(ctx, post); err != nil {
		result.failure = asFailure(err)
		result.unsure = result.failure.Fault == Unsure
	}
	return result
}

// compose draws a post, and says whether it should still go out.
func (b *Bot) compose(ctx context.Context, claimed storage.Post) (post Post, wanted bool, err error) {
	community, err := b.store.Community(ctx, claimed.Community)
	if err != nil {
		return post, false, err
	}
	plan, err := b.plan(community.Schedule)
	if err != nil {
		return post, false, err
	}
	now, s := b.now(), subscription(&community, claimed.Channel)
	outdated := isClosed(community, claimed.Puzzle) || plan.Date(now) > community.Daily.Date && now.Sub(claimed.Queued) > lateGrace
	if s == nil || !isLive(*s) || outdated {
		return post, false, nil
	}
	p, err := b.shelf.load(ctx, claimed.Community, claimed.Puzzle)
	if err != nil {
		return post, false, err
	}
	post.Platform, post.Community = claimed.Community.Split()
	post.Channel, post.Key, post.View = claimed.Channel, postKey(claimed.PostKey, p), postView(p)
	return post, true, nil
}

// postKey includes the puzzle's date, so that it differs from that of a post made from an earlier database.
func postKey(key storage.PostKey, p puzzle) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %s %d", key.Community, key.Channel, p.title(), p.record.Created.UnixNano()))
	return hex.EncodeToString(sum[:12])
}

func asFailure(err error) *DeliveryError {
	if failure := (*DeliveryError)(nil); errors.As(err, &failure) {
		return failure
	}
	return &DeliveryError{Fault: Unsure, Err: err}
}

func settle(s *storage.Settlement, result outcome, now time.Time) {
	post := &s.Post
	post.Due = time.Time{}
	if post.Doubts--; result.absent {
		post.Doubts = 0
	}
	if result.unsure {
		post.Doubts++
	}
	switch {
	case result.unwanted:
		post.State = storage.Dropped
	case result.failure == nil:
		post.State, post.Message, post.Doubts, post.Failures = storage.Sent, result.message, 0, 0
	default:
		settleFailure(s, result.failure, now)
	}
}

func settleFailure(s *storage.Settlement, failure *DeliveryError, now time.Time) {
	post := &s.Post
	post.Failures++
	advice := failure.Advice
	switch failure.Fault {
	case Blocked, Gone:
		post.State = storage.Dropped
		if advice == "" {
			advice = "I am not allowed to post there."
		}
		if stopped := subscription(&s.Community, post.Channel); stopped != nil {
			stopped.Stopped, stopped.Daily = advice, 0
		}
	case Blind:
		// Sending again could double the post, and players can still get the puzzle by asking.
		post.State = storage.Dropped
		advice = "I couldn't tell whether my post went up, so I didn't send it twice. " + advice
	default:
		post.Due = now.Add(retryAfter(post.Failures, failure))
		if advice == "" {
			advice = "The platform didn't answer. I keep trying, so there is nothing to do."
		}
	}
	s.Community.Failure = storage.Failure{Channel: post.Channel, At: now, Advice: advice}
}

func retryAfter(failures int, failure *DeliveryError) time.Duration {
	return max(failure.RetryAfter, min(firstRetry<<min(failures-1, 10), longestRetry))
}
