package limit

import (
	"context"
	"runtime"
	"sync/atomic"
	"time"
)

const (
	// busyThreshold is how many turns under way show that commands are queueing.
	busyThreshold = 8
	// yieldDelay is a few times as long as a drawing takes. Background work is slowed and not stopped,
	// because turns also queue for a slow disk while the cores are idle.
	yieldDelay = 50 * time.Millisecond
	// loadWindow is how long UnderLoad stays true after commands last queued.
	loadWindow = 250 * time.Millisecond
)

// Background limits the heavy work that no reply waits for: pictures, and scheduled dailies. It
// leaves a core free for commands, and more than that while they queue.
type Background struct {
	slots    chan struct{}
	turns    atomic.Int64
	lastBusy atomic.Pointer[time.Time]
}

// NewBackground makes a limiter with a slot for each core but one.
func NewBackground() *Background {
	return &Background{slots: make(chan struct{}, max(1, runtime.GOMAXPROCS(0)-1))}
}

// CountTurn counts a player's turn as under way until done is called.
func (b *Background) CountTurn() (done func()) {
	if b.turns.Add(1) > busyThreshold {
		b.lastBusy.Store(new(time.Now()))
	}
	return func() { b.turns.Add(-1) }
}

// UnderLoad reports whether commands have been queueing just now.
func (b *Background) UnderLoad() bool {
	last := b.lastBusy.Load()
	return last != nil && time.Since(*last) < loadWindow
}

// Acquire waits for a slot. Unless it fails, Release must follow.
func (b *Background) Acquire(ctx context.Context) error {
	select {
	case b.slots <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
	// Go runs a goroutine woken by a channel before other runnable ones. Yield, so that commands go first.
	runtime.Gosched()
	if b.turns.Load() > busyThreshold {
		time.Sleep(yieldDelay)
	}
	return nil
}

// Release frees a slot.
func (b *Background) Release() { <-b.slots }
