package bolt

import (
	"context"
	"errors"
	"iter"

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
	if t.bucket(tx) == nil {
		return true // OpenReadOnly has not migrated.
	}
	for _, data := range under(t.bucket(tx), nil) {
		if row, err := t.decode(data); !send(wrap(&row), err) {
			return false
		}
	}
	return true
}
