package bolt

import (
	"context"
	"errors"
	"iter"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/storage"
)

// importBatch bounds a transaction. bbolt holds one in memory and splits no page before its end, so
// that its cost grows with the square of its size.
const importBatch = 4000

var errImporting = errors.New("an import is under way: try again when it has ended")

// Import implements storage.Store. It commits in batches, and sets importingKey meanwhile. That key
// refuses every other call, and tells Open to erase a partial import after a crash.
func (s *Store) Import(ctx context.Context, records iter.Seq2[storage.Record, error]) error {
	if err := s.db.Update(beginImport); err != nil {
		return err
	}
	if err := recovered(func() error { return s.importBatches(ctx, records) }); err != nil {
		return errors.Join(err, s.db.Update(undoImport))
	}
	return nil
}

func (s *Store) importBatches(ctx context.Context, records iter.Seq2[storage.Record, error]) error {
	next, stop := iter.Pull2(records)
	defer stop()
	for done := false; !done; {
		err := s.db.Update(func(tx *bbolt.Tx) error {
			// An export is in the order of the keys, so pages split in half would stay half empty.
			plays.bucket(tx).FillPercent = 0.9
			for range importBatch {
				record, err, more := next()
				if !more {
					done = true
					return tx.Bucket([]byte(metaBucket)).Delete([]byte(importingKey))
				}
				if err := errors.Join(err, ctx.Err()); err != nil {
					return err
				}
				if err := importRecord(tx, record); err != nil {
					return err
				}
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func isImporting(tx *bbolt.Tx) bool {
	meta := tx.Bucket([]byte(metaBucket))
	return meta != nil && meta.Get([]byte(importingKey)) != nil
}

func beginImport(tx *bbolt.Tx) error {
	if isImporting(tx) {
		return errImporting
	}
	for _, name := range bucketNames() {
		if first, _ := tx.Bucket([]byte(name)).Cursor().First(); first != nil && name != metaBucket {
			return storage.ErrNotEmpty
		}
	}
	return tx.Bucket([]byte(metaBucket)).Put([]byte(importingKey), []byte("yes"))
}

// undoImport empties a store whose import did not end, and leaves any other alone.
func undoImport(tx *bbolt.Tx) error {
	if !isImporting(tx) {
		return nil
	}
	for _, name := range bucketNames() {
		if err := tx.DeleteBucket([]byte(name)); err != nil {
			return err
		}
	}
	return createBuckets(tx)
}

func importRecord(tx *bbolt.Tx, r storage.Record) error {
	switch {
	case r.Community != nil:
		return putCommunity(tx, *r.Community, time.Time{})
	case r.Counter != nil:
		return counters.put(tx, in(r.Counter.Community), *r.Counter)
	case r.Channel != nil:
		return putChannel(tx, *r.Channel)
	case r.Puzzle != nil:
		return addPuzzle(tx, *r.Puzzle)
	case r.Player != nil:
		return putPlayer(tx, *r.Player)
	case r.Post != nil:
		return putPost(tx, *r.Post, time.Time{})
	case r.Play == nil:
		return errors.New("an empty record")
	}
	if err := plays.put(tx, playKey(r.Play.PlayKey), *r.Play); err != nil || r.Play.Credit == nil {
		return err
	}
	return addScores(tx, *r.Play)
}
