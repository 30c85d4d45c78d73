package bolt

import (
	"context"

	"go.etcd.io/bbolt"

	"werewolf/storage"
)

// AddPractice implements storage.Store.
func (s *Store) AddPractice(ctx context.Context, puzzle storage.Puzzle, channel string) (storage.Puzzle, error) {
	err := s.write(ctx, func(tx *bbolt.Tx) error {
		home := in(puzzle.Community)
		last, err := counters.getOr(tx, home, 0)
		if err != nil {
			return err
		}
		puzzle.ID = storage.PuzzleID{Series: storage.Practice, Number: last + 1}
		if err := counters.put(tx, home, last+1); err != nil {
			return err
		}
		if err := channels.put(tx, home.text(channel), puzzle.ID); err != nil {
			return err
		}
		return puzzles.put(tx, home.puzzle(puzzle.ID), puzzle)
	})
	return puzzle, err
}

// Puzzle implements storage.Store.
func (s *Store) Puzzle(ctx context.Context, community storage.CommunityID, id storage.PuzzleID) (puzzle storage.Puzzle, err error) {
	err = s.read(ctx, func(tx *bbolt.Tx) (err error) {
		puzzle, err = puzzles.get(tx, in(community).puzzle(id))
		return err
	})
	return puzzle, err
}

// Newest implements storage.Store.
func (s *Store) Newest(ctx context.Context, community storage.CommunityID, channel string) (id storage.PuzzleID, err error) {
	err = s.read(ctx, func(tx *bbolt.Tx) (err error) {
		id, err = channels.get(tx, in(community).text(channel))
		return err
	})
	return id, err
}
