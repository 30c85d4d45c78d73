package outbox

import (
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

const (
	firstRetry   = 2 * time.Second
	longestRetry = 5 * time.Minute
)

// settleSend records an attempt at a queued post: its new state, and when it is due again.
func settleSend(s *storage.Settlement, result outcome, now time.Time) {
	post := &s.Post
	post.Due = time.Time{}
	post.Doubts-- // the one that claiming the post added
	if result.absent {
		post.Doubts = 0
	}
	if result.unsure {
		post.Doubts++
	}
	switch {
	case result.unwanted:
		post.State = storage.Dropped
		// A post held back by a pause goes out on resuming, if its day is not over.
		if held := schedule.Subscription(&s.Community, post.Channel); held != nil && held.Daily == post.Puzzle.Number && s.Community.Schedule.Paused {
			held.Daily = 0
		}
	case result.failure == nil:
		post.State, post.Message, post.Due, post.Doubts, post.Failures = storage.Sent, result.message, post.Stale, 0, 0
		if !schedule.IsClosed(s.Community, post.Puzzle) {
			s.Community.Daily.Posted = true
		}
	default:
		settleFailure(s, result.failure, now)
	}
}

func settleFailure(s *storage.Settlement, failure *chat.DeliveryError, now time.Time) {
	post := &s.Post
	post.Failures++
	advice := failure.Advice
	switch failure.Fault {
	case chat.Blocked, chat.Gone:
		post.State = storage.Dropped
		if advice == "" {
			advice = "I am not allowed to post there."
		}
		if stopped := schedule.Subscription(&s.Community, post.Channel); stopped != nil {
			stopped.Stopped, stopped.Daily = advice, 0
		}
	case chat.Blind:
		// Sending again could double the post, and players can still get the puzzle by asking.
		post.State = storage.Dropped
		advice = say.Plain("I couldn't tell whether my post went up, so I didn't send it twice. {advice}", say.Word("advice", advice))
	default:
		post.Due = now.Add(retryAfter(post.Failures, failure))
		if advice == "" {
			advice = "The platform didn't answer. I keep trying, so there is nothing to do."
		}
	}
	s.Community.Failure = storage.Failure{Channel: post.Channel, At: now, Advice: advice}
}

// settleEdit gives up sooner than settleSend and stops nothing, since an edit only updates the count of solvers.
func settleEdit(post *storage.Post, failure *chat.DeliveryError, now time.Time) {
	const maxFailures = 5
	post.Due = post.Stale
	switch {
	case failure != nil && failure.Fault == chat.Gone:
		post.Due = time.Time{}
	case failure != nil && failure.Fault != chat.Blocked && post.Failures < maxFailures:
		post.Failures++
		post.Due = now.Add(retryAfter(post.Failures, failure))
	default:
		post.Failures = 0
	}
}

func retryAfter(failures int, failure *chat.DeliveryError) time.Duration {
	return max(failure.RetryAfter, min(firstRetry<<min(failures-1, 10), longestRetry))
}
