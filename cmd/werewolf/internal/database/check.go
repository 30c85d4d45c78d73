package database

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"werewolf/cmd/werewolf/internal/config"
	"werewolf/storage/bolt"
	"werewolf/storage/postgres"
)

// Check fails if serve could not write to the store, or create it. Then it reads every record and counts them.
func Check(ctx context.Context, place config.Storage) (records int, err error) {
	if place.URL != "" {
		err = postgres.CheckWritable(ctx, place.URL)
	} else {
		err = checkWritable(ctx, place.Path)
	}
	if err != nil {
		return 0, err
	}
	err = Read(ctx, place, countInto(ctx, &records))
	return records, err
}

func checkWritable(ctx context.Context, path string) error {
	// Only a running bot knows whether this is still the file that it has open.
	if refusal, ok := errors.AsType[refusal](askServer(ctx, path, "/ping", io.Discard)); ok {
		return fmt.Errorf("%s: %w", path, refusal)
	}
	if err := refuseEmptyFile(path); err != nil {
		return err
	}
	onDisk := path
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist):
		onDisk = filepath.Dir(path)
		probe, err := os.CreateTemp(onDisk, ".werewolf-draft-")
		if err != nil {
			return fmt.Errorf("%s cannot be created (%w): create its folder for this user, or change storage.path", path, withoutPath(err))
		}
		_ = probe.Close()
		_ = os.Remove(probe.Name())
	case err == nil && info.Mode().IsRegular():
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return fmt.Errorf("%s cannot be written (%w): give it to the user who runs werewolf", path, withoutPath(err))
		}
		_ = file.Close()
	}
	if err := bolt.CheckSpace(onDisk); err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// isEmptyFile reports whether path is a file of 0 bytes: one made for a first run, or a game that was lost.
func isEmptyFile(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular() && info.Size() == 0
}

func refuseEmptyFile(path string) error {
	if isEmptyFile(path) {
		return fmt.Errorf("%s is empty (0 bytes): if it held a game, restore a backup; for a first run, delete it or run \"werewolf serve --new-game\"", path)
	}
	return nil
}

// StartInEmptyFile starts a game in a file of 0 bytes, and leaves any other store alone.
func StartInEmptyFile(place config.Storage) (started bool, err error) {
	if place.URL != "" || !isEmptyFile(place.Path) {
		return false, nil
	}
	store, err := bolt.Open(place.Path)
	if err != nil {
		return false, err
	}
	return true, store.Close()
}
