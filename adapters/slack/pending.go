package slack

import (
	"context"
	"fmt"
	"runtime/debug"
	"sync"
	"time"
)

// maxPending bounds the memory that requests hold while Slack or the store is slow.
const maxPending = 10_000

// pending counts the requests under way, so that a shutdown can wait for them.
type pending struct {
	mu       sync.Mutex
	draining bool
	count    int
	group    sync.WaitGroup
}

// admit counts one more request, unless a shutdown has begun or there are too many.
func (p *pending) admit() bool {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.draining || p.count >= maxPending {
		return false
	}
	p.count++
	p.group.Add(1)
	return true
}

func (p *pending) done() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.count--
	p.group.Done()
}

func (p *pending) drain() {
	p.mu.Lock()
	p.draining = true
	p.mu.Unlock()
	p.group.Wait()
}

// survive, when deferred, logs a panic instead of letting it end the process.
func (a *Adapter) survive() {
	if cause := recover(); cause != nil {
		a.log.Error("recovered from a panic", "cause", a.scrub(fmt.Errorf("%v", cause)), "stack", string(debug.Stack()))
	}
}

// pause waits, and reports whether ctx is still live.
func pause(ctx context.Context, length time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(length):
		return true
	}
}
