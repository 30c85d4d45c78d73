package database

import (
	"bytes"
	"compress/gzip"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"go.etcd.io/bbolt"

	"werewolf/cmd/werewolf/internal/config"
	"werewolf/storage"
)

func TestOnlyOpenMigrates(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	packed, err := os.ReadFile("../../../../bot/testdata/bolt-format-1.db.gz")
	check(err)
	unpacked, err := gzip.NewReader(bytes.NewReader(packed))
	check(err)
	released, err := io.ReadAll(unpacked)
	check(err)
	ctx, folder := t.Context(), t.TempDir()
	place, backup := config.Storage{Path: filepath.Join(folder, "game.db")}, filepath.Join(folder, "backup.db")
	check(os.WriteFile(place.Path, released, 0o600))

	_, err = Check(ctx, place)
	check(err)
	_, err = Export(ctx, place, io.Discard)
	check(err)
	_, err = Backup(ctx, place, backup)
	check(err)
	if _, err := Import(ctx, place, "nothing", strings.NewReader("")); !errors.Is(err, storage.ErrNotEmpty) {
		t.Errorf("importing gave %v", err)
	}
	for _, path := range []string{place.Path, backup} {
		if data, err := os.ReadFile(path); !bytes.Equal(data, released) {
			t.Errorf("%s is not as the release wrote it (%v)", path, err)
		}
	}

	store, err := Open(ctx, place)
	check(err)
	check(store.Close())
	db, err := bbolt.Open(place.Path, 0, nil)
	check(err)
	defer db.Close()
	check(db.View(func(tx *bbolt.Tx) error {
		if string(tx.Bucket([]byte("meta")).Get([]byte("format"))) == "1" {
			t.Error("the opened file still has format 1")
		}
		return nil
	}))
}
