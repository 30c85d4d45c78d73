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
	// triesWithPicture is how often a post may fail before its picture is suspected.
	triesWithPicture = 3
	// finishDelay gives a platform time to process a picture that was late for its post, or to end a short rush of posts.
	finishDelay = 15 * time.Second
	// An edit that is asked to wait at least shortestPostponement has not failed, until its post is postponableFor old.
	shortestPostponement = 15 * time.Second
	postponableFor       = 24 * time.Hour
)

// settleSend records an attempt at a queued post: its new state, and when it is due again.
func settleSend(s *storage.Settlement, result outcome, now time.Time) {
	post := &s.Post
	post.Due = time.Time{}
	post.Doubts-- // the one that claiming the post added
	post.Settled, post.LastTried = post.Claims, result.lastTried
	if result.absent {
		post.Doubts = 0
	}
	if result.unsure {
		post.Doubts++
		post.LastTried = now
	}
	switch {
	case result.unwanted:
		post.State = storage.Dropped
		// A post held back by a pause goes out on resuming, if its day is not over.
		held := schedule.Subscription(&s.Community, post.Channel)
		if held != nil && held.Daily == post.Puzzle.Number && s.Community.Schedule.Paused {
			held.Daily = 0
		}
	case result.failure == nil:
		post.State, post.Message, post.Due, post.Doubts, post.Failures = storage.Sent, result.message, post.Stale, 0, 0
		post.Settled, post.LastTried, post.TextOnly = 0, time.Time{}, false
		if result.unfinished {
			post.Due = now.Add(finishDelay)
		}
		if reached := schedule.Subscription(&s.Community, post.Channel); reached != nil && !reached.Gone {
			reached.Stopped = ""
		}
		if !schedule.IsClosed(s.Community, post.Puzzle) {
			s.Community.Daily.Posted = true
			announce(s, now)
		}
	default:
		settleFailure(s, result.failure, now)
		if result.sent && result.failure.Fault != chat.Busy && post.Failures >= triesWithPicture {
			post.TextOnly = true
		}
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
		stop(s, advice, failure.Fault == chat.Gone, now)
	case chat.Blind:
		// Sending again could double the post, and players can still get the puzzle by asking.
		post.State = storage.Dropped
		advice = say.Plain("I couldn't tell whether my post went up, so I didn't send it twice. {advice}", say.Word("advice", advice))
	default:
		post.Due = now.Add(retryAfter(post.Failures, failure))
		if advice == "" {
			advice = "The post didn't go through. I keep trying, so there is nothing to do."
		}
	}
	s.Community.Failure = storage.Failure{Channel: post.Channel, At: now, Advice: advice}
}

// stop stops a post's channel and, unless it had stopped already, queues the notice to its admin.
func stop(s *storage.Settlement, advice string, gone bool, now time.Time) {
	channel := schedule.Subscription(&s.Community, s.Post.Channel)
	if channel == nil {
		return
	}
	if schedule.IsLive(*channel) && channel.Admin != "" {
		notice := storage.Direct{Topic: storage.ChannelStopped, Subject: channel.Channel}
		s.Posts = append(s.Posts, NewDirect(s.Community.ID, s.Post.Puzzle, notice, now))
	}
	channel.Stopped, channel.Gone = advice, channel.Gone || gone
}

// settleEdit gives up sooner than settleSend and stops nothing, since the post is up. A postponement
// uses up no try, so that an edit which is to open a thread outlasts any rush of posts.
func settleEdit(post *storage.Post, failure *chat.DeliveryError, now time.Time) {
	const maxFailures = 5
	post.Due = post.Stale
	switch {
	case failure != nil && failure.Fault == chat.Gone:
		post.Due = time.Time{}
	case isPostponement(failure) && now.Sub(post.Queued) < postponableFor:
		post.Due = now.Add(failure.RetryAfter)
	case failure != nil && failure.Fault != chat.Blocked && post.Failures < maxFailures:
		post.Failures++
		post.Due = now.Add(retryAfter(post.Failures, failure))
	default:
		post.Failures = 0
	}
}

func isPostponement(failure *chat.DeliveryError) bool {
	return failure != nil && failure.Fault == chat.Busy && failure.RetryAfter >= shortestPostponement
}

func retryAfter(failures int, failure *chat.DeliveryError) time.Duration {
	return max(failure.RetryAfter, min(firstRetry<<min(failures-1, 10), longestRetry))
}
