package play

import (
	"context"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// Reveal ends the caller's game of a closed daily, so that they may see its answer. It leaves a
// game that is under way unfinished. It is no visit: typed commands stay with the puzzle they were on.
func (g Game) Reveal(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Turn, error) {
	return g.Store.TakeTurn(ctx, c.PlayKey(p.ID()), func(turn *storage.Turn) error {
		if !hasMoved(turn.Play) && !IsScoring(*turn) {
			turn.Play.Outcome = storage.GaveUp
		}
		return nil
	})
}
