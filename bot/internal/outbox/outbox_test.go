package outbox

import (
	"errors"
	"testing"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// A post left in doubt by one release is found by the next through its key.
func TestAPostsKeyNeverChanges(t *testing.T) {
	key := storage.PostKey{Community: "chat:guild", Channel: "general", Puzzle: puzzles.DailyID(12)}
	if got := postKey(key, time.Unix(1, 0)); got != "786464a3318c4875b9081ccf" {
		t.Errorf("got %s", got)
	}
}

func failed(fault chat.Fault) *chat.DeliveryError {
	return &chat.DeliveryError{Fault: fault, Err: errors.New("failed")}
}

func TestWhatEachOutcomeDoesToAQueuedPost(t *testing.T) {
	type result struct {
		state            storage.PostState
		doubts           int
		retried, stopped bool
	}
	for name, test := range map[string]struct {
		outcome outcome
		want    result
	}{
		"sent":             {outcome{message: "1"}, result{state: storage.Sent}},
		"unwanted":         {outcome{unwanted: true}, result{state: storage.Dropped, doubts: 1}},
		"busy":             {outcome{failure: failed(chat.Busy)}, result{state: storage.Queued, doubts: 1, retried: true}},
		"absent then busy": {outcome{failure: failed(chat.Busy), absent: true}, result{state: storage.Queued, retried: true}},
		"unsure":           {outcome{failure: failed(chat.Unsure), unsure: true}, result{state: storage.Queued, doubts: 2, retried: true}},
		"blocked":          {outcome{failure: failed(chat.Blocked)}, result{state: storage.Dropped, doubts: 1, stopped: true}},
		"blind":            {outcome{failure: failed(chat.Blind)}, result{state: storage.Dropped, doubts: 1}},
	} {
		s := storage.Settlement{
			Community: storage.Community{Subscriptions: []storage.Subscription{{Channel: "general"}}},
			Post:      storage.Post{PostKey: storage.PostKey{Channel: "general"}, State: storage.Queued, Doubts: 2},
		}
		settleSend(&s, test.outcome, time.Unix(1, 0))
		got := result{s.Post.State, s.Post.Doubts, !s.Post.Due.IsZero(), s.Community.Subscriptions[0].Stopped != ""}
		if got != test.want {
			t.Errorf("%s: got %+v, want %+v", name, got, test.want)
		}
	}
}

func TestAnEditIsRetriedFiveTimesWithBackoff(t *testing.T) {
	var post storage.Post
	now := time.Unix(1, 0)
	for _, seconds := range []time.Duration{2, 4, 8, 16, 32} {
		settleEdit(&post, failed(chat.Busy), now)
		if wait := post.Due.Sub(now); wait != seconds*time.Second {
			t.Fatalf("waits %v, want %d s", wait, seconds)
		}
	}
	settleEdit(&post, failed(chat.Busy), now)
	if !post.Due.IsZero() {
		t.Errorf("still due at %v", post.Due)
	}
}

func TestBackoffIsBoundedUnlessThePlatformAsksForMore(t *testing.T) {
	if got := retryAfter(1000, failed(chat.Busy)); got != longestRetry {
		t.Errorf("after many failures: %v", got)
	}
	if got := retryAfter(1, &chat.DeliveryError{RetryAfter: time.Hour}); got != time.Hour {
		t.Errorf("asked for an hour: %v", got)
	}
}
