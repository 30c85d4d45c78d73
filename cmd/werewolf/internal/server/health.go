package server

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"strings"
	"sync"
	"time"

	"werewolf/storage"
)

const (
	// pingEvery bounds the writes that a public route can cause, however often it is asked.
	pingEvery   = 5 * time.Second
	pingTimeout = 2 * time.Second
)

// part is something that must work for the bot to be ready.
type part struct {
	name string
	// ready gives an error that anyone may read.
	ready func() error
}

// health answers /healthz and /readyz.
type health struct{ parts []part }

func newHealth(ping func(context.Context) error, adapters []Adapter, logger *slog.Logger) *health {
	h := &health{parts: []part{{"store", (&cachedPing{ping: ping, logger: logger}).ready}}}
	for _, adapter := range adapters {
		h.parts = append(h.parts, part{adapter.Name(), adapter.Ready})
	}
	return h
}

func (h *health) routes(mux *http.ServeMux) {
	mux.HandleFunc("GET /healthz", func(w http.ResponseWriter, _ *http.Request) { answer(w, http.StatusOK, "ok") })
	mux.HandleFunc("GET /readyz", h.serveReady)
}

// serveReady names the failing parts on its first line, and then the cause of each.
func (h *health) serveReady(w http.ResponseWriter, _ *http.Request) {
	var failing, causes []string
	for _, part := range h.parts {
		if err := part.ready(); err != nil {
			failing = append(failing, part.name)
			causes = append(causes, part.name+": "+strings.Join(strings.Fields(err.Error()), " "))
		}
	}
	if len(failing) > 0 {
		answer(w, http.StatusServiceUnavailable, "not ready: "+strings.Join(failing, ", ")+"\n"+strings.Join(causes, "\n"))
		return
	}
	answer(w, http.StatusOK, "ok")
}

func answer(w http.ResponseWriter, status int, text string) {
	w.Header().Set("Content-Type", "text/plain; charset=utf-8")
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(status)
	fmt.Fprintln(w, text)
}

var errPingHangs = errors.New("the store does not answer")

// cachedPing runs one ping at a time, and answers in time even when the disk hangs.
type cachedPing struct {
	ping   func(context.Context) error
	logger *slog.Logger

	mu   sync.Mutex
	last *pingResult
}

type pingResult struct {
	started time.Time
	done    chan struct{}
	err     error // set before done is closed
}

func (r *pingResult) finished() bool {
	select {
	case <-r.done:
		return true
	default:
		return false
	}
}

func (c *cachedPing) ready() error {
	result := c.current()
	if !result.finished() {
		select {
		case <-result.done:
		case <-time.After(time.Until(result.started.Add(pingTimeout))):
			return errPingHangs
		}
	}
	return publicCause(result.err)
}

// summarized is a store's error that can name its cause without a path, a host or a user.
type summarized interface {
	error
	Summary() string
}

func publicCause(err error) error {
	if known, ok := errors.AsType[summarized](err); ok {
		return errors.New(known.Summary())
	}
	for _, plain := range []error{nil, storage.ErrNewer, storage.ErrDamaged} {
		if errors.Is(err, plain) {
			return plain
		}
	}
	return errors.New("a write failed, and the log says why")
}

func (c *cachedPing) current() *pingResult {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.last != nil && (!c.last.finished() || time.Since(c.last.started) < pingEvery) {
		return c.last
	}
	result := &pingResult{started: time.Now(), done: make(chan struct{})}
	c.last = result
	go func() {
		defer close(result.done)
		ctx, cancel := context.WithTimeout(context.Background(), pingTimeout)
		defer cancel()
		if result.err = c.ping(ctx); result.err != nil {
			c.logger.Error("the store cannot be written to", "error", result.err)
		}
	}()
	return result
}
