package discord

import (
	"context"
	"net/http"
	"strconv"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"werewolf/adapters/internal/tasks"
)

const (
	// The rate and the burst add up to less than Discord's 50 calls in any second.
	callsPerSecond = 47
	callBurst      = 2
	// A longer wait for a route goes back to the caller, who may have other channels to serve.
	maxRouteWait = 5 * time.Second
	// Discord bans an address for 10,000 refusals in ten minutes, so posts pause well before.
	maxRefusals   = 5000
	refusalWindow = 10 * time.Minute
)

// rateLimiter keeps calls within Discord's rate limits.
type rateLimiter struct {
	global *rate.Limiter

	mu          sync.Mutex
	remaining   ttlMap[int] // by route, until its bucket resets
	pausedUntil time.Time
	refusals    int
	windowEnd   time.Time
}

func newLimiter() *rateLimiter {
	return &rateLimiter{global: rate.NewLimiter(callsPerSecond, callBurst)}
}

// wait returns nil once a call on the route may go.
func (l *rateLimiter) wait(ctx context.Context, route string) error {
	for pause := l.take(route); pause > 0; pause = l.take(route) {
		if pause > maxRouteWait || !tasks.Sleep(ctx, pause) {
			return rateLimitError(ctx, pause)
		}
	}
	if l.global.Wait(ctx) != nil {
		return rateLimitError(ctx, time.Second)
	}
	// A global 429 may have come while this call was in the queue.
	l.mu.Lock()
	defer l.mu.Unlock()
	if pause := time.Until(l.pausedUntil); pause > 0 {
		return rateLimitError(ctx, pause)
	}
	return nil
}

func rateLimitError(ctx context.Context, pause time.Duration) error {
	return &callError{text: "held back by Discord's rate limit", unsent: true, retryAfter: pause, cause: ctx.Err()}
}

// take spends one of the route's calls, or says how long it is until there is one.
func (l *rateLimiter) take(route string) time.Duration {
	l.mu.Lock()
	defer l.mu.Unlock()
	if pause := time.Until(l.pausedUntil); pause > 0 {
		return pause
	}
	remaining, reset, known := l.remaining.get(route)
	if known && remaining <= 0 {
		return time.Until(reset)
	}
	if known {
		l.remaining.put(route, remaining-1, reset)
	}
	return 0
}

// observe learns from a response. An interaction's calls have no route, and only count as refusals.
func (l *rateLimiter) observe(route string, header http.Header, failure *callError) {
	l.mu.Lock()
	defer l.mu.Unlock()
	now := time.Now()
	if failure != nil {
		l.countRefusal(failure.status, now)
	}
	if route == "" {
		return
	}
	if failure != nil && failure.status == http.StatusTooManyRequests {
		if failure.global {
			l.pauseUntil(now.Add(failure.retryAfter))
		} else {
			l.remaining.put(route, 0, now.Add(failure.retryAfter))
		}
		return
	}
	if remaining, err := strconv.Atoi(header.Get("X-RateLimit-Remaining")); err == nil {
		// Responses can arrive out of order, and the header does not count calls in flight, so keep the lower count.
		if counted, _, known := l.remaining.get(route); known {
			remaining = min(remaining, counted)
		}
		l.remaining.put(route, remaining, now.Add(headerSeconds(header, "X-RateLimit-Reset-After")))
	}
}

func (l *rateLimiter) countRefusal(status int, now time.Time) {
	if status != http.StatusUnauthorized && status != http.StatusForbidden && status != http.StatusTooManyRequests {
		return
	}
	if now.After(l.windowEnd) {
		l.refusals, l.windowEnd = 0, now.Add(refusalWindow)
	}
	l.refusals++
	if l.refusals >= maxRefusals {
		l.pauseUntil(l.windowEnd)
	}
}

// waiting returns about how many calls are waiting for the global limit.
func (l *rateLimiter) waiting() int { return max(0, -int(l.global.Tokens())) }

// manyRefusals reports whether half of the refusals that would pause the posts have come.
func (l *rateLimiter) manyRefusals() bool {
	l.mu.Lock()
	defer l.mu.Unlock()
	return l.refusals >= maxRefusals/2 && time.Now().Before(l.windowEnd)
}

func (l *rateLimiter) pauseUntil(end time.Time) {
	if end.After(l.pausedUntil) {
		l.pausedUntil = end
	}
}

func headerSeconds(header http.Header, name string) time.Duration {
	value, _ := strconv.ParseFloat(header.Get(name), 64) // missing or malformed means no wait
	return seconds(value)
}

// seconds converts a wait from outside, keeping it between nothing and a day.
func seconds(value float64) time.Duration {
	if value > 0 {
		return time.Duration(min(value, 24*60*60) * float64(time.Second))
	}
	return 0
}
