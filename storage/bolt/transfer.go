package bolt

import (
	"context"
	"errors"
	"iter"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/storage"
)

var errStopped = errors.New("the reader stopped")

// Export implements storage.Store.
func (s *Store) Export(ctx context.Context) iter.Seq2[storage.Record, error] {
	return func(yield func(storage.Record, error) bool) {
		err := s.read(ctx, func(tx *bbolt.Tx) (err error) {
			send := func(record storage.Record, decodeErr error) bool {
				if err = errors.Join(decodeErr, ctx.Err()); err == nil && !yield(record, nil) {
					err = errStopped
				}
				return err == nil
			}
			_ = exportTable(tx, communities, send, func(r *storage.Community) storage.Record { return storage.Record{Community: r} }) &&
				exportTable(tx, counters, send, func(r *storage.Counter) storage.Record { return storage.Record{Counter: r} }) &&
				exportTable(tx, channels, send, func(r *storage.Channel) storage.Record { return storage.Record{Channel: r} }) &&
				exportTable(tx, puzzles, send, func(r *storage.Puzzle) storage.Record { return storage.Record{Puzzle: r} }) &&
				exportTable(tx, players, send, func(r *storage.Player) storage.Record { return storage.Record{Player: r} }) &&
				exportTable(tx, plays, send, func(r *storage.Play) storage.Record { return storage.Record{Play: r} }) &&
				exportTable(tx, posts, send, func(r *storage.Post) storage.Record { return storage.Record{Post: r} })
			return err
		})
		if err != nil && !errors.Is(err, errStopped) {
			yield(storage.Record{}, err)
		}
	}
}

// exportTable reports whether to go on.
func exportTable[Row any](tx *bbolt.Tx, t table[Row], send func(storage.Record, error) bool, wrap func(*Row) storage.Record) bool {
	for _, data := range under(t.bucket(tx), nil) {
		if row, err := t.decode(data); !send(wrap(&row), err) {
			return false
		}
	}
	return true
}

// Import implements storage.Store. It bypasses the writer, which might read the records twice.
func (s *Store) Import(ctx context.Context, records iter.Seq2[storage.Record, error]) error {
	return s.db.Update(func(tx *bbolt.Tx) error {
		for _, name := range bucketNames() {
			if first, _ := tx.Bucket([]byte(name)).Cursor().First(); first != nil && name != metaBucket {
				return storage.ErrNotEmpty
			}
		}
		for record, err := range records {
			if err := errors.Join(err, ctx.Err()); err != nil {
				return err
			}
			if err := importRecord(tx, record); err != nil {
				return err
			}
		}
		return nil
	})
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
