package bolt

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"slices"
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
		"text": {
			func(t *testing.T, path string) { check(t, os.WriteFile(path, []byte("[storage]\n"), 0)) }, storage.ErrDamaged,
		},
		"cut short":    {func(t *testing.T, path string) { check(t, os.Truncate(path, 3*4096)) }, storage.ErrDamaged},
		"a page wiped": {wipeALeaf, storage.ErrDamaged},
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

func wipeALeaf(t *testing.T, path string) {
	store := mustOpen(t, path)
	name := strings.Repeat("marker", 2000)
	_, err := store.ChangePlayer(t.Context(), "chat:1", "ann", func(p *storage.Player) error {
		p.Name = name
		return nil
	})
	check(t, errors.Join(err, store.Close()))
	data, err := os.ReadFile(path)
	check(t, err)
	size := os.Getpagesize()
	page := bytes.Index(data, []byte(name)) / size * size
	clear(data[page : page+size])
	check(t, os.WriteFile(path, data, 0))
}

func TestOneBadWriteSpoilsNoOtherInItsCommit(t *testing.T) {
	store := mustOpen(t, filepath.Join(t.TempDir(), "werewolf.db"))
	defer store.Close()
	put := func(name string, then func() error) *job {
		return &job{done: make(chan error, 1), do: func(tx *bbolt.Tx) error {
			return errors.Join(putPlayer(tx, storage.Player{Community: "chat:1", ID: name, Name: name}), then())
		}}
	}
	jobs := []*job{
		put("first", func() error { return nil }),
		put("fails", func() error { return errors.New("half done") }),
		put("panics", func() error { panic("half done") }),
		put("last", func() error { return nil }),
	}
	store.writer.commit(slices.Clone(jobs))
	for i, name := range []string{"first", "fails", "panics", "last"} {
		player, err := store.Player(t.Context(), "chat:1", name)
		check(t, err)
		if good := i == 0 || i == 3; (<-jobs[i].done == nil) != good || (player.Name == name) != good {
			t.Errorf("%s: stored %q", name, player.Name)
		}
	}
}

func TestASnapshotOpens(t *testing.T) {
	folder := t.TempDir()
	store := mustOpen(t, filepath.Join(folder, "werewolf.db"))
	defer store.Close()
	puzzle, err := store.AddPractice(t.Context(), storage.Puzzle{Community: "chat:1", Kind: "test"}, "general")
	check(t, err)
	var snapshot bytes.Buffer
	check(t, store.Snapshot(t.Context(), &snapshot))
	check(t, os.WriteFile(filepath.Join(folder, "copy.db"), snapshot.Bytes(), 0o600))
	restored := mustOpen(t, filepath.Join(folder, "copy.db"))
	defer restored.Close()
	_, err = restored.Puzzle(t.Context(), "chat:1", puzzle.ID)
	check(t, err)
}
