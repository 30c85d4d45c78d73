package database

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"time"

	"go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"werewolf/storage"
	"werewolf/storage/bolt"
)

// snapshot copies a bbolt file as of one moment and leaves it untouched, whether or not it is being served.
func snapshot(ctx context.Context, path string, w io.Writer) error {
	// The running bot comes first, since it still holds a file that was deleted or replaced.
	err := askServer(ctx, path, "/snapshot", w)
	if refusal, ok := errors.AsType[refusal](err); ok {
		return fmt.Errorf("%s: %w", path, refusal)
	} else if err == nil {
		return nil
	} else if !errors.Is(err, errNotServed) {
		return fmt.Errorf("could not copy %s from the running werewolf (%w): check the free space, and try again", path, withoutPath(err))
	}
	switch info, err := os.Stat(path); {
	case errors.Is(err, fs.ErrNotExist) || err == nil && info.Size() == 0:
		return fmt.Errorf("%s: %w: name the right one with --db or --config", path, ErrMissing)
	case err == nil && !info.Mode().IsRegular():
		return fmt.Errorf("%s is a folder or a device: name the database's file", path)
	}
	release, err := lockShared(path)
	if errors.Is(err, storage.ErrLocked) {
		return fmt.Errorf("%s: %w, which does not answer at %s: run this as the same user, or stop it first", path, err, socketPath(path))
	}
	defer release()
	file, err := os.Open(path)
	if err != nil {
		return fmt.Errorf("cannot read %s (%w): run this as the user who runs werewolf", path, withoutPath(err))
	}
	defer file.Close()
	_, err = io.Copy(w, file)
	return err
}

// lockShared takes a shared lock on a file until release is called, or fails with storage.ErrLocked.
// A file that bbolt cannot open has no writer, and is not locked.
func lockShared(path string) (release func(), err error) {
	db, err := bbolt.Open(path, 0, &bbolt.Options{ReadOnly: true, Timeout: time.Second})
	if err == nil {
		return func() { _ = db.Close() }, nil
	}
	if errors.Is(err, bolterrors.ErrTimeout) {
		return nil, storage.ErrLocked
	}
	return func() {}, nil
}

// isBolt looks for the magic number in a bbolt file's first page.
func isBolt(path string) bool {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return false
	}
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	var magic [4]byte
	_, err = file.ReadAt(magic[:], 16)
	return err == nil && binary.NativeEndian.Uint32(magic[:]) == 0xED0CDAED
}

// readCopy opens a copy, since opening a store writes to its file.
func readCopy(ctx context.Context, path string, read func(storage.Store) error) error {
	scratch, err := os.CreateTemp("", "werewolf-copy-")
	if err != nil {
		return fmt.Errorf("there is nowhere to copy the database (%w): set TMPDIR to a folder that this user can write", err)
	}
	defer os.Remove(scratch.Name())
	if err := errors.Join(snapshot(ctx, path, scratch), scratch.Close()); err != nil {
		return err
	}
	return useFile(bolt.Open, scratch.Name(), path, func(store storage.Store) error {
		// Remove it now, since a closed pipe ends the process without running defers. Windows refuses,
		// and so keeps the copy until the deferred call.
		_ = os.Remove(scratch.Name())
		return read(store)
	})
}

// useFile opens a database, which may be a copy. Its errors name the original.
func useFile(open func(string) (*bolt.Store, error), path, original string, use func(storage.Store) error) error {
	store, err := open(path)
	if err == nil {
		err = errors.Join(use(store), store.Close())
	}
	switch {
	case errors.Is(err, storage.ErrNewer):
		return fmt.Errorf("%s: %w: upgrade werewolf", original, storage.ErrNewer)
	case errors.Is(err, storage.ErrDamaged):
		return fmt.Errorf("%s: %w: restore a sound backup", original, storage.ErrDamaged)
	}
	return err
}
