package schedule

import (
	"context"
	"errors"
	"log/slog"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/limit"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
	"werewolf/storage/bolt"
)

// monday is an hour after the default time for a post.
func monday() time.Time { return time.Date(2030, 1, 7, 10, 0, 0, 0, time.UTC) }

func newScheduler(t *testing.T) *Scheduler {
	store, err := bolt.Open(filepath.Join(t.TempDir(), "werewolf.db"))
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = store.Close() })
	log := slog.New(slog.DiscardHandler)
	generator := puzzles.Generator{Loader: puzzles.NewLoader(store, puzzles.Kinds(nil, log)), Seed: func() uint64 { return 1 }}
	return &Scheduler{
		Store: store, Planner: &Planner{DefaultZone: time.UTC}, Week: Week{Generator: generator, Log: log},
		Background: limit.NewBackground(), Now: monday, Log: log, Wake: func() {},
	}
}

func newSnapshot(s *Scheduler, community string) *chat.Snapshot {
	plan, _ := s.Planner.Plan(storage.Schedule{})
	return &chat.Snapshot{Community: storage.Community{ID: storage.NewCommunityID("chat", community)}, Now: monday(), Plan: plan}
}

func subscribe(t *testing.T, s *Scheduler, c *chat.Snapshot, channel string) {
	t.Helper()
	err := s.Change(t.Context(), c, func(community *storage.Community) error {
		s.Planner.Apply(community, Settings{})
		return Subscribe(community, channel, "", "")
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestADueCommunityGetsOneDailyAndAPostForEachChannel(t *testing.T) {
	s := newScheduler(t)
	c := newSnapshot(s, "guild")
	for _, channel := range []string{"general", "games"} {
		subscribe(t, s, c, channel)
		if err := s.AdvanceDue(t.Context(), "chat"); err != nil {
			t.Fatal(err)
		}
	}
	community, err := s.Store.Community(t.Context(), c.Community.ID)
	if tomorrow := monday().Add(23 * time.Hour); err != nil || community.Daily.Number != 1 || !community.Due.Equal(tomorrow) {
		t.Errorf("daily %d is open, and the next is due at %v (%v)", community.Daily.Number, community.Due, err)
	}
	if posts, err := s.Store.ClaimPosts(t.Context(), "chat", monday(), time.Minute, 10); len(posts) != 2 {
		t.Errorf("queued %v (%v)", posts, err)
	}
}

func TestOnlyScheduledDailiesWaitForTheBackgroundLimit(t *testing.T) {
	s := newScheduler(t)
	for range max(1, runtime.GOMAXPROCS(0)-1) {
		if err := s.Background.Acquire(t.Context()); err != nil {
			t.Fatal(err)
		}
	}
	if _, err := s.CurrentDaily(t.Context(), newSnapshot(s, "unscheduled")); err != nil {
		t.Errorf("a daily on demand, with no slot free: %v", err)
	}
	subscribe(t, s, newSnapshot(s, "scheduled"), "general")
	brief, cancel := context.WithTimeout(t.Context(), 100*time.Millisecond)
	defer cancel()
	if err := s.AdvanceDue(brief, "chat"); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("a scheduled daily, with no slot free, gave %v", err)
	}

	s.Background.Release()
	for range 100 {
		defer s.Background.CountTurn()()
	}
	if err := s.AdvanceDue(t.Context(), "chat"); err != nil {
		t.Errorf("a scheduled daily, with a slot free and commands queueing: %v", err)
	}
	soon, cancel := context.WithTimeout(t.Context(), 10*time.Second)
	defer cancel()
	if err := s.Background.Acquire(soon); err != nil {
		t.Errorf("the slot was not given back: %v", err)
	}
}

func TestADueTimeSetByAClockThatWasAheadIsRepaired(t *testing.T) {
	s := newScheduler(t)
	c := newSnapshot(s, "guild")
	c.Now = monday().AddDate(1, 0, 0)
	subscribe(t, s, c, "general")
	c.Now = monday()
	if err := s.RepairDueTime(t.Context(), c); err != nil || !c.Community.Due.Equal(monday().Add(-time.Hour)) {
		t.Errorf("due at %v (%v)", c.Community.Due, err)
	}
}
