package discord

import (
	"context"
	"fmt"
	"log/slog"
	"math/rand/v2"
	"runtime/debug"
	"time"
)

func ended(ctx context.Context) bool { return ctx.Err() != nil }

// sleep reports whether the pause ran its course before ctx ended.
func sleep(ctx context.Context, pause time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(pause):
		return true
	}
}

// backoff doubles the first pause up to 128 times its length, with jitter to spread replicas out.
func backoff(first time.Duration, failures int) time.Duration {
	pause := first << min(failures, 7)
	return pause/2 + rand.N(pause/2+1)
}

// start runs work on a goroutine of its own. The channel gives its result, or fallback if it panics.
func start[T any](log *slog.Logger, fallback T, work func() T) <-chan T {
	done := make(chan T, 1)
	go func() {
		result := fallback
		defer func() { done <- result }()
		defer logPanic(log)
		result = work()
	}()
	return done
}

// within waits for a result, and reports whether it came in time.
func within[T any](ctx context.Context, limit time.Duration, done <-chan T) (result T, ok bool) {
	select {
	case result = <-done:
		return result, true
	case <-time.After(limit):
	case <-ctx.Done():
	}
	return result, false
}

// logPanic stops a panic when it is deferred.
func logPanic(log *slog.Logger) {
	if cause := recover(); cause != nil {
		log.Error("recovered from a panic", "panic", fmt.Sprint(cause), "stack", string(debug.Stack()))
	}
}
