package conformance

import (
	"encoding/json"
	"slices"
	"time"

	"werewolf/storage"
)

func (s *suite) addPractice(second int, channel string) storage.PuzzleID {
	puzzle := newPuzzle(home, storage.PuzzleID{})
	puzzle.Created = at(second)
	id := must(s.store.AddPractice(s.Context(), puzzle, channel)).ID
	s.ok(s.store.RecordPost(s.Context(), storage.PostKey{Community: home, Puzzle: id, Channel: channel}, "m"))
	s.solve(playOf("ann", id), 0, second)
	return id
}

func (s *suite) pruning() {
	ctx := s.Context()
	s.openDaily(home, 1)
	s.solve(playOf("ann", daily(1)), 10, 0, "all")
	oldest, old, recent := s.addPractice(1, "games"), s.addPractice(2, "general"), s.addPractice(3, "general")
	equal(s, must(s.store.Prune(ctx, at(3), 1)), 1)
	must(s.store.Puzzle(ctx, home, old))
	equal(s, must(s.store.Prune(ctx, at(3), 5)), 1)

	for _, id := range []storage.PuzzleID{oldest, old} {
		_, err := s.store.Puzzle(ctx, home, id)
		s.fails(err, storage.ErrNotFound)
		equal(s, must(s.store.Play(ctx, playOf("ann", id))).Outcome, storage.Unfinished)
	}
	_, err := s.store.Newest(ctx, home, "games")
	s.fails(err, storage.ErrNotFound)
	equal(s, must(s.store.Newest(ctx, home, "general")), recent)
	equal(s, len(s.claim(100)), 1)

	equal(s, must(s.store.Prune(ctx, at(1000), 5)), 1)
	must(s.store.Puzzle(ctx, home, daily(1)))
	equal(s, must(s.store.Standings(ctx, home, "all", 0, "ann")).Own.Points, 10)
	equal(s, s.addPractice(4, "general").Number, 4)
}

func (s *suite) export(store storage.Store) (records []storage.Record, lines []string) {
	for record, err := range store.Export(s.Context()) {
		s.ok(err)
		records, lines = append(records, record), append(lines, string(must(json.Marshal(record))))
	}
	slices.Sort(lines)
	return records, lines
}

func (s *suite) importInto(store storage.Store, records []storage.Record, last error) error {
	return store.Import(s.Context(), func(yield func(storage.Record, error) bool) {
		for _, record := range records {
			if !yield(record, nil) {
				return
			}
		}
		if last != nil {
			yield(storage.Record{}, last)
		}
	})
}

// fill stores one of everything.
func (s *suite) fill() {
	s.openDaily(home, 1, "general")
	s.addPractice(1, "games")
	s.solve(playOf("ann", daily(1)), 7, 1, "all")
	s.solve(playOf("bob", daily(1)), 10, 2, "all")
	s.hide("bob", true)
	must(s.store.ChangeCommunity(s.Context(), home, func(change *storage.Change) error {
		change.Community.Due, change.Community.Credential = at(50), []byte{0, 255}
		return nil
	}))
}

func (s *suite) blankStore() storage.Store {
	store := s.opener(s.T)()
	s.Cleanup(func() { s.ok(store.Close()) })
	return store
}

func (s *suite) exportAndImport() {
	ctx := s.Context()
	s.fill()
	records, want := s.export(s.store)
	equal(s, len(records), 13)
	for _, err := range s.store.Export(ctx) {
		s.ok(err) // a reader may stop early
		break
	}
	s.ok(s.store.Ping(ctx))

	other := s.blankStore()
	s.ok(s.importInto(other, records, nil))
	_, got := s.export(other)
	equal(s, got, want)
	equal(s, must(other.Standings(ctx, home, "all", 5, "")).First, []storage.Standing{row(1, "ann", 7)})
	equal(s, len(must(other.DueCommunities(ctx, "chat", at(50), 5))), 1)
	equal(s, len(must(other.ClaimPosts(ctx, "chat", at(50), time.Minute, 5))), 2)
	equal(s, must(other.Prune(ctx, at(50), 5)), 1)
	equal(s, must(other.AddPractice(ctx, newPuzzle(home, storage.PuzzleID{}), "games")).ID.Number, 2)
}

func (s *suite) importIsAtomic() {
	s.fill()
	records, _ := s.export(s.store)
	s.fails(s.importInto(s.store, records, nil), storage.ErrNotEmpty)
	other := s.blankStore()
	s.fails(s.importInto(other, records, errRefused), errRefused)
	left, _ := s.export(other)
	equal(s, left, nil)
}
