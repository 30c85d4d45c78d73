package conformance

import (
	"slices"
	"strconv"
	"sync"
	"time"

	"werewolf/storage"
)

func (s *suite) blankRecords() {
	ctx, key := s.Context(), storage.PlayKey{Community: home, Player: "ann", Puzzle: daily(1)}
	equal(s, must(s.store.Community(ctx, home)), storage.Community{ID: home})
	equal(s, must(s.store.Player(ctx, home, "ann")), storage.Player{Community: home, ID: "ann"})
	equal(s, must(s.store.Play(ctx, key)), storage.Play{PlayKey: key})
	_, err := s.store.Puzzle(ctx, home, daily(1))
	s.fails(err, storage.ErrNotFound)
	_, err = s.store.Newest(ctx, home, "general")
	s.fails(err, storage.ErrNotFound)
	_, err = s.store.TakeTurn(ctx, key, func(*storage.Turn) error { return nil })
	s.fails(err, storage.ErrNotFound)
}

func (s *suite) changeIsAtomic() {
	_, err := s.store.ChangeCommunity(s.Context(), home, func(change *storage.Change) error {
		change.Community.Due = at(0)
		change.Daily = new(newPuzzle(home, daily(1)))
		return errRefused
	})
	s.fails(err, errRefused)
	s.blankRecords()

	var group sync.WaitGroup
	for range 20 {
		group.Go(func() {
			must(s.store.ChangeCommunity(s.Context(), home, func(change *storage.Change) error {
				change.Community.Daily.Number++
				return nil
			}))
		})
	}
	group.Wait()
	equal(s, must(s.store.Community(s.Context(), home)).Daily.Number, 20)
}

func (s *suite) dueCommunities() {
	setDue := func(id storage.CommunityID, due time.Time) {
		must(s.store.ChangeCommunity(s.Context(), id, func(change *storage.Change) error {
			change.Community.Due = due
			return nil
		}))
	}
	due := func(second, limit int) (ids []storage.CommunityID) {
		for _, community := range must(s.store.DueCommunities(s.Context(), "chat", at(second), limit)) {
			ids = append(ids, community.ID)
		}
		return ids
	}
	setDue(home, at(20))
	setDue(neighbour, at(10))
	setDue(elsewhere, at(0))
	equal(s, due(9, 5), nil)
	equal(s, due(10, 5), []storage.CommunityID{neighbour})
	equal(s, due(30, 5), []storage.CommunityID{neighbour, home})
	equal(s, due(30, 1), []storage.CommunityID{neighbour})
	setDue(neighbour, at(40))
	setDue(home, time.Time{})
	equal(s, due(39, 5), nil)
	equal(s, due(40, 5), []storage.CommunityID{neighbour})
}

func (s *suite) practiceNumbers() {
	numbers := make([]int, 10)
	var group sync.WaitGroup
	for i := range numbers {
		group.Go(func() {
			numbers[i] = must(s.store.AddPractice(s.Context(), newPuzzle(home, storage.PuzzleID{}), "general")).ID.Number
		})
	}
	group.Wait()
	slices.Sort(numbers)
	equal(s, numbers, []int{1, 2, 3, 4, 5, 6, 7, 8, 9, 10})
	last := storage.PuzzleID{Series: storage.Practice, Number: 10}
	equal(s, must(s.store.Newest(s.Context(), home, "general")), last)
	equal(s, must(s.store.Puzzle(s.Context(), home, last)), newPuzzle(home, last))
	equal(s, must(s.store.AddPractice(s.Context(), newPuzzle(neighbour, storage.PuzzleID{}), "general")).ID.Number, 1)
}

func (s *suite) turnIsAtomic() {
	s.openDaily(home, 1)
	key := storage.PlayKey{Community: home, Player: "ann", Puzzle: daily(1)}
	_, err := s.store.TakeTurn(s.Context(), key, func(turn *storage.Turn) error {
		turn.Player.Name, turn.Play.Outcome = "Ann", storage.Solved
		return errRefused
	})
	s.fails(err, errRefused)
	turn := must(s.store.TakeTurn(s.Context(), key, func(*storage.Turn) error { return nil }))
	equal(s, turn, storage.Turn{
		Community: must(s.store.Community(s.Context(), home)), Puzzle: newPuzzle(home, daily(1)),
		Player: storage.Player{Community: home, ID: "ann"}, Play: storage.Play{PlayKey: key},
	})
}

func (s *suite) turnsNeverOverlap() {
	s.openDaily(home, 1)
	key := storage.PlayKey{Community: home, Player: "ann", Puzzle: daily(1)}
	var group sync.WaitGroup
	for i := range 20 {
		group.Go(func() { s.addGuess(key, strconv.Itoa(i)) })
	}
	group.Wait()
	equal(s, len(must(s.store.Play(s.Context(), key)).Guesses), 20)
}

func (s *suite) communitiesAreApart() {
	for _, other := range []storage.CommunityID{neighbour, elsewhere} {
		s.openDaily(other, 1, "general")
		// Run together, "chat:12" and "ann" would be "chat:1" and "2ann".
		s.addGuess(storage.PlayKey{Community: other, Player: "ann", Puzzle: daily(1)}, "x")
	}
	s.blankRecords()
	equal(s, must(s.store.Player(s.Context(), home, "2ann")).Name, "")
}

func (s *suite) survivesRestart() {
	s.openDaily(home, 1, "general", "games")
	key := storage.PlayKey{Community: home, Player: "ann", Puzzle: daily(1)}
	s.addGuess(key, "x")
	s.settle(s.claim(0)[0], storage.Sent)
	community := must(s.store.Community(s.Context(), home))

	s.ok(s.store.Close())
	s.store = s.open()

	equal(s, must(s.store.Community(s.Context(), home)), community)
	equal(s, must(s.store.Puzzle(s.Context(), home, daily(1))), newPuzzle(home, daily(1)))
	equal(s, must(s.store.Play(s.Context(), key)).Guesses, []storage.Guess{{Text: "x", At: at(1)}})
	equal(s, must(s.store.Player(s.Context(), home, "ann")).Name, "Name of ann")
	equal(s, s.claim(29), nil)
	unsettled := s.claim(30)
	equal(s, len(unsettled), 1)
	equal(s, unsettled[0].Doubts, 2)
}
