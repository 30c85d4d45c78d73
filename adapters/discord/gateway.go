package discord

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"sync"
	"time"

	"github.com/gorilla/websocket"
	"golang.org/x/sync/errgroup"
	"golang.org/x/time/rate"

	"werewolf/adapters/internal/tasks"
)

const (
	closeNotAuthenticated = 4003
	closeTokenRefused     = 4004
	closeInvalidSequence  = 4007
	closeSessionTimedOut  = 4009
	closeInvalidShard     = 4010
	closeShardingRequired = 4011
	closeDisallowedIntent = 4014

	// Discord resets the token at 1,000 logins in a day. This process makes at most 200 + 720,
	// and leaves a reserve of the count that Discord reports, which other processes share.
	loginBurst    = 200
	loginInterval = 2 * time.Minute
	loginReserve  = 50

	// A connection that worked is replaced without a pause, since a command waits only 3 s.
	// Past this rate it backs off like one that failed.
	reconnectBurst    = 10
	reconnectInterval = 10 * time.Second

	// maxResumes is how many RESUMEs in a row may come to nothing before a session is given up.
	maxResumes = 3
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

// gatewayCache is Discord's last answer about the gateway, so that logins go on while REST is down.
type gatewayCache struct {
	mu     sync.Mutex
	info   gatewayInfo
	resets time.Time
}

func (c *gatewayCache) store(info gatewayInfo) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.info, c.resets = info, time.Now().Add(max(seconds(info.Logins.ResetAfter/1000), time.Second))
}

func (c *gatewayCache) address() string {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.info.URL
}

// takeLogin counts one login, unless only the reserve is left.
func (c *gatewayCache) takeLogin() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if left := time.Until(c.resets); left > 0 && c.info.loginsSpent() {
		return &callError{text: "the day's logins are nearly spent, and more would make Discord reset the token", retryAfter: left}
	}
	c.info.Logins.Remaining--
	return nil
}

// shard is one of the sessions that share the bot's servers. Only its own goroutine uses it.
type shard struct {
	id, count int
	session   session
	loginBucket
	// budget spaces out the logins of all shards over the day.
	budget *rate.Limiter
	cache  *gatewayCache
}

// loginBucket rate-limits the shards that share one of Discord's login buckets. IDENTIFY has its own
// limiter, since a slow lookup or dial would otherwise let two come together.
type loginBucket struct{ lookup, login *rate.Limiter }

// runGateway keeps every shard connected until ctx ends or a fatal error comes.
func (a *Adapter) runGateway(ctx context.Context) error {
	budget := rate.NewLimiter(rate.Every(loginInterval), loginBurst)
	var buckets []loginBucket
	var cache gatewayCache
	for {
		var info gatewayInfo
		err := a.retry(ctx, "find the gateway", func(ctx context.Context) (err error) {
			info, err = a.fetchGateway(ctx)
			return err
		})
		if err != nil || ended(ctx) {
			return err
		}
		cache.store(info)
		bucketCount := min(max(info.Logins.Concurrency, 1), info.Shards)
		for len(buckets) < bucketCount {
			interval := rate.Every(a.timing.identify)
			buckets = append(buckets, loginBucket{rate.NewLimiter(interval, 1), rate.NewLimiter(interval, 1)})
		}
		a.health.shards.Store(int64(info.Shards))
		group, ctx := errgroup.WithContext(ctx)
		for id := range info.Shards {
			s := &shard{id: id, count: info.Shards, loginBucket: buckets[id%bucketCount], budget: budget, cache: &cache}
			group.Go(func() error { return a.supervise(ctx, s) })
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
func (a *Adapter) supervise(ctx context.Context, s *shard) error {
	reconnects := rate.NewLimiter(rate.Every(reconnectInterval), reconnectBurst)
	for failures := 0; ; failures++ {
		ready, err := a.connectShard(ctx, s)
		if ended(ctx) {
			break
		}
		if fatal := a.fatalCause(ctx, s, err); fatal != nil {
			return fatal
		}
		sessionLost := slices.Contains([]int{closeNotAuthenticated, closeInvalidSequence, closeSessionTimedOut}, closeCode(err))
		if sessionLost || s.session.resumes >= maxResumes {
			s.session = session{}
		}
		pause := max(tasks.Backoff(a.timing.retry, maxBackoff, failures), retryAfterOf(err))
		if ready && reconnects.Allow() {
			failures, pause = -1, 0
		}
		a.log.Warn("the gateway is down; reconnecting", "shard", s.id, "resume", s.session.id != "",
			"in", pause.Round(time.Millisecond), "error", redact(err.Error(), a.token))
		if !tasks.Sleep(ctx, pause) {
			break
		}
	}
	return nil
}

// connectShard resumes the session or else logs in, and always returns why the connection ended.
func (a *Adapter) connectShard(ctx context.Context, s *shard) (ready bool, err error) {
	if s.session.id == "" {
		if err := a.awaitLogin(ctx, s); err != nil {
			return false, err
		}
		return a.listen(ctx, s.cache.address(), s)
	}
	// Every third attempt goes to the main address, in case the session's own is gone.
	s.session.attempts++
	if s.session.attempts%3 == 0 {
		return a.listen(ctx, s.cache.address(), s)
	}
	return a.listen(ctx, cmp.Or(s.session.address, s.cache.address()), s)
}

// awaitLogin waits until the limits allow a login. It asks Discord how many are left, since other
// processes may share them, but does without the answer if that fails or is slow.
func (a *Adapter) awaitLogin(ctx context.Context, s *shard) error {
	if err := s.lookup.Wait(ctx); err != nil {
		return err
	}
	if err := s.budget.Wait(ctx); err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, a.timing.lookup)
	defer cancel()
	info, err := a.fetchGateway(ctx)
	if statusOf(err) == http.StatusUnauthorized {
		return err
	}
	if err == nil {
		s.cache.store(info)
	}
	return s.cache.takeLogin()
}

// closeCode returns 0 unless the gateway closed the connection.
func closeCode(err error) int {
	if closed, ok := errors.AsType[*websocket.CloseError](err); ok {
		return closed.Code
	}
	return 0
}

// fatalCause returns nil if connecting again may help.
func (a *Adapter) fatalCause(ctx context.Context, s *shard, err error) error {
	code := closeCode(err)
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
