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
)

const (
	// pingEvery bounds the writes that a public route can cause, however often it is asked.
	pingEvery   = 5 * time.Second
	pingTimeout = 2 * time.Second
)

// part is something that must work for the bot to be ready.
type part struct {
	name  string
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

// serveReady names the parts but not their errors, since anyone may ask.
func (h *health) serveReady(w http.ResponseWriter, _ *http.Request) {
	var failing []string
	for _, part := range h.parts {
		if part.ready() != nil {
			failing = append(failing, part.name)
		}
	}
	if len(failing) > 0 {
		answer(w, http.StatusServiceUnavailable, "not ready: "+strings.Join(failing, ", "))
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
	return result.err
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
