package archive

import (
	"context"
	"fmt"
	"runtime"
	"sync"

	"werewolf/bot"
	"werewolf/storage"
)

// bodyChecker solves an export's puzzles while the rest is being read, since that is most of an import's work.
type bodyChecker struct {
	queue   chan puzzleLine
	workers sync.WaitGroup
	// wait returns once every puzzle has been checked. None may be added after it.
	wait func()

	mu    sync.Mutex
	first *LineError
}

type puzzleLine struct {
	puzzle storage.Puzzle
	line   int
}

func startBodyChecker() *bodyChecker {
	b := &bodyChecker{queue: make(chan puzzleLine, 256)}
	for range runtime.GOMAXPROCS(0) {
		b.workers.Go(func() {
			for p := range b.queue {
				b.check(p)
			}
		})
	}
	b.wait = sync.OnceFunc(func() {
		close(b.queue)
		b.workers.Wait()
	})
	return b
}

func (b *bodyChecker) check(p puzzleLine) {
	err := bot.CheckPuzzle(context.Background(), p.puzzle)
	b.mu.Lock()
	defer b.mu.Unlock()
	if err != nil && (b.first == nil || p.line < b.first.Line) {
		b.first = &LineError{Line: p.line, Err: withCure(fmt.Errorf("the puzzle cannot be played, because %w", err))}
	}
}

// fault returns the earliest one found so far.
func (b *bodyChecker) fault() error {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.first == nil {
		return nil
	}
	return b.first
}
