package bolt

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"go.etcd.io/bbolt"
	bolterrors "go.etcd.io/bbolt/errors"
)

const maxBatch = 512

// writer commits together all the writes that arrive during the previous commit, so that they share
// its syncs. Unlike bbolt's Batch it never delays a write, and a declined job does not roll the others back.
type writer struct {
	db      *bbolt.DB
	jobs    chan *job
	stop    func()
	stopped chan struct{}
	guard   *fileGuard
	// commitFailed is set by a failed commit, and cleared by Ping.
	commitFailed atomic.Bool
}

type job struct {
	do   func(*bbolt.Tx) error
	err  error
	done chan error
}

// declined is the error of a job that has written nothing, and so needs no rollback.
type declined struct{ error }

func startWriter(db *bbolt.DB, guard *fileGuard) *writer {
	w := &writer{db: db, guard: guard, jobs: make(chan *job), stopped: make(chan struct{})}
	stopping := make(chan struct{})
	w.stop = sync.OnceFunc(func() {
		close(stopping)
		<-w.stopped
	})
	go func() {
		defer close(w.stopped)
		for {
			select {
			case first := <-w.jobs:
				w.commit(w.gather(first))
			case <-stopping:
				return
			}
		}
	}()
	return w
}

func (w *writer) gather(first *job) []*job {
	batch := []*job{first}
	for len(batch) < maxBatch {
		select {
		case next := <-w.jobs:
			batch = append(batch, next)
		default:
			return batch
		}
	}
	return batch
}

// commit runs the batch again without any job that fails halfway.
func (w *writer) commit(batch []*job) {
	for len(batch) > 0 {
		failed := -1
		err := recovered(func() error {
			if err := w.guard.checkPath(); err != nil {
				return err
			}
			return w.db.Update(func(tx *bbolt.Tx) error {
				if isImporting(tx) {
					return errImporting
				}
				for i, job := range batch {
					job.err = recovered(func() error { return job.do(tx) })
					if refusal, ok := errors.AsType[declined](job.err); ok {
						job.err = refusal.error
					} else if job.err != nil {
						failed = i
						return job.err
					}
				}
				return nil
			})
		})
		if failed >= 0 {
			batch[failed].done <- err
			batch = slices.Delete(batch, failed, failed+1)
			continue
		}
		if err != nil {
			w.commitFailed.Store(true)
			err = explainCommit(err)
		}
		for _, job := range batch {
			if err != nil {
				job.err = err
			}
			job.done <- job.err
		}
		return
	}
}

// recovered keeps one caller's panic from ending the goroutine that writes for all.
func recovered(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("panic: %v\n%s", cause, debug.Stack())
		}
	}()
	return do()
}

// write returns once do has been committed. Its context can end the wait in the queue, but not a
// write that has started, so that the result is always known.
func (s *Store) write(ctx context.Context, do func(*bbolt.Tx) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	job := &job{do: do, done: make(chan error, 1)}
	select {
	case s.writer.jobs <- job:
		return <-job.done
	case <-s.writer.stopped:
		return bolterrors.ErrDatabaseNotOpen
	case <-ctx.Done():
		return ctx.Err()
	}
}
