package tasks

import (
	"log/slog"
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestTasksUnderWayAreCapped(t *testing.T) {
	var g Group
	for range Limit {
		g.Begin()
	}
	if g.Begin() {
		t.Error("one too many was admitted")
	}
	g.End()
	if !g.Begin() {
		t.Error("a free place was refused")
	}
}

func TestDrainWaitsForATaskThatPanics(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var log strings.Builder
		g := Group{Log: slog.New(slog.NewTextHandler(&log, nil)), Redact: strings.NewReplacer("hunter2", "X").Replace}
		g.Begin()
		g.Finish(func() {
			time.Sleep(time.Hour)
			panic("hunter2")
		})
		g.Drain()
		if !strings.Contains(log.String(), "panic=X") {
			t.Errorf("the log holds %q", log.String())
		}
		if g.Begin() {
			t.Error("a task began after Drain")
		}
	})
}

func TestBackoffDoublesUpToItsLimit(t *testing.T) {
	for retries, most := range map[int]time.Duration{0: time.Second, 3: 8 * time.Second, 5: 30 * time.Second, 1000: 30 * time.Second} {
		if got := Backoff(time.Second, 30*time.Second, retries); got < most/2 || got > most {
			t.Errorf("after %d retries: %v, want %v to %v", retries, got, most/2, most)
		}
	}
}
