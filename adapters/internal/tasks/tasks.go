// Package tasks runs the requests that an adapter is working on. It counts them, keeps their panics from
// ending the process, bounds their waits, and has the messages that an adapter sends by itself.
package tasks

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"runtime/debug"
	"sync"
	"time"

	"werewolf/bot"
	"werewolf/bot/view"
)

// Limit bounds the memory that requests hold while the platform or the store is slow.
const Limit = 10_000

// Group counts the tasks under way, so that a shutdown can wait for them.
type Group struct {
	Log *slog.Logger
	// Redact removes secrets from the text of a panic.
	Redact func(string) string

	mu       sync.Mutex
	draining bool
	count    int
	running  sync.WaitGroup
}

// Begin counts one more task, unless Drain was called or Limit is reached. If it did, End must follow.
func (g *Group) Begin() bool {
	g.mu.Lock()
	defer g.mu.Unlock()
	if g.draining || g.count >= Limit {
		return false
	}
	g.count++
	g.running.Add(1)
	return true
}

// End marks a task as finished.
func (g *Group) End() {
	g.mu.Lock()
	defer g.mu.Unlock()
	g.count--
	g.running.Done()
}

// Finish runs the rest of a task that has begun on a new goroutine, and then ends the task.
func (g *Group) Finish(rest func()) {
	go func() {
		defer g.End()
		defer g.LogPanic()
		rest()
	}()
}

// Drain refuses new tasks, and waits for those under way.
func (g *Group) Drain() {
	g.mu.Lock()
	g.draining = true
	g.mu.Unlock()
	g.running.Wait()
}

// LogPanic recovers from a panic and logs it. Call it with defer.
func (g *Group) LogPanic() {
	if cause := recover(); cause != nil {
		g.Log.Error("recovered from a panic", "panic", g.Redact(fmt.Sprint(cause)), "stack", string(debug.Stack()))
	}
}

// Async runs work on a new goroutine, which Drain does not wait for, since the work may hang.
// The channel gives its result, or fallback if it panics.
func Async[T any](g *Group, fallback T, work func() T) <-chan T {
	done := make(chan T, 1)
	go func() {
		result := fallback
		defer func() { done <- result }()
		defer g.LogPanic()
		result = work()
	}()
	return done
}

// Sleep reports whether the whole pause passed before ctx ended.
func Sleep(ctx context.Context, pause time.Duration) bool {
	_, ended := Await(context.Background(), pause, ctx.Done())
	return !ended
}

// Await receives from done, and reports whether it did so within the limit and before ctx ended.
func Await[T any](ctx context.Context, limit time.Duration, done <-chan T) (result T, ok bool) {
	select {
	case result = <-done:
		return result, true
	case <-time.After(limit):
	case <-ctx.Done():
	}
	return result, false
}

// Backoff doubles the first pause for each earlier retry, up to the limit.
// It takes off up to half at random, so that replicas do not retry together.
func Backoff(first, limit time.Duration, retries int) time.Duration {
	pause := min(first<<min(retries, 16), limit) // the shift must not overflow
	return pause/2 + rand.N(pause/2+1)
}

// Notice is a message of one plain line, which an adapter words itself.
func Notice(text string) view.View { return view.View{Lines: []view.Line{{{Text: text}}}} }

// Apology replaces the reply of a game that panicked or hung.
func Apology() view.View { return Notice("Something went wrong on my side. Please try again.") }

// Observer is an adapter's Game that takes note of what became of each reply, as a *bot.Bot does. It is optional.
type Observer interface {
	Replied(platform string, outcome bot.ReplyOutcome)
}

// Welcomer is an adapter's Game that greets a new community, as a *bot.Bot does. It is optional.
type Welcomer interface {
	Welcome(ctx context.Context, place bot.Place) (greeting view.View, due bool)
	NotWelcomed(ctx context.Context, place bot.Place) error
}

// Welcome sends the greeting if it is due. After a failure, it is due again.
func Welcome(ctx context.Context, game Welcomer, place bot.Place, send func(view.View) error) error {
	greeting, due := game.Welcome(ctx, place)
	if !due {
		return nil
	}
	if err := send(greeting); err != nil {
		return errors.Join(err, game.NotWelcomed(context.WithoutCancel(ctx), place))
	}
	return nil
}
