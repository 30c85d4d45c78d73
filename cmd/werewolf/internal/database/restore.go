package database

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"time"

	"werewolf/cmd/werewolf/internal/archive"
	"werewolf/cmd/werewolf/internal/config"
	"werewolf/storage"
	"werewolf/storage/bolt"
)

var errNotEmpty = fmt.Errorf("%w, and is unchanged: name a new, empty one with --db, storage.path or storage.url", storage.ErrNotEmpty)

// Import fills an empty store with all of an export, or with none of it. name is what errors call the export.
func Import(ctx context.Context, place config.Storage, name string, export io.Reader) (records int, err error) {
	_, err = os.Lstat(place.Path)
	created := place.URL == "" && errors.Is(err, fs.ErrNotExist)
	store, err := openEmpty(ctx, place)
	if err != nil {
		return 0, err
	}
	records, err = fill(ctx, store, name, archive.Read(export))
	closeErr := store.Close()
	if err != nil && created {
		_ = os.Remove(place.Path)
	} else if created {
		giveToFolderOwner(place.Path)
	}
	return records, errors.Join(err, closeErr)
}

// openEmpty refuses a store that holds a game before Open can migrate it. Open reports any other fault.
func openEmpty(ctx context.Context, place config.Storage) (storage.Store, error) {
	var hasRecords bool
	look := func(store storage.Store) error {
		for _, err := range store.Export(ctx) {
			hasRecords = err == nil
			break
		}
		return nil
	}
	if place.URL != "" {
		_ = readPostgres(ctx, place.URL, look)
	} else if isBolt(place.Path) {
		_ = useFile(bolt.OpenReadOnly, place.Path, place.Path, look)
	}
	if hasRecords {
		return nil, errNotEmpty
	}
	return open(ctx, place)
}

// ImportFile is Import from a file.
func ImportFile(ctx context.Context, place config.Storage, file string) (records int, err error) {
	export, err := openInput(file)
	if err != nil {
		return 0, err
	}
	defer export.Close()
	return Import(ctx, place, file, export)
}

func openInput(file string) (*os.File, error) {
	if info, err := os.Stat(file); err == nil && info.IsDir() {
		return nil, fmt.Errorf("%s is a folder: name a file", file)
	}
	input, err := os.Open(file)
	if err != nil {
		return nil, fmt.Errorf("cannot read %s (%w): check its name", file, withoutPath(err))
	}
	return input, nil
}

func fill(ctx context.Context, store storage.Store, name string, records iter.Seq2[storage.Record, error]) (count int, err error) {
	err = store.Import(ctx, func(yield func(storage.Record, error) bool) {
		for record, err := range records {
			count++
			if !yield(record, err) {
				return
			}
		}
	})
	if lineErr, ok := errors.AsType[*archive.LineError](err); ok {
		return 0, fmt.Errorf("%s, %w; nothing was imported", name, lineErr)
	}
	if errors.Is(err, storage.ErrNotEmpty) {
		return 0, errNotEmpty
	}
	return count, err
}

// Restore puts a backup or an export in the store's place, once all of it has been read. It returns
// the name under which the old bbolt file is kept, if there was one. PostgreSQL must be empty.
func Restore(ctx context.Context, place config.Storage, file string) (records int, kept string, err error) {
	if place.URL != "" {
		records, err = restoreToPostgres(ctx, place, file)
		return records, "", err
	}
	if sameFile(file, place.Path) {
		return 0, "", fmt.Errorf("%s is the database itself: name a backup", file)
	}
	if err := checkStopped(ctx, place.Path); err != nil {
		return 0, "", err
	}
	err = writeAtomically(place.Path, func(temp *os.File) (err error) {
		if records, err = buildDatabase(ctx, temp, file); err != nil {
			return err
		}
		// Reading a large backup leaves time for a serve to start.
		if err := checkStopped(ctx, place.Path); err != nil {
			return err
		}
		if err := inheritAccess(temp.Name(), place.Path); err != nil {
			return err
		}
		kept, err = keepOld(resolve(place.Path))
		return err
	})
	return records, kept, err
}

func restoreToPostgres(ctx context.Context, place config.Storage, file string) (records int, err error) {
	if !isBolt(file) {
		return ImportFile(ctx, place, file)
	}
	err = readCopy(ctx, file, func(backup storage.Store) error {
		store, err := openEmpty(ctx, place)
		if err != nil {
			return err
		}
		records, err = fill(ctx, store, file, backup.Export(ctx))
		return errors.Join(err, store.Close())
	})
	return records, err
}

func checkStopped(ctx context.Context, path string) error {
	// A bot whose file was deleted or replaced holds no lock on the path.
	if isServed(ctx, path) {
		return fmt.Errorf("%s: %w: stop werewolf, then restore", path, storage.ErrLocked)
	}
	release, err := lockShared(path)
	if err != nil {
		return fmt.Errorf("%s: %w: stop werewolf, then restore", path, err)
	}
	release()
	// A file that we cannot open may be in use without our seeing its lock.
	file, err := os.Open(path)
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	} else if err != nil {
		return fmt.Errorf("cannot read %s (%w): run this as the user who runs werewolf", path, withoutPath(err))
	}
	return file.Close()
}

// buildDatabase makes temp a checked database with the contents of file.
func buildDatabase(ctx context.Context, temp *os.File, file string) (records int, err error) {
	if !isBolt(file) {
		return ImportFile(ctx, config.Storage{Path: temp.Name()}, file)
	}
	if err := snapshot(ctx, file, temp); err != nil {
		return 0, err
	}
	err = useFile(bolt.Open, temp.Name(), file, countInto(ctx, &records))
	return records, err
}

// keepOld gives the file a second name, so that the path has a database even after a crash.
func keepOld(path string) (kept string, err error) {
	if _, err := os.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return "", nil
	}
	stem := path + ".before-" + time.Now().UTC().Format("20060102-150405")
	kept = stem
	for n := 2; ; n++ {
		switch err := os.Link(path, kept); {
		case err == nil:
			return kept, nil
		case !errors.Is(err, fs.ErrExist):
			return kept, os.Rename(path, kept) // The file system has no links.
		}
		kept = fmt.Sprintf("%s-%d", stem, n)
	}
}
