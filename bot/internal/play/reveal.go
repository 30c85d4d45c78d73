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
		updateGrace(turn, c.Now)
		if !hasMoved(turn.Play) && !IsScoring(*turn) {
			turn.Play.Outcome = storage.GaveUp
		}
		return nil
	})
}

// isOnlyRevealed reports whether all that a player did with a closed daily was to see its answer.
func isOnlyRevealed(play storage.Play) bool {
	return play.Outcome == storage.GaveUp && !play.Counts && play.Revision == 0 && play.Hints == 0 && len(play.Guesses) == 0
}
