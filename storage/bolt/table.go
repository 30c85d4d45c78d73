package bolt

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"time"

	"go.etcd.io/bbolt"

	"werewolf/storage"
)

// table is a bucket of JSON records of one type.
type table[Record any] string

func (t table[Record]) bucket(tx *bbolt.Tx) *bbolt.Bucket { return tx.Bucket([]byte(t)) }

func (t table[Record]) decode(data []byte) (record Record, err error) {
	if err := json.Unmarshal(data, &record); err != nil {
		return record, fmt.Errorf("%w: a record in %s: %w", storage.ErrDamaged, string(t), err)
	}
	return record, nil
}

func (t table[Record]) get(tx *bbolt.Tx, k key) (record Record, err error) {
	data := t.bucket(tx).Get(k)
	if data == nil {
		return record, storage.ErrNotFound
	}
	return t.decode(data)
}

// getOr returns blank where there is no record.
func (t table[Record]) getOr(tx *bbolt.Tx, k key, blank Record) (Record, error) {
	record, err := t.get(tx, k)
	if errors.Is(err, storage.ErrNotFound) {
		return blank, nil
	}
	return record, err
}

func (t table[Record]) put(tx *bbolt.Tx, k key, record Record) error {
	data, err := json.Marshal(record)
	if err != nil {
		return err
	}
	return t.bucket(tx).Put(k, data)
}

// list returns the records whose keys start with prefix.
func (t table[Record]) list(tx *bbolt.Tx, prefix key) ([]Record, error) {
	var records []Record
	for _, data := range under(t.bucket(tx), prefix) {
		record, err := t.decode(data)
		if err != nil {
			return nil, err
		}
		records = append(records, record)
	}
	return records, nil
}

// under yields the entries whose keys start with prefix, each with the rest of its key. The bucket
// must not be changed meanwhile.
func under(bucket *bbolt.Bucket, prefix key) iter.Seq2[key, []byte] {
	return func(yield func(key, []byte) bool) {
		cursor := bucket.Cursor()
		for k, value := cursor.Seek(prefix); k != nil && bytes.HasPrefix(k, prefix); k, value = cursor.Next() {
			if !yield(k[len(prefix):], value) {
				return
			}
		}
	}
}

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
