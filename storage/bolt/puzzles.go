package bolt

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/storage"
	"werewolf/storage/internal/rules"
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
	return errors.Join(indexChannel(tx, channelIndexKey(channel.Community, channel.ID)),
		channels.put(tx, in(channel.Community).text(channel.ID), channel))
}

func addPuzzle(tx *bbolt.Tx, puzzle storage.Puzzle) error {
	k := in(puzzle.Community).puzzle(puzzle.ID)
	if err := puzzles.put(tx, k, puzzle); err != nil || puzzle.ID.Series != storage.Practice {
		return err
	}
	return tx.Bucket([]byte(agesBucket)).Put(append(key(nil).time(puzzle.Created), k...), []byte{})
}

// Prune implements storage.Store.
func (s *Store) Prune(ctx context.Context, before time.Time, limit int) (pruned int, err error) {
	err = s.write(ctx, func(tx *bbolt.Tx) error {
		ages, end := tx.Bucket([]byte(agesBucket)), key(nil).time(before)
		var old []key
		for entry := range under(ages, nil) {
			if len(old) == limit || bytes.Compare(entry, end) >= 0 {
				break
			}
			old = append(old, bytes.Clone(entry))
		}
		for _, entry := range old {
			if err := errors.Join(deletePractice(tx, entry[len(end):]), ages.Delete(entry)); err != nil {
				return err
			}
		}
		pruned = len(old)
		return nil
	})
	return pruned, err
}

func deletePractice(tx *bbolt.Tx, k key) error {
	puzzle, err := puzzles.get(tx, k)
	if err != nil {
		return err
	}
	sent, err := posts.list(tx, k)
	if err != nil {
		return err
	}
	for _, post := range sent {
		if err := duePosts.move(tx, rules.QueueOf(post), postKey(post.PostKey), post.Due, time.Time{}); err != nil {
			return err
		}
	}
	known, err := channels.list(tx, in(puzzle.Community))
	if err != nil {
		return err
	}
	for _, channel := range known {
		if channel.Newest == puzzle.ID {
			if err := channels.bucket(tx).Delete(in(puzzle.Community).text(channel.ID)); err != nil {
				return err
			}
		}
	}
	return errors.Join(deleteUnder(posts.bucket(tx), k), deleteUnder(plays.bucket(tx), k), puzzles.bucket(tx).Delete(k))
}

func deleteUnder(bucket *bbolt.Bucket, prefix key) error {
	var keys []key
	for rest := range under(bucket, prefix) {
		keys = append(keys, slices.Concat(prefix, rest))
	}
	for _, k := range keys {
		if err := bucket.Delete(k); err != nil {
			return err
		}
	}
	return nil
}
