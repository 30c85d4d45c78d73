package bot

import (
	"context"

	"werewolf/bot/internal/panics"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// CheckPuzzle says why a stored puzzle could not be played, if it could not. It needs no templates,
// since a puzzle holds all of its own text.
func CheckPuzzle(ctx context.Context, puzzle storage.Puzzle) error {
	return panics.Catch(func() error { return puzzles.Check(ctx, puzzle) })
}
