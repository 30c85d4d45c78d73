package bot

import (
	"context"
	"time"
)

const (
	practiceLife = 30 * 24 * time.Hour
	pruneEvery   = time.Hour
	// pruneBatch keeps each write short, so that guesses never wait long behind one.
	pruneBatch = 100
)

func (b *Bot) keepPruning(ctx context.Context) {
	ticker := time.NewTicker(pruneEvery)
	defer ticker.Stop()
	for {
		if err := safely(func() error { return b.prune(ctx) }); err != nil && ctx.Err() == nil {
			b.log.Warn("old practice puzzles were not pruned", "error", err)
		}
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
	}
}

func (b *Bot) prune(ctx context.Context) error {
	for {
		if pruned, err := b.store.Prune(ctx, b.now().Add(-practiceLife), pruneBatch); err != nil || pruned < pruneBatch {
			return err
		}
	}
}
