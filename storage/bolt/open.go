// Package bolt is the default store: one bbolt file, used by one process.
package bolt

import (
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"strconv"
	"time"

	"go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"

	"werewolf/storage"
	"werewolf/storage/internal/sealed"
)

const (
	format = 3
	// lockWait gives a process that is stopping the time to let go of the file.
	lockWait = time.Second
)

// Store is a storage.Store in a bbolt file.
type Store struct {
	sealed.Seal
	db     *bbolt.DB
	guard  *fileGuard
	writer *writer
}

var _ storage.Store = (*Store)(nil)

// Open opens the database at path, or creates it, and migrates an older format in one transaction.
// A file that is locked, damaged or from a newer release is refused untouched.
func Open(path string) (*Store, error) {
	if err := checkFile(path); err != nil {
		return nil, withAdvice(path, err)
	}
	guard := new(fileGuard)
	// Every commit writes the list of free pages, and the other type of list has to be sorted for that.
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{
		Timeout: lockWait, FreelistType: bbolt.FreelistArrayType, InitialMmapSize: initialMmapSize(), OpenFile: guard.open,
	})
	if err != nil {
		return nil, withAdvice(path, err)
	}
	err = db.Update(func(tx *bbolt.Tx) error {
		if err := createBuckets(tx); err != nil {
			return err
		}
		return undoImport(tx)
	})
	if err != nil {
		return nil, errors.Join(withAdvice(path, err), db.Close())
	}
	return newStore(db, guard), nil
}

// OpenReadOnly opens an existing database for Export, and leaves it as it is, in its own format.
func OpenReadOnly(path string) (*Store, error) {
	if err := checkFile(path); err != nil {
		return nil, withAdvice(path, err)
	}
	guard := new(fileGuard)
	db, err := bbolt.Open(path, 0, &bbolt.Options{Timeout: lockWait, ReadOnly: true, OpenFile: guard.open})
	if err != nil {
		return nil, withAdvice(path, err)
	}
	return newStore(db, guard), nil
}

func newStore(db *bbolt.DB, guard *fileGuard) *Store {
	_, _ = guard.checkLength() // This notes the length. A fault shows at the first use.
	return &Store{db: db, guard: guard, writer: startWriter(db, guard)}
}

// initialMmapSize reserves address space, since writers wait for a running Snapshot or Export whenever the
// map has to grow. Windows would make the file that large, and 32 bits have no room.
func initialMmapSize() int {
	if runtime.GOOS == "windows" || strconv.IntSize == 32 {
		return 0
	}
	return 1 << 30
}

// Close implements storage.Store.
func (s *Store) Close() error {
	s.writer.stop()
	return s.db.Close()
}

// Snapshot writes a consistent copy of the database file, while the store stays in use.
func (s *Store) Snapshot(ctx context.Context, w io.Writer) error {
	return s.read(ctx, func(tx *bbolt.Tx) error {
		_, err := tx.WriteTo(w)
		return err
	})
}

// checkFile checks an existing file read-only, since opening it for writing may already change it.
func checkFile(path string) (err error) {
	info, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return nil
	case err != nil:
		return err
	case info.IsDir():
		return errors.New("it is a folder")
	case info.Size() == 0:
		return nil
	}
	// bbolt panics on a broken page, and faults on one past the end of the file.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		if recover() != nil {
			err = storage.ErrDamaged
		}
	}()
	db, err := bbolt.Open(path, 0, &bbolt.Options{Timeout: lockWait, ReadOnly: true, PreLoadFreelist: true})
	if errors.Is(err, bolterrors.ErrTimeout) || errors.Is(err, fs.ErrPermission) {
		return err
	} else if err != nil {
		return storage.ErrDamaged
	}
	defer db.Close()
	return db.View(func(tx *bbolt.Tx) error {
		if tx.Size() > info.Size() {
			return storage.ErrDamaged
		}
		if err := checkFormat(tx); err != nil {
			return err
		}
		// Visiting every page makes a broken one show now, before anything is written.
		return tx.ForEach(func(_ []byte, bucket *bbolt.Bucket) error {
			return bucket.ForEach(func(_, _ []byte) error { return nil })
		})
	})
}

func checkFormat(tx *bbolt.Tx) error {
	if name, _ := tx.Cursor().First(); name == nil {
		return nil
	}
	meta := tx.Bucket([]byte(metaBucket))
	if meta == nil {
		return storage.ErrDamaged
	}
	version, err := strconv.Atoi(string(meta.Get([]byte(formatKey))))
	switch {
	case err != nil || version < 1:
		return storage.ErrDamaged
	case version > format:
		return fmt.Errorf("%w (its format is %d, and this release reads up to %d)", storage.ErrNewer, version, format)
	}
	return nil
}

// createBuckets is also the whole migration, since formats differ only by buckets and optional fields.
func createBuckets(tx *bbolt.Tx) error {
	indexed := tx.Bucket([]byte(channelIndexBucket)) != nil
	for _, name := range bucketNames() {
		if _, err := tx.CreateBucketIfNotExists([]byte(name)); err != nil {
			return err
		}
	}
	if !indexed {
		if err := buildChannelIndex(tx); err != nil {
			return err
		}
	}
	return tx.Bucket([]byte(metaBucket)).Put([]byte(formatKey), []byte(strconv.Itoa(format)))
}

func withAdvice(path string, err error) error {
	switch {
	case errors.Is(err, bolterrors.ErrTimeout):
		return fmt.Errorf("%s: %w: stop the other werewolf, or use another file", path, storage.ErrLocked)
	case errors.Is(err, storage.ErrNewer):
		return fmt.Errorf("%s: %w: upgrade werewolf; the file is unchanged", path, err)
	case errors.Is(err, storage.ErrDamaged):
		return fmt.Errorf("%s: %w: restore a backup, or use another file; this one is unchanged", path, err)
	case errors.Is(explainCommit(err), errDiskFull):
		return fmt.Errorf("%s: %w", path, errDiskFull)
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("%s: its folder does not exist: create the folder, or use another file", path)
	}
	if pathErr := (*fs.PathError)(nil); errors.As(err, &pathErr) {
		err = pathErr.Err
	}
	return fmt.Errorf("%s: cannot open the database: %w: name a file that this user can write", path, err)
}

func (s *Store) read(ctx context.Context, do func(*bbolt.Tx) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if _, err := s.guard.checkLength(); err != nil {
		return err
	}
	return s.db.View(func(tx *bbolt.Tx) error {
		if isImporting(tx) {
			return errImporting
		}
		return do(tx)
	})
}

// get is read for a function that returns a value.
func get[T any](ctx context.Context, s *Store, find func(*bbolt.Tx) (T, error)) (value T, err error) {
	err = s.read(ctx, func(tx *bbolt.Tx) (err error) {
		value, err = find(tx)
		return err
	})
	return value, err
}
