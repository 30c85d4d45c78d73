package bolt

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"sync/atomic"
	"syscall"

	"go.etcd.io/bbolt"
)

const (
	// minFreeSpace is room for a few commits. The file is sparse, so its length promises none.
	minFreeSpace = 128 << 10
	// probeSize is more than a guess writes.
	probeSize = 64 << 10
	probeKey  = "probe"
)

// fileError is a fault of the database's file, with its cure.
type fileError struct{ summary, advice string }

func (e fileError) Error() string { return e.summary + ": " + e.advice }

// Summary names the fault in words that anyone may be shown.
func (e fileError) Summary() string { return e.summary }

const saveAdvice = `do not stop the bot yet: run "werewolf backup FILE", then stop it and run "werewolf restore FILE"`

var (
	errDiskFull = fileError{"the database's disk is full", "free some space"}
	errDeleted  = fileError{"the database file was deleted or moved", saveAdvice}
	errReplaced = fileError{"the database file was replaced", saveAdvice}
	errEmptied  = fileError{"the database file was emptied or overwritten", "stop the bot, and restore a backup"}
)

// fileGuard notices what other programs do to the open file.
type fileGuard struct {
	path string
	file *os.File
	// size is a length that the file has had. bbolt never shortens it.
	size atomic.Int64
	// emptied stays set, since whatever fills the file again is not what bbolt has in memory.
	emptied atomic.Bool
}

// open is bbolt's Options.OpenFile.
func (g *fileGuard) open(path string, flag int, mode os.FileMode) (file *os.File, err error) {
	if g.path, err = filepath.Abs(path); err != nil {
		return nil, err
	}
	g.file, err = os.OpenFile(path, flag, mode)
	return g.file, err
}

// checkLength must come before each transaction: reading a mapped page that was cut off ends the process.
func (g *fileGuard) checkLength() (fs.FileInfo, error) {
	known := g.size.Load()
	info, err := g.file.Stat()
	if err != nil {
		return nil, err
	}
	if info.Size() < known {
		g.emptied.Store(true)
	}
	if g.emptied.Load() {
		return nil, errEmptied
	}
	g.size.CompareAndSwap(known, info.Size())
	return info, nil
}

// checkPath fails if the next start would not find what is written now.
func (g *fileGuard) checkPath() error {
	held, err := g.checkLength()
	if err != nil {
		return err
	}
	switch named, err := os.Stat(g.path); {
	case errors.Is(err, fs.ErrNotExist):
		return errDeleted
	case err == nil && !os.SameFile(held, named):
		return errReplaced
	}
	return nil
}

// CheckSpace fails if the disk that holds a file or folder is known to have no room for a guess.
func CheckSpace(path string) error {
	if free, known := freeSpace(path); known && free < minFreeSpace {
		return errDiskFull
	}
	return nil
}

// Ping implements storage.Store. An empty commit writes and syncs, but needs no new page. So after
// a commit has failed, only a write that needs room shows that the fault is over.
func (s *Store) Ping(ctx context.Context) error {
	if err := CheckSpace(s.guard.path); err != nil {
		return err
	}
	if !s.writer.commitFailed.Swap(false) {
		return s.write(ctx, func(*bbolt.Tx) error { return nil })
	}
	err := s.write(ctx, func(tx *bbolt.Tx) error {
		return tx.Bucket([]byte(metaBucket)).Put([]byte(probeKey), make([]byte, probeSize))
	})
	if err == nil {
		err = s.write(ctx, func(tx *bbolt.Tx) error { return tx.Bucket([]byte(metaBucket)).Delete([]byte(probeKey)) })
	}
	if err != nil {
		s.writer.commitFailed.Store(true)
	}
	return err
}

// explainCommit names the cause of a commit that the system refused.
func explainCommit(err error) error {
	if errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT) {
		return fmt.Errorf("%w (%w)", errDiskFull, err)
	}
	if errno, ok := errors.AsType[syscall.Errno](err); ok {
		return fmt.Errorf("%w (%w)", fileError{
			"the database file cannot be written (" + errno.Error() + ")", "check its disk and the process's limits",
		}, err)
	}
	return err
}
