package bolt

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.etcd.io/bbolt"

	"werewolf/storage"
	"werewolf/storage/internal/conformance"
)

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func mustOpen(t testing.TB, path string) *Store {
	t.Helper()
	store, err := Open(path)
	check(t, err)
	return store
}

func TestConformance(t *testing.T) {
	conformance.Run(t, func(t *testing.T) func() storage.Store {
		path := filepath.Join(t.TempDir(), "werewolf.db")
		return func() storage.Store { return mustOpen(t, path) }
	})
}

func TestRefusedFilesAreUntouched(t *testing.T) {
	edit := func(change func(*bbolt.Tx) error) func(*testing.T, string) {
		return func(t *testing.T, path string) {
			db, err := bbolt.Open(path, 0, nil)
			check(t, err)
			check(t, errors.Join(db.Update(change), db.Close()))
		}
	}
	for name, test := range map[string]struct {
		spoil func(*testing.T, string)
		want  error
	}{
		"newer": {edit(func(tx *bbolt.Tx) error {
			return tx.Bucket([]byte(metaBucket)).Put([]byte(formatKey), []byte("999"))
		}), storage.ErrNewer},
		"another program's": {edit(func(tx *bbolt.Tx) error { return tx.DeleteBucket([]byte(metaBucket)) }), storage.ErrDamaged},
		"text":              {func(t *testing.T, path string) { check(t, os.WriteFile(path, []byte("[storage]\n"), 0)) }, storage.ErrDamaged},
		"cut short":         {func(t *testing.T, path string) { check(t, os.Truncate(path, 3*4096)) }, storage.ErrDamaged},
		"locked": {func(t *testing.T, path string) {
			holder := mustOpen(t, path)
			t.Cleanup(func() { check(t, holder.Close()) })
		}, storage.ErrLocked},
	} {
		t.Run(name, func(t *testing.T) {
			path := filepath.Join(t.TempDir(), "werewolf.db")
			check(t, mustOpen(t, path).Close())
			test.spoil(t, path)
			before, err := os.ReadFile(path)
			check(t, err)
			if _, err := Open(path); !errors.Is(err, test.want) || !strings.Contains(err.Error(), path) {
				t.Errorf("got %v, want %v with the file's name", err, test.want)
			}
			if after, err := os.ReadFile(path); err != nil || !bytes.Equal(before, after) {
				t.Errorf("the file was changed (%v)", err)
			}
		})
	}
}
