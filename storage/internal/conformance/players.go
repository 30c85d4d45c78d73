package conformance

import (
	"errors"
	"time"

	"werewolf/storage"
)

func (s *suite) excluding() {
	exclude := func(excluded bool) {
		must(s.store.ChangePlayer(s.Context(), home, "ann", func(p *storage.Player) error {
			p.Excluded = excluded
			return nil
		}))
	}
	listed := func() int { return must(s.store.Standings(s.Context(), home, "all", 5, "")).Players }
	s.openDaily(home, 1)
	s.openDaily(neighbour, 1)
	s.solve(storage.PlayKey{Community: neighbour, Player: "bob", Puzzle: daily(1)}, 9, 0, "all")
	s.solve(playOf("ann", daily(1)), 10, 1, "all")
	exclude(true)
	s.hide("ann", true)
	s.hide("ann", false)
	equal(s, listed(), 0)
	equal(s, must(s.store.Players(s.Context(), home)), []storage.Player{{Community: home, ID: "ann", Name: "Name of ann", Excluded: true}})
	exclude(false)
	equal(s, listed(), 1)
}

func (s *suite) erasing() {
	ctx := s.Context()
	s.openDaily(home, 1)
	before := s.solve(playOf("ann", daily(1)), 10, 1, "all")
	kept := storage.Player{Community: home, ID: "ann", Excluded: true}
	for _, failure := range []error{errRefused, nil} {
		err := s.store.Erase(ctx, home, "ann", func(erasure *storage.Erasure) error {
			equal(s, *erasure, storage.Erasure{Player: before.Player, Play: before.Play, Community: before.Community})
			erasure.Community.Daily.Barred, erasure.Keep = []string{"hash"}, &kept
			return failure
		})
		equal(s, errors.Is(err, failure), true)
	}
	equal(s, must(s.store.Player(ctx, home, "ann")), kept)
	equal(s, must(s.store.DailyPlays(ctx, home, "ann")), nil)
	equal(s, must(s.store.Community(ctx, home)).Daily.Barred, []string{"hash"})
	s.solve(playOf("ann", daily(1)), 10, 1, "all")
	equal(s, must(s.store.Standings(ctx, home, "all", 5, "")).Players, 0)
}

// erasingOverlapsNoTurn gives up while an erasure is deciding. That turn must come after it, and so survive.
func (s *suite) erasingOverlapsNoTurn() {
	ctx := s.Context()
	s.openDaily(home, 1)
	key, done := playOf("ann", daily(1)), make(chan error, 1)
	s.ok(s.store.Erase(ctx, home, "ann", func(*storage.Erasure) error {
		go func() {
			_, err := s.store.TakeTurn(ctx, key, func(turn *storage.Turn) error {
				turn.Play.Outcome = storage.GaveUp
				return nil
			})
			done <- err
		}()
		time.Sleep(50 * time.Millisecond)
		return nil
	}))
	s.ok(<-done)
	equal(s, must(s.store.Play(ctx, key)).Outcome, storage.GaveUp)
}
