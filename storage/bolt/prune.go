package bolt

import (
	"bytes"
	"context"
	"errors"
	"slices"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/storage/internal/rules"
)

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
