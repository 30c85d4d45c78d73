package bolt

import (
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"testing"

	"werewolf/storage"
)

func countRecords(t *testing.T, store *Store) (count int) {
	t.Helper()
	for _, err := range store.Export(t.Context()) {
		check(t, err)
		count++
	}
	return count
}

func TestImportOfSeveralBatchesIsAllOrNothing(t *testing.T) {
	const size = importBatch + 1
	path, crashed := filepath.Join(t.TempDir(), "live.db"), filepath.Join(t.TempDir(), "crashed.db")
	store, err := Open(path)
	check(t, err)
	defer store.Close()
	importThen := func(last func() error) error {
		return store.Import(t.Context(), func(yield func(storage.Record, error) bool) {
			for i := range size {
				if !yield(storage.Record{Player: &storage.Player{Community: "chat:1", ID: strconv.Itoa(i)}}, nil) {
					return
				}
			}
			if err := last(); err != nil {
				yield(storage.Record{}, err)
			}
		})
	}

	broken := errors.New("a broken line")
	err = importThen(func() error {
		if _, err := store.Player(t.Context(), "chat:1", "0"); !errors.Is(err, errImporting) {
			t.Errorf("a read in mid-import gave %v", err)
		}
		// The file as a crash would leave it. No page of the open transaction is written yet.
		data, err := os.ReadFile(path)
		return errors.Join(broken, err, os.WriteFile(crashed, data, 0o600))
	})
	if left := countRecords(t, store); !errors.Is(err, broken) || left != 0 {
		t.Errorf("a failed import gave %v, and left %d records", err, left)
	}

	reopened, err := Open(crashed)
	check(t, err)
	defer reopened.Close()
	if left := countRecords(t, reopened); left != 0 {
		t.Errorf("a crashed import left %d records", left)
	}

	check(t, importThen(func() error { return nil }))
	if got := countRecords(t, store); got != size {
		t.Errorf("a second try stored %d records, want %d", got, size)
	}
}
