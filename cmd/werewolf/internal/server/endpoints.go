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

// port is an address that the configuration asks for.
type port struct {
	key, address string
	handler      http.Handler
	// optional is set if the bot should run even when the address is taken.
	optional bool
	// logMessage is logged once it answers.
	logMessage string
}

func planPorts(settings config.Config, adapters []Adapter, health *health, metrics http.Handler) []port {
	public := http.NewServeMux()
	health.routes(public)
	needed := false
	for _, adapter := range adapters {
		needed = adapter.Routes(public) || needed
	}
	var ports []port
	switch address := settings.Metrics.Listen; {
	case address == "":
	case address == settings.HTTP.Listen && !strings.HasSuffix(address, ":0"):
		public.Handle("GET /metrics", metrics)
		needed = true
	default:
		private := http.NewServeMux()
		health.routes(private)
		private.Handle("GET /metrics", metrics)
		ports = append(ports, port{key: "metrics.listen", address: address, handler: private, logMessage: "metrics"})
	}
	return append(ports, port{
		key: "http.listen", address: settings.HTTP.Listen, handler: public, logMessage: "listening",
		optional: !needed && settings.HTTP.Listen == config.DefaultListen,
	})
}

// endpoint is a port that has been opened.
type endpoint struct {
	port
	listener net.Listener
	server   *http.Server
}

type endpoints []endpoint

// listen opens the ports before anything is asked of a platform, so that a taken one is reported at once.
func listen(ports []port, logger *slog.Logger) (endpoints, error) {
	var opened endpoints
	for _, port := range ports {
		listener, err := net.Listen("tcp", port.address)
		if err != nil {
			err = fmt.Errorf("%w: set %s to a free address of this machine", err, config.BothNames(port.key))
			if port.optional {
				logger.Warn("running without /healthz and /readyz", "error", err)
				continue
			}
			opened.close()
			return nil, err
		}
		opened = append(opened, endpoint{port: port, listener: listener, server: &http.Server{
			Handler:           port.handler,
			ReadHeaderTimeout: 5 * time.Second,
			ReadTimeout:       10 * time.Second,
			WriteTimeout:      15 * time.Second,
			IdleTimeout:       2 * time.Minute,
			MaxHeaderBytes:    64 << 10,
			ErrorLog:          slog.NewLogLogger(logger.Handler(), slog.LevelWarn),
		}})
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
