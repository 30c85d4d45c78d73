package handler

import (
	"context"
	"errors"
	"log/slog"
	"strconv"
	"strings"
	"testing"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// onePlayer is a store with one player and no puzzles.
type onePlayer struct {
	storage.Store
	player storage.Player
}

func (s *onePlayer) ChangePlayer(_ context.Context, _ storage.CommunityID, _ string, decide func(*storage.Player) error) (storage.Player, error) {
	err := decide(&s.player)
	return s.player, err
}

func (s *onePlayer) Player(context.Context, storage.CommunityID, string) (storage.Player, error) {
	return s.player, nil
}

func (s *onePlayer) Puzzle(context.Context, storage.CommunityID, storage.PuzzleID) (storage.Puzzle, error) {
	return storage.Puzzle{}, storage.ErrNotFound
}

type noAdmin struct{ err error }

func (a noAdmin) IsAdmin(context.Context) (bool, error) { return false, a.err }
func (a noAdmin) CanPost(context.Context) error         { return nil }

func newRouter() *Router {
	store := &onePlayer{}
	loader := puzzles.NewLoader(store, puzzles.Kinds(nil, slog.New(slog.DiscardHandler)))
	return New(Services{Store: store, Loader: loader, Generator: puzzles.Generator{Loader: loader}, Scheduler: &schedule.Scheduler{}})
}

func TestNoButtonStandsForAnAdminCommand(t *testing.T) {
	r := newRouter()
	for verb, name := range r.commandButtons {
		if cmd, err := r.Commands.Find(name); err != nil || cmd.Admin || r.puzzleButtons[verb] != nil {
			t.Errorf("%s stands for %q, which is missing, is for admins, or hides an action (%v)", verb, name, err)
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
	for id, want := range map[string]string{"dance:d1": "don't know that button", "play:dx": "don't know that button", "play:p7": "no longer have Practice #7"} {
		if _, err := newRouter().Click(t.Context(), &chat.Call{}, id); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gave %v, want %q", id, err, want)
		}
	}
}

func TestTheLastRequestsAreNotTakenTwice(t *testing.T) {
	store := &onePlayer{}
	g := guard{store: store}
	for i := range 2 * maxRequestIDs {
		if err := g.record(t.Context(), &chat.Call{ID: strconv.Itoa(i)}); err != nil {
			t.Fatal(err)
		}
	}
	if err := g.record(t.Context(), &chat.Call{ID: strconv.Itoa(maxRequestIDs)}); err == nil || len(store.player.Requests) != maxRequestIDs {
		t.Errorf("a redelivery gave %v, with %v remembered", err, store.player.Requests)
	}
}
