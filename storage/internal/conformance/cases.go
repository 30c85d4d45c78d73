package conformance

import (
	"strconv"
	"sync"
	"time"

	"werewolf/storage"
)

// addCase stores a shared case whose post is up, and is not due.
func (s *suite) addCase(channel string) storage.PuzzleID {
	s.Helper()
	puzzle := newPuzzle(home, storage.PuzzleID{})
	puzzle.Case = &storage.Case{Touched: at(0)}
	id := must(s.store.AddPractice(s.Context(), puzzle, channel)).ID
	s.ok(s.store.RecordPost(s.Context(), storage.PostKey{Community: home, Puzzle: id, Channel: channel}, "m"))
	return id
}

func (s *suite) caseOf(id storage.PuzzleID) storage.Case {
	return *must(s.store.Puzzle(s.Context(), home, id)).Case
}

// verdictAt joins a case and gives a verdict, which asks for an edit a second later.
func verdictAt(second int) func(*storage.Turn) error {
	return func(turn *storage.Turn) error {
		shared := turn.Puzzle.Case
		if !turn.Play.Joined {
			turn.Play.Joined = true
			shared.Players++
		}
		shared.Marks, shared.Touched, turn.Refresh = shared.Marks+"x", at(second), at(second+1)
		shared.Verdicts = append(shared.Verdicts, storage.Verdict{Player: turn.Play.Player, At: at(second)})
		return nil
	}
}

func (s *suite) giveVerdict(player string, id storage.PuzzleID, second int) storage.Turn {
	return must(s.store.TakeTurn(s.Context(), playOf(player, id), verdictAt(second)))
}

// edit settles the posts that are due, and counts them by channel.
func (s *suite) edit(second int) map[string]int {
	channels := map[string]int{}
	for _, post := range s.claim(second) {
		s.ok(s.store.SettlePost(s.Context(), post, func(settlement *storage.Settlement) error {
			settlement.Post.State, settlement.Post.Due = storage.Sent, settlement.Post.Stale
			return nil
		}))
		channels[post.Channel]++
	}
	return channels
}

func (s *suite) turnStoresCase() {
	id, other := s.addCase("general"), s.addCase("games")
	must(s.store.TakeTurn(s.Context(), playOf("ann", id), func(turn *storage.Turn) error {
		turn.Puzzle.Case.Nudge = "Look at é."
		return nil
	}))
	equal(s, s.caseOf(id), storage.Case{Nudge: "Look at é.", Touched: at(0)})
	equal(s, s.edit(1000), nil)

	first := s.giveVerdict("ann", id, 10)
	last := s.giveVerdict("bob", id, 20)
	want := newPuzzle(home, id)
	want.Case = &storage.Case{
		Marks: "xx", Verdicts: []storage.Verdict{{Player: "ann", At: at(10)}, {Player: "bob", At: at(20)}},
		Nudge: "Look at é.", Players: 2, Touched: at(20),
	}
	equal(s, last.Puzzle, want)
	equal(s, first.Puzzle.Case.Marks, "x")
	last.Puzzle.Case.Verdicts[0].Player = "a caller's own copy"
	equal(s, must(s.store.Puzzle(s.Context(), home, id)), want)

	s.ok(s.store.Close())
	s.store = s.open()
	equal(s, must(s.store.Puzzle(s.Context(), home, id)), want)
	equal(s, s.caseOf(other), storage.Case{Touched: at(0)})
	equal(s, s.edit(10), nil)
	equal(s, s.edit(11), map[string]int{"general": 1})
	equal(s, s.edit(1000), nil)
}

func (s *suite) verdictDuringEdit() {
	id := s.addCase("general")
	s.giveVerdict("ann", id, 0)
	claimed := s.claim(1)[0]
	s.giveVerdict("bob", id, 2)
	equal(s, s.claim(3), nil)
	s.ok(s.store.SettlePost(s.Context(), claimed, func(settlement *storage.Settlement) error {
		equal(s, settlement.Post.Stale, at(3))
		return nil
	}))
}

func (s *suite) caseTurnIsAtomic() {
	id := s.addCase("general")
	_, before := s.export(s.store)
	_, err := s.store.TakeTurn(s.Context(), playOf("ann", id), func(turn *storage.Turn) error {
		_ = verdictAt(1)(turn)
		return errRefused
	})
	s.fails(err, errRefused)
	_, after := s.export(s.store)
	equal(s, after, before)
	equal(s, s.giveVerdict("bob", id, 2).Puzzle.Case.Marks, "x")
}

// onlyCasesAreStored has a turn give a daily a Case.
func (s *suite) onlyCasesAreStored() {
	s.openDaily(home, 1)
	must(s.store.TakeTurn(s.Context(), playOf("ann", daily(1)), func(turn *storage.Turn) error {
		turn.Puzzle.Case, turn.Play.Joined = &storage.Case{Touched: at(0)}, true
		return nil
	}))
	equal(s, must(s.store.Puzzle(s.Context(), home, daily(1))), newPuzzle(home, daily(1)))
	s.ok(s.store.Forget(s.Context(), home, "ann"))
}

func (s *suite) caseTurnsNeverOverlap() {
	const players = 50
	id := s.addCase("general")
	places := make([]int, players)
	var group sync.WaitGroup
	for i := range players {
		group.Go(func() { places[i] = len(s.giveVerdict(strconv.Itoa(i), id, 1).Puzzle.Case.Verdicts) - 1 })
	}
	group.Wait()
	shared := s.caseOf(id)
	equal(s, []int{shared.Players, len(shared.Verdicts), len(shared.Marks)}, []int{players, players, players})
	for i, place := range places {
		equal(s, shared.Verdicts[place].Player, strconv.Itoa(i))
	}
	equal(s, s.edit(2), map[string]int{"general": 1})
}

func (s *suite) forgettingInCases() {
	ctx := s.Context()
	for _, forget := range []func(player string) error{
		func(player string) error { return s.store.Forget(ctx, home, player) },
		func(player string) error {
			return s.store.Erase(ctx, home, player, func(*storage.Erasure) error { return nil })
		},
	} {
		playing, left, watched := s.addCase("playing"), s.addCase("left"), s.addCase("watched")
		for second, player := range []string{"ann", "bob", "ann"} {
			s.giveVerdict(player, playing, second)
			s.giveVerdict(player, left, second)
		}
		must(s.store.TakeTurn(ctx, playOf("ann", left), func(turn *storage.Turn) error {
			turn.Play.Outcome = storage.GaveUp
			turn.Puzzle.Case.Players--
			return nil
		}))
		s.giveVerdict("bob", watched, 0)
		must(s.store.TakeTurn(ctx, playOf("ann", watched), func(*storage.Turn) error { return nil }))
		s.edit(10)
		s.edit(10)

		s.fails(s.store.Erase(ctx, home, "ann", func(*storage.Erasure) error { return errRefused }), errRefused)
		equal(s, s.caseOf(playing).Players, 2)
		equal(s, s.edit(10), nil)

		s.ok(forget("ann"))
		equal(s, s.edit(10), map[string]int{"playing": 1, "left": 1})
		s.ok(forget("ann"))
		equal(s, s.edit(1000), nil)
		for _, id := range []storage.PuzzleID{playing, left} {
			verdicts := []storage.Verdict{{At: at(0)}, {Player: "bob", At: at(1)}, {At: at(2)}}
			equal(s, s.caseOf(id), storage.Case{Marks: "xxx", Verdicts: verdicts, Players: 1, Touched: at(2)})
			equal(s, must(s.store.Play(ctx, playOf("ann", id))), storage.Play{PlayKey: playOf("ann", id)})
		}
		equal(s, s.caseOf(watched).Players, 1)
	}
}

func (s *suite) refreshingNamedPuzzles() {
	s.openDaily(home, 1, "daily")
	s.edit(0)
	first, second, _ := s.addCase("first"), s.addCase("second"), s.addCase("third")
	refresh := func(when time.Time, ids ...storage.PuzzleID) {
		must(s.store.ChangeCommunity(s.Context(), home, func(change *storage.Change) error {
			change.Refresh, change.Refreshed = when, ids
			return nil
		}))
	}
	refresh(time.Time{}, first)
	equal(s, s.edit(1000), nil)
	refresh(at(5), second, storage.PuzzleID{Series: storage.Practice, Number: 99}, first)
	equal(s, s.edit(4), nil)
	equal(s, s.edit(5), map[string]int{"first": 1, "second": 1})
	refresh(at(6), daily(1), first)
	equal(s, s.edit(6), map[string]int{"daily": 1, "first": 1})
	refresh(at(7))
	equal(s, s.edit(7), map[string]int{"daily": 1})
}

func (s *suite) pruningCases() {
	id := s.addCase("general")
	s.giveVerdict("ann", id, 5)
	equal(s, must(s.store.Prune(s.Context(), at(1), 5)), 1)
	_, err := s.store.TakeTurn(s.Context(), playOf("bob", id), verdictAt(6))
	s.fails(err, storage.ErrNotFound)
	equal(s, must(s.store.Play(s.Context(), playOf("ann", id))).Joined, false)
	s.ok(s.store.Forget(s.Context(), home, "ann"))
	equal(s, s.edit(1000), nil)
	equal(s, must(s.store.Prune(s.Context(), at(1000), 5)), 0)
}

func (s *suite) transferringCases() {
	ctx, id := s.Context(), s.addCase("general")
	s.giveVerdict("ann", id, 1)
	want := *s.giveVerdict("bob", id, 2).Puzzle.Case
	posts := []storage.CasePost{{PracticePost: storage.PracticePost{Number: id.Number, Channel: "general", At: at(0)}, Message: "m"}}
	must(s.store.ChangeCommunity(ctx, home, func(change *storage.Change) error {
		change.Community.Cases = posts
		return nil
	}))
	records, _ := s.export(s.store)
	other := &suite{T: s.T, store: s.blankStore()}
	s.ok(s.importInto(other.store, records, nil))
	equal(s, other.caseOf(id), want)
	equal(s, must(other.store.Community(ctx, home)).Cases, posts)
	equal(s, other.edit(2), map[string]int{"general": 1})
	s.ok(other.store.Forget(ctx, home, "ann"))
	want.Verdicts[0].Player, want.Players = "", 1
	equal(s, other.caseOf(id), want)
}
