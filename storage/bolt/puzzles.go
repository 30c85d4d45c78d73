package bolt

import (
	"context"
	"errors"

	"go.etcd.io/bbolt"

	"werewolf/storage"
)

// AddPractice implements storage.Store.
func (s *Store) AddPractice(ctx context.Context, puzzle storage.Puzzle, channel string) (storage.Puzzle, error) {
	err := s.write(ctx, func(tx *bbolt.Tx) error {
		counterKey := in(puzzle.Community)
		counter, err := counters.getOr(tx, counterKey, storage.Counter{Community: puzzle.Community})
		if err != nil {
			return err
		}
		counter.Practice++
		puzzle.ID = storage.PuzzleID{Series: storage.Practice, Number: counter.Practice}
		newest := storage.Channel{Community: puzzle.Community, ID: channel, Newest: puzzle.ID}
		return errors.Join(counters.put(tx, counterKey, counter), putChannel(tx, newest), addPuzzle(tx, puzzle))
	})
	return puzzle, err
}

// Puzzle implements storage.Store.
func (s *Store) Puzzle(ctx context.Context, community storage.CommunityID, id storage.PuzzleID) (storage.Puzzle, error) {
	return get(ctx, s, func(tx *bbolt.Tx) (storage.Puzzle, error) { return puzzles.get(tx, in(community).puzzle(id)) })
}

// Newest implements storage.Store.
func (s *Store) Newest(ctx context.Context, community storage.CommunityID, channel string) (storage.PuzzleID, error) {
	found, err := get(ctx, s, func(tx *bbolt.Tx) (storage.Channel, error) { return channels.get(tx, in(community).text(channel)) })
	return found.Newest, err
}

func putChannel(tx *bbolt.Tx, channel storage.Channel) error {
	return errors.Join(indexChannel(tx, channelIndexKey(channel.Community, channel.ID)), channels.put(tx, in(channel.Community).text(channel.ID), channel))
}

func addPuzzle(tx *bbolt.Tx, puzzle storage.Puzzle) error {
	k := in(puzzle.Community).puzzle(puzzle.ID)
	if err := puzzles.put(tx, k, puzzle); err != nil || puzzle.ID.Series != storage.Practice {
		return err
	}
	return tx.Bucket([]byte(agesBucket)).Put(append(key(nil).time(puzzle.Created), k...), []byte{})
}
