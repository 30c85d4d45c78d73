package puzzles

import (
	"context"
	"fmt"
	"strings"

	"werewolf/bot/internal/inquestkind"
	"werewolf/bot/internal/templatekind"
	"werewolf/storage"
)

// Check loads a record as a Loader would.
func Check(ctx context.Context, record storage.Puzzle) error {
	for _, k := range append(ownKinds(), inquestkind.Kind{}, templatekind.Kind{}) {
		if k.Format() != record.Kind {
			continue
		}
		if _, err := k.Load(ctx, record.Body); err != nil {
			cause, _, _ := strings.Cut(err.Error(), "\n")
			return fmt.Errorf("its body is broken (%.200s)", cause)
		}
		return nil
	}
	return fmt.Errorf(`its kind is %.40q, and must be "village", "inquest", "grid" or "template"`, record.Kind)
}
