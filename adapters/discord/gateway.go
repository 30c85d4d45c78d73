package discord

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"github.com/gorilla/websocket"
	"golang.org/x/sync/errgroup"
	"golang.org/x/time/rate"

	"werewolf/adapters/internal/wait"
)

const (
	closeTokenRefused     = 4004
	closeInvalidShard     = 4010
	closeShardingRequired = 4011
	closeDisallowedIntent = 4014

	// Discord resets the token at 1,000 logins in a day. This process makes at most 200 + 720,
	// and leaves a reserve of the count that Discord reports, which other processes share.
	loginBurst    = 200
	loginInterval = 2 * time.Minute
	loginReserve  = 50

	// A connection that lasted this long was healthy, and is replaced without a pause.
	healthyAfter = time.Minute
)

var errReshard = errors.New("the number of shards has changed")

// gatewayInfo is Discord's answer to GET /gateway/bot.
type gatewayInfo struct {
	URL    string `json:"url"`
	Shards int    `json:"shards"`
	Logins struct {
		Total       int     `json:"total"`
		Remaining   int     `json:"remaining"`
		ResetAfter  float64 `json:"reset_after"` // in milliseconds
		Concurrency int     `json:"max_concurrency"`
	} `json:"session_start_limit"`
}

func (p gatewayInfo) loginsSpent() bool {
	return p.Logins.Total > 0 && p.Logins.Remaining <= loginReserve
}

// shard is one of the connections that share the bot's servers.
type shard struct {
	id, count int
	loginBucket
	// budget spaces out the logins of all shards over the day.
	budget *rate.Limiter
}

// loginBucket rate-limits the shards that share one of Discord's login buckets. Logins have their own
// limiter, since a slow lookup of the gateway would otherwise let two logins come together.
type loginBucket struct{ lookup, login *rate.Limiter }

// runGateway keeps every shard connected until ctx ends or a fatal error comes.
func (a *Adapter) runGateway(ctx context.Context) error {
	budget := rate.NewLimiter(rate.Every(loginInterval), loginBurst)
	var buckets []loginBucket
	for {
		var info gatewayInfo
		err := a.retry(ctx, "find the gateway", func(ctx context.Context) (err error) {
			info, err = a.fetchGateway(ctx)
			return err
		})
		if err != nil || ended(ctx) {
			return err
		}
		bucketCount := min(max(info.Logins.Concurrency, 1), info.Shards)
		for len(buckets) < bucketCount {
			interval := rate.Every(a.timing.identify)
			buckets = append(buckets, loginBucket{rate.NewLimiter(interval, 1), rate.NewLimiter(interval, 1)})
		}
		a.health.shards.Store(int64(info.Shards))
		group, ctx := errgroup.WithContext(ctx)
		for id := range info.Shards {
			group.Go(func() error { return a.supervise(ctx, shard{id, info.Shards, buckets[id%bucketCount], budget}) })
		}
		if err := group.Wait(); !errors.Is(err, errReshard) {
			return err
		}
		a.log.Info("Discord asks for another number of shards; reconnecting")
	}
}

func (a *Adapter) fetchGateway(ctx context.Context) (gatewayInfo, error) {
	info, err := fetch[gatewayInfo](ctx, a.rest, get("gateway/bot"))
	if unsupported(err) || err == nil && info.URL == "" {
		info, err = fetch[gatewayInfo](ctx, a.rest, get("gateway"))
	}
	info.Shards = max(info.Shards, 1)
	return info, err
}

// supervise replaces a shard's connection whenever it ends, hangs or falls silent.
func (a *Adapter) supervise(ctx context.Context, s shard) error {
	for failures := 0; ; failures++ {
		lasted, err := a.connectShard(ctx, s)
		if ended(ctx) {
			break
		}
		if fatal := a.fatalCause(ctx, s, err); fatal != nil {
			return fatal
		}
		pause := max(wait.Backoff(a.timing.retry, maxBackoff, failures), retryAfterOf(err))
		if lasted > healthyAfter {
			failures, pause = -1, 0
		}
		a.log.Warn("the gateway is down; reconnecting", "shard", s.id, "in", pause.Round(time.Millisecond), "error", redact(err.Error(), a.token))
		if !wait.Sleep(ctx, pause) {
			break
		}
	}
	return nil
}

// connectShard logs in once the rate limits allow, and always returns why the connection ended.
func (a *Adapter) connectShard(ctx context.Context, s shard) (lasted time.Duration, err error) {
	if err := s.lookup.Wait(ctx); err != nil {
		return 0, err
	}
	info, err := a.fetchGateway(ctx)
	if err != nil {
		return 0, err
	}
	if info.loginsSpent() {
		return 0, &callError{
			text:       "the day's logins are nearly spent, and more would make Discord reset the token",
			retryAfter: seconds(info.Logins.ResetAfter / 1000),
		}
	}
	if err := s.budget.Wait(ctx); err != nil {
		return 0, err
	}
	if err := s.login.Wait(ctx); err != nil {
		return 0, err
	}
	began := time.Now()
	err = a.listen(ctx, info.URL, s)
	return time.Since(began), err
}

// fatalCause returns nil if connecting again may help.
func (a *Adapter) fatalCause(ctx context.Context, s shard, err error) error {
	code := 0
	if closed, ok := errors.AsType[*websocket.CloseError](err); ok {
		code = closed.Code
	}
	if code == closeTokenRefused || statusOf(err) == http.StatusUnauthorized {
		return errTokenRefused
	}
	if code == closeInvalidShard || code == closeShardingRequired {
		if info, err := a.fetchGateway(ctx); err != nil || info.Shards != s.count {
			return errReshard
		}
	}
	if code >= closeInvalidShard && code <= closeDisallowedIntent {
		return fmt.Errorf("the Discord gateway refused this bot for good (code %d): set discord.public_key to take commands over HTTP instead", code)
	}
	return nil
}
