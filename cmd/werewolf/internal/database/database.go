// Package database opens the configured store, and copies it in and out.
package database

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"

	"werewolf/cmd/werewolf/internal/archive"
	"werewolf/cmd/werewolf/internal/config"
	"werewolf/storage"
	"werewolf/storage/bolt"
	"werewolf/storage/postgres"
)

// ErrMissing means that nothing has been stored at the place yet.
var ErrMissing = errors.New("no game is stored there")

// Open opens the store for serving, or creates it. It does not start a game where one may have been lost.
func Open(ctx context.Context, place config.Storage) (storage.Store, error) {
	if place.URL == "" {
		if err := refuseEmptyFile(place.Path); err != nil {
			return nil, err
		}
		if _, err := os.Stat(place.Path); err != nil && isServed(ctx, place.Path) {
			return nil, fmt.Errorf(`%s was deleted, but %w: save its game with "werewolf backup FILE"`, place.Path, storage.ErrLocked)
		}
	}
	return open(ctx, place)
}

func open(ctx context.Context, place config.Storage) (storage.Store, error) {
	if place.URL != "" {
		return postgres.Open(ctx, place.URL)
	}
	return bolt.Open(place.Path)
}

// Read calls use with a store that already exists, and changes nothing in it.
func Read(ctx context.Context, place config.Storage, use func(storage.Store) error) error {
	if place.URL == "" {
		return readCopy(ctx, place.Path, use)
	}
	return readPostgres(ctx, place.URL, use)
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
	err = Read(ctx, place, func(store storage.Store) (err error) {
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

// UseScratch calls use with an empty store, which is deleted afterwards.
func UseScratch(use func(storage.Store) error) error {
	scratch, err := os.CreateTemp("", "werewolf-scratch-")
	if err != nil {
		return fmt.Errorf("there is nowhere to keep a temporary game (%w): set TMPDIR to a folder that this user can write", err)
	}
	defer os.Remove(scratch.Name())
	_ = scratch.Close()
	return useFile(bolt.Open, scratch.Name(), scratch.Name(), use)
}

func readPostgres(ctx context.Context, url string, use func(storage.Store) error) error {
	store, err := postgres.OpenReadOnly(ctx, url)
	if errors.Is(err, storage.ErrNotFound) {
		return fmt.Errorf("PostgreSQL: %w: name the right one with --db or --config", ErrMissing)
	} else if err != nil {
		return err
	}
	return errors.Join(use(store), store.Close())
}
