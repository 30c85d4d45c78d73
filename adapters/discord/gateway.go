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

// gatewayPlan is Discord's advice on connecting.
type gatewayPlan struct {
	URL    string `json:"url"`
	Shards int    `json:"shards"`
	Logins struct {
		Total       int     `json:"total"`
		Remaining   int     `json:"remaining"`
		ResetAfter  float64 `json:"reset_after"` // in milliseconds
		Concurrency int     `json:"max_concurrency"`
	} `json:"session_start_limit"`
}

func (p gatewayPlan) loginsSpent() bool {
	return p.Logins.Total > 0 && p.Logins.Remaining <= loginReserve
}

// shard is one of the connections that share the bot's servers.
type shard struct {
	id, count int
	lane
	// budget spaces out the logins of all shards over the day.
	budget *rate.Limiter
}

// lane spaces out the shards that share it: first their questions to Discord, and then their
// logins, which a slow answer would otherwise bunch up.
type lane struct{ ask, login *rate.Limiter }

// holdGateway keeps every shard connected until ctx ends or a fatal error comes.
func (a *Adapter) holdGateway(ctx context.Context) error {
	budget := rate.NewLimiter(rate.Every(loginInterval), loginBurst)
	var turns []lane
	for {
		var plan gatewayPlan
		err := a.keepTrying(ctx, "find the gateway", func(ctx context.Context) (err error) {
			plan, err = a.planGateway(ctx)
			return err
		})
		if err != nil || ended(ctx) {
			return err
		}
		lanes := min(max(plan.Logins.Concurrency, 1), plan.Shards)
		for len(turns) < lanes {
			pace := rate.Every(a.timing.identify)
			turns = append(turns, lane{rate.NewLimiter(pace, 1), rate.NewLimiter(pace, 1)})
		}
		a.health.shards.Store(int64(plan.Shards))
		group, ctx := errgroup.WithContext(ctx)
		for id := range plan.Shards {
			group.Go(func() error { return a.supervise(ctx, shard{id, plan.Shards, turns[id%lanes], budget}) })
		}
		if err := group.Wait(); !errors.Is(err, errReshard) {
			return err
		}
		a.log.Info("Discord asks for another number of shards; reconnecting")
	}
}

func (a *Adapter) planGateway(ctx context.Context) (gatewayPlan, error) {
	plan, err := fetch[gatewayPlan](ctx, a.rest, get("gateway/bot"))
	if unsupported(err) || err == nil && plan.URL == "" {
		plan, err = fetch[gatewayPlan](ctx, a.rest, get("gateway"))
	}
	plan.Shards = max(plan.Shards, 1)
	return plan, err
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
		pause := max(backoff(a.timing.retry, failures), retryAfterOf(err))
		if lasted > healthyAfter {
			failures, pause = -1, 0
		}
		a.log.Warn("the gateway is down; reconnecting", "shard", s.id, "in", pause.Round(time.Millisecond), "error", redact(err.Error(), a.token))
		if !sleep(ctx, pause) {
			break
		}
	}
	return nil
}

// connectShard logs in once its turn has come, and always returns why the connection ended.
func (a *Adapter) connectShard(ctx context.Context, s shard) (lasted time.Duration, err error) {
	if err := s.ask.Wait(ctx); err != nil {
		return 0, err
	}
	plan, err := a.planGateway(ctx)
	if err != nil {
		return 0, err
	}
	if plan.loginsSpent() {
		return 0, &callError{
			text:       "the day's logins are nearly spent, and more would make Discord reset the token",
			retryAfter: seconds(plan.Logins.ResetAfter / 1000),
		}
	}
	if err := s.budget.Wait(ctx); err != nil {
		return 0, err
	}
	if err := s.login.Wait(ctx); err != nil {
		return 0, err
	}
	began := time.Now()
	err = a.listen(ctx, plan.URL, s)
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
		if plan, err := a.planGateway(ctx); err != nil || plan.Shards != s.count {
			return errReshard
		}
	}
	if code >= closeInvalidShard && code <= closeDisallowedIntent {
		return fmt.Errorf("the Discord gateway refused this bot for good (code %d): set discord.public_key to take commands over HTTP instead", code)
	}
	return nil
}
