// Package gridkind puts the engine's grid puzzles behind the kind interface.
package gridkind

import (
	"context"
	"encoding/json"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/engine"
	"werewolf/engine/grid"
)

// maxClues is as many as a pasted code may have, and as a card can show.
const maxClues = 16

// Kind is the grid of nine charms.
type Kind struct{}

// body is what is stored.
type body struct {
	Puzzle grid.Puzzle `json:"puzzle"`
	Scene  kind.Scene  `json:"scene"`
}

// Name implements kind.Kind.
func (Kind) Name() string { return "grid" }

// Format implements kind.Kind.
func (Kind) Format() string { return "grid" }

// Make implements kind.Kind.
func (Kind) Make(ctx context.Context, spec kind.Spec) (kind.Puzzle, error) {
	if spec.AsksForVillage() {
		return nil, say.Refuse("A grid has no villagers, variant or facts. Give just a difficulty.")
	}
	verified, err := grid.Generate(ctx, engine.Difficulty(spec.Difficulty), spec.Seed)
	if err != nil {
		return nil, err
	}
	return newPuzzle(ctx, verified, kind.NewGateScene(spec.Seed))
}

// Load implements kind.Kind.
func (Kind) Load(ctx context.Context, data []byte) (kind.Puzzle, error) {
	var stored body
	if err := json.Unmarshal(data, &stored); err != nil {
		return nil, err
	}
	return stored.verify(ctx)
}

func (b body) verify(ctx context.Context) (kind.Puzzle, error) {
	verified, err := grid.Verify(ctx, b.Puzzle)
	if err != nil {
		return nil, err
	}
	return newPuzzle(ctx, verified, b.Scene)
}

// Owns implements kind.Decoder.
func (Kind) Owns(code string) bool { return strings.HasPrefix(strings.ToUpper(code), "G") }

// Decode implements kind.Decoder.
func (Kind) Decode(ctx context.Context, code string, spec kind.Spec) (kind.Puzzle, error) {
	decoded, err := grid.ParseCode(code)
	if err != nil {
		return nil, kind.RefusalFor(err)
	}
	if len(decoded.Clues) > maxClues {
		return nil, kind.TooLong()
	}
	return kind.CheckPasted(body{decoded, kind.NewGateScene(spec.Seed)}.verify(ctx))
}
