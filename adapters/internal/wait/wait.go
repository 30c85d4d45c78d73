// Package wait has waits that end with their context, and the backoff between retries.
package wait

import (
	"context"
	"math/rand/v2"
	"time"
)

// Sleep reports whether the whole pause passed before ctx ended.
func Sleep(ctx context.Context, pause time.Duration) bool {
	_, ended := For(context.Background(), pause, ctx.Done())
	return !ended
}

// For receives from done, and reports whether it did so within the limit and before ctx ended.
func For[T any](ctx context.Context, limit time.Duration, done <-chan T) (result T, ok bool) {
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
