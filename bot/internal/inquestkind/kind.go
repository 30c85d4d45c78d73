// Package inquestkind plays the engine's inquests, in which each verdict that follows earns a testimony.
// Until a game ends, nothing that it shows depends on a role or a testimony that the player has not earned.
package inquestkind

import (
	"context"
	"errors"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/villagekind"
	"werewolf/engine"
)

// The sizes of an inquest.
const (
	MinVillagers   = 8
	MaxVillagers   = 12
	usualVillagers = 10
)

// Kind makes and stores its puzzles as villages do.
type Kind struct{}

func villages() villagekind.Kind {
	return villagekind.Sized(engine.Inquest, MinVillagers, usualVillagers, MaxVillagers)
}

// Name implements kind.Kind.
func (Kind) Name() string { return string(engine.Inquest) }

// Format implements kind.Kind.
func (Kind) Format() string { return "inquest" }

// Make implements kind.Kind.
func (Kind) Make(ctx context.Context, spec kind.Spec) (kind.Puzzle, error) {
	spec.WayIn = false // an inquest always has one, so its difficulty need not give way
	return convert(villages().Make(ctx, spec))
}

// Load implements kind.Kind.
func (Kind) Load(ctx context.Context, body []byte) (kind.Puzzle, error) {
	return convert(villages().Load(ctx, body))
}

// Owns implements kind.Decoder.
func (Kind) Owns(code string) bool { return strings.HasPrefix(strings.ToUpper(code), "Q") }

// Decode implements kind.Decoder.
func (Kind) Decode(ctx context.Context, code string, spec kind.Spec) (kind.Puzzle, error) {
	return convert(villages().Decode(ctx, code, spec))
}

func convert(village kind.Puzzle, err error) (kind.Puzzle, error) {
	if err != nil {
		return nil, err
	}
	if p, ok := From(village); ok {
		return p, nil
	}
	return nil, errors.New("the puzzle is not an inquest")
}

// From gives an inquest's rules to a puzzle that villagekind made, if the engine made it as an inquest.
func From(village kind.Puzzle) (kind.Stepwise, bool) {
	parts, ok := villagekind.PartsOf(village)
	if !ok || parts.Verified.Puzzle().Kind != engine.Inquest {
		return nil, false
	}
	return newPuzzle(parts), true
}
