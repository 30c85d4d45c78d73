package engine

import (
	"cmp"
	"context"
	"fmt"

	"werewolf/engine/internal/generate"
)

// Config describes the puzzle to generate. A field left at zero takes its
// default.
type Config struct {
	// Kind and Variant are Village and Classic. Generate refuses the others,
	// which can only be read from a file or a code.
	Kind    Kind
	Variant Variant
	// Villagers is the number of Names by default, and without them 6.
	Villagers int
	// MinStatements and MaxStatements bound each testimony, from 1 to 3. Both
	// are 2 by default, as far as the other allows.
	MinStatements, MaxStatements int
	// Difficulty must be valid, but puzzles are not graded against it.
	Difficulty Difficulty
	// Names holds one name for each villager, and is DefaultNames by default.
	Names []string
}

// Generate returns a new puzzle with at least one werewolf and one human. The
// same config and seed give the same puzzle, whatever the names.
func Generate(ctx context.Context, config Config, seed uint64) (*Verified, error) {
	kind, variant, err := settle(config.Kind, config.Variant)
	if err != nil {
		return nil, err
	}
	if kind != Village {
		return nil, fmt.Errorf("cannot generate the kind %s: use village", kind)
	}
	if variant != Classic {
		return nil, fmt.Errorf("cannot generate the variant %s: use classic", variant)
	}
	if _, err := ParseDifficulty(string(cmp.Or(config.Difficulty, Medium))); err != nil {
		return nil, err
	}
	puzzle, err := generate.Generate(ctx, generate.Config{
		Villagers:     cmp.Or(config.Villagers, len(config.Names)),
		MinStatements: config.MinStatements,
		MaxStatements: config.MaxStatements,
	}, seed)
	if err != nil {
		return nil, err
	}
	names, err := tidyNames(config.Names, puzzle.Villagers())
	if err != nil {
		return nil, err
	}
	return village{kind, names, puzzle}.verify(ctx)
}
