// Package outbox sends and edits the posts that are queued in the store, each at most once. A worker
// claims a post for the length of a lease, makes one attempt, and stores the result. If an attempt
// may have got through, the next one looks for the post before it sends again.
package outbox

import (
	"context"
	"log/slog"
	"maps"
	"sync"
	"sync/atomic"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/panics"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	// maxSending is how many posts to one platform may be under way, so that a slow channel delays no other.
	maxSending = 64
	// An attempt ends well within its lease, so that whoever claims the post next can see its result.
	attemptTimeout = 20 * time.Second
	lease          = 30 * time.Second
)

// Platform has the contract of bot.Platform, bot.Finisher and bot.Messenger.
type Platform interface {
	Name() string
	Send(ctx context.Context, post chat.Post) (message string, err error)
	Find(ctx context.Context, post chat.Post, since time.Time) (message string, err error)
	Edit(ctx context.Context, post chat.Post, message string) error
	Unfinished(message string) bool
	chat.Messenger
}

// Outbox holds what the senders of all platforms share.
type Outbox struct {
	Store   storage.Store
	Planner *schedule.Planner
	Loader  *puzzles.Loader
	// Compose draws a puzzle's post.
	Compose func(context.Context, puzzles.Puzzle) (view.View, error)
	// ComposeDirect says who is to get a direct message, and words it. It names nobody if the message is no longer wanted.
	ComposeDirect func(storage.Community, storage.Direct) (player string, message view.View)
	// ComposeReminder words a reminder of the open daily.
	ComposeReminder func(chat.Snapshot, puzzles.Puzzle, storage.Turn) view.View
	Now             func() time.Time
	Log             *slog.Logger
	// Observe is told of each attempt, in the words of bot.Event.
	Observe func(platform, name, outcome string, waited time.Duration)

	retries retries
}

// Sender works through one platform's posts.
type Sender struct {
	outbox   *Outbox
	platform Platform
	slots    chan struct{}
	// directSlots are held, beside a slot, by direct messages.
	directSlots chan struct{}
	sending     sync.WaitGroup
	// dailies counts the dailies under way. Reminders wait for them, since they share the platform's rate limits.
	dailies atomic.Int32
	// remindAfter holds reminders back while the platform asks for a rest. Only RemindDue uses it.
	remindAfter time.Time
}

// Sender makes a sender for a platform.
func (o *Outbox) Sender(platform Platform) *Sender {
	return &Sender{outbox: o, platform: platform, slots: make(chan struct{}, maxSending), directSlots: make(chan struct{}, maxDirect)}
}

// SendDue starts an attempt for each due post. It claims no more than it can start at once, so that
// no lease runs out in a queue. It is not to be called concurrently.
func (s *Sender) SendDue(ctx context.Context) error {
	o := s.outbox
	for {
		select {
		case s.slots <- struct{}{}: // waits until a slot is free
			<-s.slots
		case <-ctx.Done():
			return ctx.Err()
		}
		claimed, err := o.Store.ClaimPosts(ctx, s.platform.Name(), o.Now(), lease, cap(s.slots)-len(s.slots))
		if err != nil || len(claimed) == 0 {
			return err
		}
		for _, post := range claimed {
			s.slots <- struct{}{}
			s.sending.Go(func() {
				defer func() { <-s.slots }()
				// An attempt cut short by a shutdown would leave its outcome in doubt.
				err := panics.Catch(func() error { return s.attempt(context.WithoutCancel(ctx), post) })
				if err != nil {
					o.Log.Error("a post will be tried again", "community", post.Community, "channel", post.Channel, "error", err)
				}
			})
		}
	}
}

func (s *Sender) attempt(ctx context.Context, claimed storage.Post) error {
	if claimed.IsDirect() {
		return s.attemptDirect(ctx, claimed)
	}
	if claimed.State == storage.Queued {
		s.dailies.Add(1)
		defer s.dailies.Add(-1)
	}
	return s.outbox.attempt(ctx, s.platform, claimed)
}

// Wait returns when the attempts under way have ended.
func (s *Sender) Wait() { s.sending.Wait() }

// retries holds the queued posts whose last attempt in this process failed.
type retries struct {
	mu    sync.Mutex
	posts map[storage.PostKey]storage.Post
}

// note records a post as an attempt has left it.
func (r *retries) note(post storage.Post) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if post.State != storage.Queued {
		delete(r.posts, post.PostKey)
		return
	}
	if r.posts == nil {
		r.posts = map[storage.PostKey]storage.Post{}
	}
	r.posts[post.PostKey] = post
}

// Overdue returns the longest time for which a post that is to be retried has been queued.
func (o *Outbox) Overdue(platform string) (longest time.Duration) {
	now := o.Now()
	o.retries.mu.Lock()
	defer o.retries.mu.Unlock()
	// If the next attempt has not been made here by now, another replica has made it.
	maps.DeleteFunc(o.retries.posts, func(_ storage.PostKey, post storage.Post) bool { return now.Sub(post.Due) > 2*lease })
	for _, post := range o.retries.posts {
		if name, _ := post.Community.Split(); name == platform {
			longest = max(longest, now.Sub(post.Queued))
		}
	}
	return longest
}
