package server

import (
	"context"
	"fmt"
	"log/slog"
	"net"
	"net/http"
	"time"
)

// shutdownGrace is well above the 3 seconds in which a request must be acknowledged.
const shutdownGrace = 5 * time.Second

// endpoints receives the platforms' signed requests.
type endpoints struct {
	listener net.Listener // nil when every platform uses a socket of its own
	server   *http.Server
	logger   *slog.Logger
}

// listen opens the port before anything is asked of a platform, so that a taken one is reported at once.
func listen(address string, adapters []adapter, logger *slog.Logger) (*endpoints, error) {
	mux := http.NewServeMux()
	needed := false
	for _, adapter := range adapters {
		needed = adapter.Routes(mux) || needed
	}
	if !needed {
		return &endpoints{}, nil
	}
	listener, err := net.Listen("tcp", address)
	if err != nil {
		return nil, fmt.Errorf("%w: set http.listen (or WEREWOLF_HTTP_LISTEN) to a free address of this machine", err)
	}
	return &endpoints{listener: listener, logger: logger, server: &http.Server{
		Handler:           mux,
		ReadHeaderTimeout: 5 * time.Second,
		ReadTimeout:       10 * time.Second,
		WriteTimeout:      15 * time.Second,
		IdleTimeout:       2 * time.Minute,
		MaxHeaderBytes:    64 << 10,
		ErrorLog:          slog.NewLogLogger(logger.Handler(), slog.LevelWarn),
	}}, nil
}

// serve returns once ctx has ended and the requests under way are answered.
func (e *endpoints) serve(ctx context.Context) error {
	if e.listener == nil {
		<-ctx.Done()
		return nil
	}
	e.logger.Info("listening", "address", e.listener.Addr().String())
	failed := make(chan error, 1)
	go func() { failed <- e.server.Serve(e.listener) }()
	select {
	case err := <-failed:
		return fmt.Errorf("the HTTP listener failed: %w", err)
	case <-ctx.Done():
	}

	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownGrace)
	defer cancel()
	if err := e.server.Shutdown(grace); err != nil {
		e.logger.Warn("dropping connections that did not finish in time")
	}
	return nil
}

// close is safe at any stage, so errors that say "already closed" are dropped.
func (e *endpoints) close() {
	if e.listener != nil {
		_ = e.server.Close()
		_ = e.listener.Close()
	}
}
