// Package database opens the configured store, and copies it in and out.
package database

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"werewolf/cmd/werewolf/internal/archive"
	"werewolf/cmd/werewolf/internal/config"
	"werewolf/storage"
	"werewolf/storage/bolt"
	"werewolf/storage/postgres"
)

// ErrMissing means that nothing has been stored at the place yet.
var ErrMissing = errors.New("no game is stored there")

// Open opens the store, or creates it.
func Open(ctx context.Context, place config.Storage) (storage.Store, error) {
	if place.URL != "" {
		return postgres.Open(ctx, place.URL)
	}
	return bolt.Open(place.Path)
}

// read calls use with a store that already exists, and changes nothing in it.
func read(ctx context.Context, place config.Storage, use func(storage.Store) error) error {
	if place.URL == "" {
		return readCopy(ctx, place.Path, use)
	}
	return readPostgres(ctx, place.URL, use)
}

// Check reads every record and counts them. It also fails if serve could not write to a bbolt
// file, or create it.
func Check(ctx context.Context, place config.Storage) (records int, err error) {
	err = read(ctx, place, countInto(ctx, &records))
	switch {
	case place.URL != "":
	case errors.Is(err, ErrMissing):
		probe, err := os.CreateTemp(filepath.Dir(place.Path), ".werewolf-draft-")
		if err != nil {
			return 0, fmt.Errorf("%s cannot be created (%w): create its folder for this user, or change storage.path", place.Path, withoutPath(err))
		}
		_ = probe.Close()
		_ = os.Remove(probe.Name())
	case err == nil:
		file, err := os.OpenFile(place.Path, os.O_WRONLY, 0)
		if err != nil {
			return 0, fmt.Errorf("%s cannot be written (%w): give it to the user who runs werewolf", place.Path, withoutPath(err))
		}
		_ = file.Close()
	}
	return records, err
}

func countInto(ctx context.Context, records *int) func(storage.Store) error {
	return func(store storage.Store) error {
		for _, err := range store.Export(ctx) {
			if err != nil {
				return err
			}
			*records++
		}
		return nil
	}
}

// Export writes every record as JSON Lines, and counts them.
func Export(ctx context.Context, place config.Storage, w io.Writer) (records int, err error) {
	err = read(ctx, place, func(store storage.Store) (err error) {
		records, err = archive.Write(w, store.Export(ctx))
		return err
	})
	return records, err
}

// ExportFile is Export into a file that appears whole or not at all.
func ExportFile(ctx context.Context, place config.Storage, file string) (records int, err error) {
	if isBolt(file) {
		return 0, fmt.Errorf("%s is a database, and an export would overwrite it: name another file", file)
	}
	err = writeOutput(place, file, func(temp *os.File) (err error) {
		records, err = Export(ctx, place, temp)
		return err
	})
	return records, err
}

// Backup writes a copy of a bbolt file in which every record has been read back, or an export of PostgreSQL.
func Backup(ctx context.Context, place config.Storage, file string) (records int, err error) {
	if place.URL != "" {
		return ExportFile(ctx, place, file)
	}
	err = writeOutput(place, file, func(temp *os.File) error {
		if err := snapshot(ctx, place.Path, temp); err != nil {
			return err
		}
		// The copy keeps its format, so that the release which wrote the game can restore it.
		return useFile(bolt.OpenReadOnly, temp.Name(), place.Path, countInto(ctx, &records))
	})
	return records, err
}

func writeOutput(place config.Storage, file string, fill func(*os.File) error) error {
	if place.URL == "" && (sameFile(file, place.Path) || sameFile(file, socketPath(place.Path))) {
		return fmt.Errorf("%s is the database itself: name another file", file)
	}
	if isBolt(file) {
		release, err := lockShared(file)
		if err != nil {
			return fmt.Errorf("%s: %w: name another file", file, err)
		}
		release()
	}
	return writeAtomically(file, fill)
}
