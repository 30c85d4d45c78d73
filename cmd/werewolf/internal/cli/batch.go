package cli

import (
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"math/rand/v2"
	"runtime"
	"sync"

	"werewolf/engine"
	"werewolf/engine/grid"
	"werewolf/engine/template"
)

// batch is a run of puzzles to generate.
type batch struct {
	config engine.Config
	seed   uint64
	count  int
	isGrid bool // a grid uses only the difficulty of config

	template *template.Template // if set, it takes the place of config
}

func (b batch) printable(ctx context.Context, seed uint64) (printable, error) {
	if b.template != nil {
		puzzle, err := b.template.Generate(ctx, seed)
		return withAnswers{puzzle}, err
	}
	if b.isGrid {
		return grid.Generate(ctx, b.config.Difficulty, seed)
	}
	return b.puzzle(ctx, seed)
}

func (b batch) puzzle(ctx context.Context, seed uint64) (*engine.Verified, error) {
	puzzle, err := engine.Generate(ctx, b.config, seed)
	if settingErr, ok := errors.AsType[*engine.SettingError](err); ok {
		return nil, fmt.Errorf("--%s: %w", settingErr.Setting, err)
	}
	return puzzle, err
}

func (b batch) saveCache() error {
	if err := b.config.Cache.Save(); err != nil {
		return fmt.Errorf("--cache: %w", err)
	}
	return nil
}

// aheadPerCore lets the other cores work on while one is held by a slow puzzle.
const aheadPerCore = 32

// stream builds count items on all cores and delivers them in order, until the
// first error. Each item has its own seed, so the cores do not change the result.
// deliver is told whether the next item is ready too. Only a fixed number of
// items is ever held, and none is still being built when stream returns.
func stream[T any](ctx context.Context, seed uint64, count int,
	build func(ctx context.Context, seed uint64) (T, error), deliver func(item T, nextIsReady bool) error,
) error {
	type job struct {
		seed uint64
		item T
		err  error
		done chan struct{}
	}
	cores := runtime.GOMAXPROCS(0)
	window := min(count, cores*aheadPerCore)
	jobs, inOrder := make(chan *job, window), make(chan *job, window)

	ctx, cancel := context.WithCancel(ctx)
	var workers sync.WaitGroup
	defer workers.Wait()
	defer close(jobs)
	defer cancel()
	for range min(cores, count) {
		workers.Go(func() {
			for j := range jobs {
				if j.err = ctx.Err(); j.err == nil {
					j.item, j.err = build(ctx, j.seed)
				}
				close(j.done)
			}
		})
	}

	// Counting up from the seed would give neighbouring seeds nearly the same batch.
	var key [32]byte
	binary.LittleEndian.PutUint64(key[:], seed)
	seeds, unstarted := rand.NewChaCha8(key), count
	take := func() *job {
		for ; unstarted > 0 && len(inOrder) < window; unstarted-- {
			j := &job{seed: seeds.Uint64(), done: make(chan struct{})}
			inOrder <- j
			jobs <- j
		}
		if len(inOrder) == 0 {
			return nil
		}
		return <-inOrder
	}
	for j := take(); j != nil; {
		<-j.done
		if j.err != nil {
			return j.err
		}
		next := take()
		if err := deliver(j.item, next != nil && isClosed(next.done)); err != nil {
			return err
		}
		j = next
	}
	return nil
}

func isClosed(done <-chan struct{}) bool {
	select {
	case <-done:
		return true
	default:
		return false
	}
}
