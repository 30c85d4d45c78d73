package server

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"strings"
	"time"

	"golang.org/x/sync/errgroup"

	"werewolf/cmd/werewolf/internal/config"
)

// shutdownGrace is well above the 3 seconds in which a request must be acknowledged.
const shutdownGrace = 5 * time.Second

// endpoint is an address that the configuration asks for.
type endpoint struct {
	key, address string
	handler      http.Handler
	// optional is set if the bot should run even when the address is taken.
	optional bool
	// logMessage is logged once it answers.
	logMessage string

	// listen sets these.
	listener net.Listener
	server   *http.Server
}

func planEndpoints(settings config.Config, adapters []Adapter, health *health, metrics http.Handler) endpoints {
	public := http.NewServeMux()
	health.routes(public)
	needed := false
	for _, adapter := range adapters {
		needed = adapter.Routes(public) || needed
	}
	var planned endpoints
	switch address := settings.Metrics.Listen; {
	case address == "":
	case address == settings.HTTP.Listen && !strings.HasSuffix(address, ":0"):
		public.Handle("GET /metrics", metrics)
		needed = true
	default:
		private := http.NewServeMux()
		health.routes(private)
		private.Handle("GET /metrics", metrics)
		planned = append(planned, endpoint{key: "metrics.listen", address: address, handler: private, logMessage: "metrics"})
	}
	return append(planned, endpoint{
		key: "http.listen", address: settings.HTTP.Listen, handler: public, logMessage: "listening",
		optional: !needed && settings.HTTP.Listen == config.DefaultListen,
	})
}

type endpoints []endpoint

// listen opens the ports before anything is asked of a platform, so that a taken one is reported at once.
func listen(planned endpoints, logger *slog.Logger) (endpoints, error) {
	var opened endpoints
	for _, e := range planned {
		listener, err := net.Listen("tcp", e.address)
		if err != nil {
			err = fmt.Errorf("%w: set %s to a free address of this machine", err, config.BothNames(e.key))
			if e.optional {
				logger.Warn("running without /healthz and /readyz", "error", err)
				continue
			}
			opened.close()
			return nil, err
		}
		e.listener, e.server = listener, &http.Server{
			Handler:           e.handler,
			ReadHeaderTimeout: 5 * time.Second,
			ReadTimeout:       10 * time.Second,
			WriteTimeout:      15 * time.Second,
			IdleTimeout:       2 * time.Minute,
			MaxHeaderBytes:    64 << 10,
			ErrorLog:          slog.NewLogLogger(logger.Handler(), slog.LevelWarn),
		}
		opened = append(opened, e)
	}
	return opened, nil
}

// serve returns once ctx has ended and the requests under way are answered.
func (all endpoints) serve(ctx context.Context, logger *slog.Logger) error {
	group, ctx := errgroup.WithContext(ctx)
	for _, e := range all {
		group.Go(func() error { return e.serve(ctx, logger) })
	}
	<-ctx.Done()
	return group.Wait()
}

func (e endpoint) serve(ctx context.Context, logger *slog.Logger) error {
	logger.Info(e.logMessage, "address", e.listener.Addr().String())
	failed := make(chan error, 1)
	go func() { failed <- e.server.Serve(e.listener) }()
	select {
	case err := <-failed:
		return fmt.Errorf("the listener at %s failed: %w", e.key, err)
	case <-ctx.Done():
	}

	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if err := e.server.Shutdown(grace); err != nil {
		logger.Warn("dropping connections that did not finish in time")
	}
	return nil
}

// close is safe at any stage, so errors that say "already closed" are dropped.
func (all endpoints) close() {
	for _, e := range all {
		_ = e.server.Close()
		_ = e.listener.Close()
	}
}
