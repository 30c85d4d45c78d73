package bot

import (
	"context"
	"errors"
	"sync"
	"time"

	"golang.org/x/sync/errgroup"

	"werewolf/storage"
)

const (
	// pollEvery bounds how late a post can be. Polling also sees other replicas' work, and a clock that jumps.
	pollEvery = time.Second
	// dueBatch is how many due communities are read at once, and advancers how many are served at once.
	dueBatch  = 256
	advancers = 16
	// senders is how many posts to one platform may be under way, so that a slow channel delays no other.
	senders = 64
	// advanceRetry is how long a community whose daily could not be made steps aside for the others.
	advanceRetry = time.Minute
)

// Run posts the dailies on each platform and prunes old practice puzzles until ctx ends, then waits
// for the posts under way. Whatever fails is logged and tried again.
func (b *Bot) Run(ctx context.Context, platforms ...Platform) error {
	var loops, sending sync.WaitGroup
	for _, platform := range platforms {
		busy := make(chan struct{}, senders)
		loops.Go(func() { b.repeat(ctx, platform, func() error { return b.advanceDue(ctx, platform) }) })
		loops.Go(func() { b.repeat(ctx, platform, func() error { return b.sendDue(ctx, platform, busy, &sending) }) })
	}
	loops.Go(func() { b.keepPruning(ctx) })
	loops.Wait()
	sending.Wait()
	return nil
}

// Deliver does the work that is due on a platform now, as Run would, and returns when it is done.
func (b *Bot) Deliver(ctx context.Context, platform Platform) error {
	var sending sync.WaitGroup
	defer sending.Wait()
	return errors.Join(b.advanceDue(ctx, platform), b.sendDue(ctx, platform, make(chan struct{}, senders), &sending))
}

func (b *Bot) repeat(ctx context.Context, platform Platform, round func() error) {
	ticker := time.NewTicker(pollEvery)
	defer ticker.Stop()
	for ctx.Err() == nil {
		woken := b.work.next()
		if err := safely(round); err != nil && ctx.Err() == nil {
			b.log.Error("posting is held up, and will be tried again", "platform", platform.Name(), "error", err)
			woken = nil
		}
		select {
		case <-ctx.Done():
		case <-ticker.C:
		case <-woken:
		}
	}
}

func (b *Bot) advanceDue(ctx context.Context, platform Platform) error {
	for {
		due, err := b.store.DueCommunities(ctx, platform.Name(), b.now(), dueBatch)
		if err != nil || len(due) == 0 {
			return err
		}
		var group errgroup.Group
		group.SetLimit(advancers)
		for _, community := range due {
			group.Go(func() error { return b.advanceOrPostpone(ctx, community) })
		}
		if err := group.Wait(); err != nil {
			return err
		}
		b.work.raise()
	}
}

func (b *Bot) advanceOrPostpone(ctx context.Context, community storage.Community) error {
	cause := safely(func() error { return b.advance(b.room.assign(ctx), community) })
	if cause == nil || ctx.Err() != nil {
		return cause
	}
	_, err := b.store.ChangeCommunity(ctx, community.ID, func(change *storage.Change) error {
		change.Community.Due = b.now().Add(advanceRetry)
		return nil
	})
	if err == nil {
		b.log.Error("a daily could not be made, and will be tried again", "community", community.ID, "error", cause)
	}
	return err
}

// sendDue starts an attempt for each due post. It claims no more than it can start at once, so that
// no lease runs out in a queue.
func (b *Bot) sendDue(ctx context.Context, platform Platform, busy chan struct{}, sending *sync.WaitGroup) error {
	for {
		select {
		case busy <- struct{}{}:
			<-busy
		case <-ctx.Done():
			return ctx.Err()
		}
		claimed, err := b.store.ClaimPosts(ctx, platform.Name(), b.now(), lease, cap(busy)-len(busy))
		if err != nil || len(claimed) == 0 {
			return err
		}
		for _, post := range claimed {
			busy <- struct{}{}
			sending.Go(func() {
				defer func() { <-busy }()
				// An attempt cut short by a shutdown would leave its outcome in doubt.
				if err := safely(func() error { return b.attempt(context.WithoutCancel(ctx), platform, post) }); err != nil {
					b.log.Error("a post will be tried again", "community", post.Community, "channel", post.Channel, "error", err)
				}
			})
		}
	}
}

// signal wakes everybody who waits on it. Its zero value is ready.
type signal struct {
	mu     sync.Mutex
	raised chan struct{}
}

// next returns a channel that the next raise closes.
func (s *signal) next() <-chan struct{} {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.raised == nil {
		s.raised = make(chan struct{})
	}
	return s.raised
}

func (s *signal) raise() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.raised != nil {
		close(s.raised)
		s.raised = nil
	}
}
