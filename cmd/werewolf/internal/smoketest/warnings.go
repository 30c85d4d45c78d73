package smoketest

import (
	"errors"
	"log/slog"
	"strings"
	"sync"
)

// Warnings collects an adapter's log. An adapter drops a picture rather than fail, and says so only there.
type Warnings struct {
	mu    sync.Mutex
	lines []string
}

// Logger is for the adapter.
func (w *Warnings) Logger() *slog.Logger {
	return slog.New(slog.NewTextHandler(w, &slog.HandlerOptions{
		Level: slog.LevelWarn,
		ReplaceAttr: func(_ []string, attr slog.Attr) slog.Attr {
			if attr.Key == slog.TimeKey || attr.Key == slog.LevelKey {
				return slog.Attr{}
			}
			return attr
		},
	}))
}

// Write takes one line of the log.
func (w *Warnings) Write(line []byte) (int, error) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.lines = append(w.lines, strings.TrimSpace(string(line)))
	return len(line), nil
}

func (w *Warnings) take() (lines []string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	lines, w.lines = w.lines, nil
	return lines
}

func (w *Warnings) aboutPicture() error {
	for _, line := range w.take() {
		if strings.Contains(line, "picture") {
			return errors.New(line)
		}
	}
	return nil
}
