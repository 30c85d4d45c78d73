package bolt

import (
	"bytes"
	"time"

	"go.etcd.io/bbolt"
)

// dueIndex indexes a table by platform and due time, so that finding due records needs no scan of the table.
type dueIndex string

// move changes the due time of the record with key k. A zero time has no entry.
func (index dueIndex) move(tx *bbolt.Tx, platform string, k key, from, to time.Time) error {
	entry := func(due time.Time) key { return append(key(nil).text(platform).time(due), k...) }
	bucket := tx.Bucket([]byte(index))
	if !from.IsZero() && !from.Equal(to) {
		if err := bucket.Delete(entry(from)); err != nil {
			return err
		}
	}
	if to.IsZero() {
		return nil
	}
	return bucket.Put(entry(to), []byte{})
}

// due returns the keys of up to limit records whose time has come, earliest first.
func (index dueIndex) due(tx *bbolt.Tx, platform string, now time.Time, limit int) []key {
	first := key(nil).text(platform)
	end := first.time(now.Add(time.Nanosecond))
	var keys []key
	cursor := tx.Bucket([]byte(index)).Cursor()
	for entry, _ := cursor.Seek(first); entry != nil && bytes.Compare(entry, end) < 0 && len(keys) < limit; entry, _ = cursor.Next() {
		keys = append(keys, bytes.Clone(entry[len(end):]))
	}
	return keys
}
