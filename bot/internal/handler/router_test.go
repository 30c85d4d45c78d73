package handler

import (
	"context"
	"errors"
	"log/slog"
	"strconv"
	"strings"
	"testing"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// onePlayer is a store with one player and no puzzles.
type onePlayer struct {
	storage.Store
	player storage.Player
}

func (s *onePlayer) ChangePlayer(
	_ context.Context, _ storage.CommunityID, _ string, decide func(*storage.Player) error,
) (storage.Player, error) {
	err := decide(&s.player)
	return s.player, err
}

func (s *onePlayer) Player(context.Context, storage.CommunityID, string) (storage.Player, error) {
	return s.player, nil
}

func (s *onePlayer) Community(_ context.Context, id storage.CommunityID) (storage.Community, error) {
	return storage.Community{ID: id}, nil
}

func (s *onePlayer) Puzzle(context.Context, storage.CommunityID, storage.PuzzleID) (storage.Puzzle, error) {
	return storage.Puzzle{}, storage.ErrNotFound
}

type noAdmin struct{ err error }

func (a noAdmin) IsAdmin(context.Context) (bool, error) { return false, a.err }
func (a noAdmin) CanPost(context.Context) error         { return nil }

func newRouter() *Handler {
	store := &onePlayer{}
	loader := puzzles.NewLoader(store, puzzles.Kinds(nil, slog.New(slog.DiscardHandler)))
	scheduler := &schedule.Scheduler{Planner: &schedule.Planner{DefaultZone: time.UTC}}
	return New(Services{Store: store, Loader: loader, Generator: puzzles.Generator{Loader: loader}, Scheduler: scheduler})
}

func TestNoButtonStandsForAnAdminCommand(t *testing.T) {
	r := newRouter()
	for _, b := range r.buttons {
		if b.command == "" {
			continue
		}
		if cmd, err := r.Commands.Find(b.command); err != nil || cmd.Scope == command.Admin || b.act != nil {
			t.Errorf("%s stands for %q, which is missing, is for admins, or hides an action (%v)", b.verb, b.command, err)
		}
	}
}

func TestAdminCommandsAreRefusedBeforeTheyRun(t *testing.T) {
	r := newRouter()
	failure := &chat.DeliveryError{Advice: "Let me see the members.", Err: errors.New("forbidden")}
	for want, access := range map[string]noAdmin{"Only an admin": {}, failure.Advice: {failure}} {
		for _, name := range []string{"setup", "pause", "resume", "unsubscribe", "managers"} {
			if _, err := r.Command(t.Context(), &chat.Call{Access: access}, name, ""); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("%s gave %v, want %q", name, err, want)
			}
		}
	}
}

func TestAButtonThatLeadsNowhereIsRefused(t *testing.T) {
	for id, want := range map[string]string{
		"dance:d1": "don't know that button", "play:dx": "don't know that button", "play:p7": "no longer have Practice #7",
	} {
		if _, err := newRouter().Click(t.Context(), &chat.Call{}, id); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", id, err, want)
		}
	}
}

func TestTheLastRequestsAreNotTakenTwice(t *testing.T) {
	store := &onePlayer{}
	g := Handler{Services: Services{Store: store}}
	for i := range 2 * maxRequestIDs {
		if err := g.record(t.Context(), &chat.Call{ID: strconv.Itoa(i)}); err != nil {
			t.Fatal(err)
		}
	}
	if err := g.record(t.Context(), &chat.Call{ID: strconv.Itoa(maxRequestIDs)}); err == nil ||
		len(store.player.Requests) != maxRequestIDs {
		t.Errorf("a redelivery gave %v, with %v remembered", err, store.player.Requests)
	}
}
