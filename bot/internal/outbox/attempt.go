package outbox

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	// lateGrace lets a post queued just before midnight be retried after it.
	lateGrace = time.Hour
	// clockSlack allows for a platform's clock differing from ours when we look for a post.
	clockSlack = time.Minute
	// caseRetries is how long after its last move a case's failed edit is tried again. It ends a day after the case goes cold.
	caseRetries = 48 * time.Hour
)

// outcome is what became of one attempt at a post.
type outcome struct {
	message  string
	unwanted bool
	failure  *chat.DeliveryError
	// found is set if a search turned up an earlier attempt.
	found bool
	// absent is set once a search has shown that no earlier attempt got through.
	absent bool
	// unsure is set if this attempt may have got through.
	unsure bool
	// sent is set if the attempt got as far as Send.
	sent bool
	// unfinished is set if the post is up, and wants an edit for its picture or its thread.
	unfinished bool
	// lastTried is when the earlier attempts in doubt had all ended.
	lastTried time.Time
	// expires is when the text that went out will be out of date, if it will.
	expires time.Time
}

func (o outcome) String() string {
	switch {
	case o.failure != nil:
		return o.failure.Fault.String()
	case o.unwanted:
		return "dropped"
	case o.found:
		return "found"
	}
	return "ok"
}

// attempt sends a claimed post and stores the result. If it fails, the lease runs out and the post
// is claimed again.
func (o *Outbox) attempt(ctx context.Context, platform Platform, claimed storage.Post) error {
	sendCtx, cancel := context.WithTimeout(ctx, attemptTimeout)
	// A claim that ran out left no record of when it ended.
	if claimed.Doubts > 1 && claimed.Settled != claimed.Claims-1 {
		claimed.LastTried = o.Now()
	}
	result := o.send(sendCtx, platform, claimed)
	cancel()
	result.lastTried = claimed.LastTried
	result.unfinished = result.message != "" && platform.Unfinished(result.message)
	if claimed.State == storage.Queued {
		o.Observe(platform.Name(), "send", result.String(), o.Now().Sub(claimed.Queued))
	} else {
		o.Observe(platform.Name(), "edit", result.String(), 0)
	}
	if result.failure != nil && (claimed.State != storage.Sent || !isPostponement(result.failure)) {
		o.Log.Warn("a post failed", "community", claimed.Community, "channel", claimed.Channel, "error", result.failure)
	}
	ctx, cancel = context.WithTimeout(ctx, lease)
	defer cancel()
	return o.Store.SettlePost(ctx, claimed, func(s *storage.Settlement) error {
		if claimed.State == storage.Sent {
			settleEdit(&s.Post, result.failure, o.Now())
		} else {
			settleSend(s, result, o.Now())
			schedule.NoteMessage(&s.Community, s.Post, o.Now())
			o.retries.note(s.Post)
		}
		// Keep the old expiry unless this attempt replaced the text, or has one of its own.
		replaced := claimed.State == storage.Sent || result.sent && result.failure == nil
		if replaced || !result.expires.IsZero() {
			s.Post.Expires = result.expires
		}
		if s.Post.State == storage.Sent && s.Post.Due.IsZero() {
			s.Post.Due = s.Post.Expires
		}
		return nil
	})
}

func (o *Outbox) send(ctx context.Context, platform Platform, claimed storage.Post) (result outcome) {
	post, wanted, err := o.prepare(ctx, claimed)
	if err != nil {
		const advice = "I couldn't read the puzzle from my database. Ask whoever runs me to check my log."
		return outcome{failure: &chat.DeliveryError{Fault: chat.Busy, Advice: advice, Err: err}}
	}
	if !wanted {
		return outcome{unwanted: true}
	}
	result.expires = post.expires
	if claimed.State == storage.Sent {
		result.failure = asFailure(platform.Edit(ctx, post.Post, claimed.Message))
		mayPass := result.failure != nil && result.failure.Fault != chat.Gone && result.failure.Fault != chat.Blocked
		if now := o.Now(); mayPass && now.Before(post.retryUntil) {
			result.expires = now.Add(longestRetry)
		}
		return result
	}
	// Claiming the post added one doubt. Any more are from earlier attempts.
	if claimed.Doubts > 1 {
		sought := post.Post
		sought.LastTried = claimed.LastTried.Add(clockSlack)
		message, err := platform.Find(ctx, sought, claimed.Queued.Add(-clockSlack))
		if err != nil {
			return outcome{failure: asFailure(err)}
		}
		if message != "" {
			return outcome{message: message, found: true, expires: result.expires}
		}
		result.absent = true
	}
	if claimed.TextOnly {
		post.View.Picture = nil
	}
	result.message, err = platform.Send(ctx, post.Post)
	result.sent, result.failure = true, asFailure(err)
	result.unsure = err != nil && result.failure.Fault == chat.Unsure
	return result
}

// drawn is a post that is ready to go out.
type drawn struct {
	chat.Post
	// expires is when its text will be out of date, if it will.
	expires time.Time
	// retryUntil is set if a failed edit should outlast settleEdit's few tries, since the post is the board.
	retryUntil time.Time
}

// prepare draws a post, and says whether it should still go out.
func (o *Outbox) prepare(ctx context.Context, claimed storage.Post) (post drawn, wanted bool, err error) {
	community, err := o.Store.Community(ctx, claimed.Community)
	if err != nil {
		return post, false, err
	}
	plan, err := o.Planner.Plan(community.Schedule)
	if err != nil {
		return post, false, err
	}
	now, s := o.Now(), schedule.Subscription(&community, claimed.Channel)
	outdated := schedule.IsClosed(community, claimed.Puzzle) || plan.Date(now) > community.Daily.Date && now.Sub(claimed.Queued) > lateGrace
	getsPosts := s != nil && schedule.IsTried(*s) && !community.Schedule.Paused
	if claimed.State == storage.Queued && (!getsPosts || outdated) {
		return post, false, nil
	}
	p, err := o.Loader.Load(ctx, claimed.Community, claimed.Puzzle)
	if err != nil {
		return post, false, err
	}
	post.Platform, post.Community = claimed.Community.Split()
	post.Channel, post.Key = claimed.Channel, postKey(claimed.PostKey, p.Record.Created)
	if s != nil && p.IsDaily() {
		post.Mention = s.Mention.ID
		if !s.NoThreads {
			post.Thread = say.Plain("Werewolf {title}", p.Title())
		}
	}
	post.View, err = o.Compose(ctx, p)
	if !p.IsShared() {
		post.expires = expiry(post.View)
		return post, true, err
	}
	// The view was drawn after now, so at worst the next edit repeats it.
	post.expires, post.Thread = play.CaseChanges(p.Record, now), say.Plain("Werewolf {title}", p.Title())
	post.NewPicture, post.retryUntil = post.expires.IsZero(), p.Record.Case.Touched.Add(caseRetries)
	return post, true, err
}

// expiry returns the first whole second after a view's countdown ends, or zero if it has none.
func expiry(v view.View) time.Time {
	for _, run := range slices.Concat(v.Lines...) {
		if run.Style == view.Countdown {
			return run.At.Truncate(time.Second).Add(time.Second)
		}
	}
	return time.Time{}
}

// postKey includes when the puzzle was made, so that it differs from that of a post made from an
// earlier database. It must be the same in every release, so it does not use the title that players see.
func postKey(key storage.PostKey, created time.Time) string {
	series := "Practice"
	if key.Puzzle.Series == storage.Daily {
		series = "Daily"
	}
	sum := sha256.Sum256(fmt.Appendf(nil, "%q %q %s #%d %d", key.Community, key.Channel, series, key.Puzzle.Number, created.UnixNano()))
	return hex.EncodeToString(sum[:12])
}

func asFailure(err error) *chat.DeliveryError {
	if failure, ok := errors.AsType[*chat.DeliveryError](err); ok || err == nil {
		return failure
	}
	return &chat.DeliveryError{Fault: chat.Unsure, Err: err}
}
