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
	// found is set if a search turned up an earlier attempt.
	found bool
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
	b.observe(result.event(platform, claimed, b.now()))
	if result.failure != nil {
		b.log.Warn("a post failed", "community", claimed.Community, "channel", claimed.Channel, "error", result.failure)
	}
	ctx, cancel = context.WithTimeout(ctx, lease)
	defer cancel()
	return b.store.SettlePost(ctx, claimed, func(s *storage.Settlement) error {
		if claimed.State == storage.Sent {
			settleEdit(&s.Post, result.failure, b.now())
		} else {
			settleSend(s, result, b.now())
		}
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
	if claimed.State == storage.Sent {
		if err := platform.Edit(ctx, post, claimed.Message); err != nil {
			result.failure = asFailure(err)
		}
		return result
	}
	if claimed.Doubts > 1 {
		if result.message, err = platform.Find(ctx, post, claimed.Queued.Add(-clockSlack)); err != nil {
			return outcome{failure: asFailure(err)}
		}
		if result.found = result.message != ""; result.found {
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
	if claimed.State == storage.Queued && (s == nil || !isLive(*s) || community.Schedule.Paused || outdated) {
		return post, false, nil
	}
	p, err := b.shelf.load(ctx, claimed.Community, claimed.Puzzle)
	if err != nil {
		return post, false, err
	}
	post.Platform, post.Community = claimed.Community.Split()
	post.Channel, post.Key = claimed.Channel, postKey(claimed.PostKey, p)
	post.View, err = b.postView(ctx, p)
	return post, true, err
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
