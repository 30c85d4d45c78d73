package conformance

import (
	"time"

	"werewolf/storage"
)

// solve credits a player at the given second, and asks for an edit five seconds later.
func (s *suite) solve(key storage.PlayKey, points, second int, periods ...string) storage.Turn {
	return must(s.store.TakeTurn(s.Context(), key, func(turn *storage.Turn) error {
		turn.Player.Name, turn.Refresh = "Name of "+key.Player, at(second+5)
		turn.Play.Outcome, turn.Play.Credit = storage.Solved, &storage.Credit{At: at(second), Points: points, Periods: periods}
		return nil
	}))
}

func playOf(player string, puzzle storage.PuzzleID) storage.PlayKey {
	return storage.PlayKey{Community: home, Player: player, Puzzle: puzzle}
}

func row(rank int, player string, points int) storage.Standing {
	return storage.Standing{Rank: rank, Player: player, Name: "Name of " + player, Points: points}
}

func (s *suite) hide(player string, hidden bool) {
	must(s.store.ChangePlayer(s.Context(), home, player, func(p *storage.Player) error {
		p.Hidden = hidden
		return nil
	}))
}

func (s *suite) standings() {
	s.openDaily(home, 1)
	s.openDaily(home, 2)
	s.openDaily(neighbour, 1)
	s.solve(storage.PlayKey{Community: neighbour, Player: "ann", Puzzle: daily(1)}, 9, 0, "all")
	s.solve(playOf("ann", daily(1)), 4, 1, "all", "a")
	s.solve(playOf("dee", daily(1)), 10, 2, "all", "a")
	s.solve(playOf("cy", daily(1)), 7, 3, "all", "a")
	s.solve(playOf("bob", daily(2)), 7, 3, "all")
	s.solve(playOf("ann", daily(2)), 6, 4, "all")
	standings := func(period string, first int, player string) storage.Standings {
		return must(s.store.Standings(s.Context(), home, period, first, player))
	}
	equal(s, standings("all", 3, "cy"), storage.Standings{
		First: []storage.Standing{row(1, "dee", 10), row(1, "ann", 10), row(3, "bob", 7)}, Own: row(3, "cy", 7), Players: 4,
	})
	equal(s, standings("none", 3, "cy"), storage.Standings{})
	s.hide("dee", true)
	equal(s, standings("a", 1, "dee"), storage.Standings{First: []storage.Standing{row(1, "cy", 7)}, Players: 2})
	s.hide("dee", false)
	equal(s, standings("a", 1, "dee").Own, row(1, "dee", 10))

	plays := must(s.store.DailyPlays(s.Context(), home, "ann"))
	equal(s, []int{len(plays), plays[0].Credit.Points, plays[1].Credit.Points}, []int{2, 4, 6})
}

func (s *suite) creditCountsOnce() {
	s.openDaily(home, 1)
	s.solve(playOf("ann", daily(1)), 10, 1, "all")
	s.solve(playOf("ann", daily(1)), 10, 1, "all")
	puzzle := s.solve(playOf("bob", daily(1)), 10, 2, "all").Puzzle
	equal(s, puzzle.Solvers, 2)
	equal(s, puzzle.FirstSolver, "ann")
	equal(s, must(s.store.Standings(s.Context(), home, "all", 0, "ann")).Own.Points, 10)
	must(s.store.ChangeCommunity(s.Context(), home, func(change *storage.Change) error {
		equal(s, change.Open, puzzle)
		return nil
	}))
}

func (s *suite) lateSolve() {
	s.openDaily(home, 1)
	s.openDaily(home, 2, "general")
	s.settle(s.claim(0)[0], storage.Sent)
	s.solve(playOf("bob", daily(2)), 10, 1)
	s.settle(s.claim(10)[0], storage.Sent)
	equal(s, s.claim(20), nil)

	s.solve(playOf("ann", daily(1)), 10, 20)
	next := must(s.store.Puzzle(s.Context(), home, daily(2)))
	equal(s, next.Streak, 1)
	equal(s, next.Solvers, 1)
	equal(s, next.FirstSolver, "bob")
	edit := s.claim(25)[0]
	equal(s, edit.Puzzle, daily(2))

	s.settle(edit, storage.Sent)
	must(s.store.ChangeCommunity(s.Context(), home, func(change *storage.Change) error {
		change.Refresh = at(40)
		return nil
	}))
	equal(s, s.claim(39), nil)
	equal(s, s.claim(40)[0].Puzzle, daily(2))
}

func (s *suite) editsAreCoalesced() {
	s.openDaily(home, 1, "general")
	s.settle(s.claim(0)[0], storage.Sent)
	s.solve(playOf("ann", daily(1)), 10, 10)
	s.solve(playOf("bob", daily(1)), 10, 12)
	equal(s, s.claim(14), nil)
	edit := s.claim(15)[0]
	equal(s, edit.Stale, time.Time{})
	equal(s, edit.Doubts, 1) // from the send, since an edit adds none

	s.solve(playOf("cy", daily(1)), 10, 16)
	s.ok(s.store.SettlePost(s.Context(), edit, func(settlement *storage.Settlement) error {
		equal(s, settlement.Post.Stale, at(21))
		return nil
	}))
}

func (s *suite) forgetting() {
	ctx := s.Context()
	s.openDaily(home, 1)
	s.openDaily(neighbour, 1)
	practice := must(s.store.AddPractice(ctx, newPuzzle(home, storage.PuzzleID{}), "general")).ID
	s.solve(storage.PlayKey{Community: neighbour, Player: "ann", Puzzle: daily(1)}, 9, 0, "all")
	for _, player := range []string{"ann", "anna"} {
		s.solve(playOf(player, daily(1)), 10, 1, "all")
		s.solve(playOf(player, practice), 0, 1)
	}
	s.hide("ann", true)
	s.ok(s.store.Forget(ctx, home, "ann"))

	equal(s, must(s.store.Player(ctx, home, "ann")), storage.Player{Community: home, ID: "ann"})
	for _, id := range []storage.PuzzleID{daily(1), practice} {
		equal(s, must(s.store.Play(ctx, playOf("ann", id))), storage.Play{PlayKey: playOf("ann", id)})
		equal(s, must(s.store.Play(ctx, playOf("anna", id))).Outcome, storage.Solved)
		equal(s, must(s.store.Puzzle(ctx, home, id)).FirstSolver, "")
	}
	equal(s, must(s.store.Standings(ctx, home, "all", 5, "")).First, []storage.Standing{row(1, "anna", 10)})
	equal(s, must(s.store.Standings(ctx, neighbour, "all", 5, "")).First, []storage.Standing{row(1, "ann", 9)})
	s.solve(playOf("ann", daily(1)), 3, 2, "all")
	equal(s, must(s.store.Standings(ctx, home, "all", 0, "ann")).Own, row(2, "ann", 3))
}
