package bolt

import (
	"context"
	"errors"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
)

// Play implements storage.Store.
func (s *Store) Play(ctx context.Context, k storage.PlayKey) (storage.Play, error) {
	return get(ctx, s, func(tx *bbolt.Tx) (storage.Play, error) { return getPlay(tx, k) })
}

// TakeTurn implements storage.Store.
func (s *Store) TakeTurn(ctx context.Context, k storage.PlayKey, decide func(*storage.Turn) error) (turn storage.Turn, err error) {
	err = s.write(ctx, func(tx *bbolt.Tx) (err error) {
		if turn, err = getTurn(tx, k); err != nil {
			return declined{err}
		}
		credited, hasCase := turn.Play.Credit != nil, turn.Puzzle.Case != nil
		if err := decide(&turn); err != nil {
			return declined{err}
		}
		if err := putPlayer(tx, turn.Player); err != nil {
			return err
		}
		if !credited && turn.Play.Credit != nil {
			if err := creditSolver(tx, &turn); err != nil {
				return err
			}
		}
		if hasCase {
			if err := putCase(tx, turn.Puzzle, turn.Refresh); err != nil {
				return err
			}
		}
		return plays.put(tx, playKey(k), turn.Play)
	})
	return turn, err
}

// DailyPlays implements storage.Store.
func (s *Store) DailyPlays(ctx context.Context, community storage.CommunityID, player string) ([]storage.Play, error) {
	return get(ctx, s, func(tx *bbolt.Tx) ([]storage.Play, error) { return plays.list(tx, dailyPlaysKey(community, player)) })
}

func creditSolver(tx *bbolt.Tx, turn *storage.Turn) error {
	if err := addScores(tx, turn.Play); err != nil {
		return err
	}
	puzzle := &turn.Puzzle
	puzzle.Solvers++
	if puzzle.Solvers == 1 {
		puzzle.FirstSolver = turn.Player.ID
	}
	err := putAndRefresh(tx, *puzzle, turn.Refresh)
	id, late := rules.NextDaily(*turn)
	if err != nil || !late {
		return err
	}
	next, err := puzzles.get(tx, in(puzzle.Community).puzzle(id))
	if err != nil {
		return err
	}
	next.Streak = puzzle.Streak + 1
	return putAndRefresh(tx, next, turn.Refresh)
}

func putCase(tx *bbolt.Tx, puzzle storage.Puzzle, refresh time.Time) error {
	if refresh.IsZero() {
		return puzzles.put(tx, in(puzzle.Community).puzzle(puzzle.ID), puzzle)
	}
	return putAndRefresh(tx, puzzle, refresh)
}

func putAndRefresh(tx *bbolt.Tx, puzzle storage.Puzzle, at time.Time) error {
	k := in(puzzle.Community).puzzle(puzzle.ID)
	return errors.Join(puzzles.put(tx, k, puzzle), refreshPosts(tx, k, at))
}

func getTurn(tx *bbolt.Tx, k storage.PlayKey) (turn storage.Turn, err error) {
	if turn.Puzzle, err = puzzles.get(tx, in(k.Community).puzzle(k.Puzzle)); err != nil {
		return turn, err
	}
	if turn.Community, err = getCommunity(tx, k.Community); err != nil {
		return turn, err
	}
	if turn.Player, err = getPlayer(tx, k.Community, k.Player); err != nil {
		return turn, err
	}
	turn.Play, err = getPlay(tx, k)
	return turn, err
}

func getPlay(tx *bbolt.Tx, k storage.PlayKey) (storage.Play, error) {
	return plays.getOr(tx, playKey(k), storage.Play{PlayKey: k})
}
