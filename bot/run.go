package bot

import (
	"context"
	"errors"
	"sync"
	"time"

	"werewolf/bot/internal/panics"
)

const (
	// pollEvery bounds how late a post can be. Polling also sees other replicas' work, and a clock that jumps.
	pollEvery = time.Second

	// repairPoll bounds how long a corrected clock goes unnoticed.
	repairPoll = time.Minute

	practiceLife = 30 * 24 * time.Hour
	pruneEvery   = time.Hour
	// pruneBatch keeps each write short, so that guesses never wait long behind one.
	pruneBatch = 100
)

// Run sends the dailies and reminders on each platform and prunes old practice puzzles until ctx
// ends, then waits for the posts under way. Whatever fails is logged and tried again.
func (b *Bot) Run(ctx context.Context, platforms ...Platform) error {
	var loops sync.WaitGroup
	start := func(interval time.Duration, wake *signal, job func(context.Context) error, failed func(error)) {
		loops.Go(func() { repeat(ctx, interval, wake, job, failed) })
	}
	for _, platform := range platforms {
		heldUp := func(err error) {
			b.log.Error("posting is held up, and will be tried again", "platform", platform.Name(), "error", err)
		}
		sender := b.outbox.Sender(importPlatform(platform))
		defer sender.Wait()
		start(pollEvery, &b.work, func(ctx context.Context) error { return b.scheduler.AdvanceDue(ctx, platform.Name()) }, heldUp)
		start(pollEvery, &b.work, sender.RemindDue, heldUp)
		start(pollEvery, &b.work, sender.SendDue, heldUp)
	}
	start(repairPoll, new(signal), b.scheduler.RepairDueTimes, func(err error) { b.log.Warn("due times were not checked", "error", err) })
	start(pruneEvery, new(signal), b.prune, func(err error) { b.log.Warn("old practice puzzles were not pruned", "error", err) })
	loops.Wait()
	return nil
}

// Deliver does the work that is due on a platform now, as Run would, and returns when it is done.
func (b *Bot) Deliver(ctx context.Context, platform Platform) error {
	sender := b.outbox.Sender(importPlatform(platform))
	err := errors.Join(b.scheduler.RepairDueTimes(ctx), b.scheduler.AdvanceDue(ctx, platform.Name()), sender.SendDue(ctx))
	sender.Wait()
	return errors.Join(err, sender.RemindDue(ctx))
}

// Overdue returns how long the oldest daily that this process is retrying on a platform has been
// queued, or 0 if there is none. It does not use the store.
func (b *Bot) Overdue(platform string) time.Duration { return b.outbox.Overdue(platform) }

// repeat does a job at once, then at each interval, and sooner when woken. After a failure it waits for the interval.
func repeat(ctx context.Context, interval time.Duration, wake *signal, job func(context.Context) error, failed func(error)) {
	ticker := time.NewTicker(interval)
	defer ticker.Stop()
	for ctx.Err() == nil {
		woken := wake.next()
		if err := panics.Catch(func() error { return job(ctx) }); err != nil && ctx.Err() == nil {
			failed(err)
			woken = nil
		}
		select {
		case <-ctx.Done():
		case <-ticker.C:
		case <-woken:
		}
	}
}

func (b *Bot) prune(ctx context.Context) error {
	for {
		if pruned, err := b.store.Prune(ctx, b.now().Add(-practiceLife), pruneBatch); err != nil || pruned < pruneBatch {
			return err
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
