// Package generate holds what the village generators share: the settings, the
// refusals, the forms that they draw, and the rules that a puzzle must meet.
//
// There are two searches. Both draw the roles and the forms first, so that
// wording gives nobody away, and then change only whom the statements name.
//
//   - Package search serves the default strategy, up to 12 villagers. It is the
//     fast one, and the one to extend. It works on a puzzle of package candidate,
//     which package grade rates.
//   - Package draft serves package cover (the cover strategy) and package large
//     (13 to 64 villagers). It takes statements from a list (package tablecache),
//     and can keep some in place or name villagers whose roles are known.
//
// They stay apart because a seed gives the same puzzle in every release, and
// each spends its random numbers in its own order. So no change here or below
// may add, drop or reorder a random draw for settings that have been released,
// or alter how work is counted, which decides when a search gives up.
//
// Three words recur. A world is one way to hand out the roles. A step settles a
// villager if the testimonies that it uses leave them only one role. Its width
// is the number of those testimonies.
package generate

import (
	"context"
	"errors"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// ProveAt returns the proof of a puzzle, and whether it has the difficulty.
func ProveAt(ctx context.Context, d Difficulty, p logic.Puzzle, s logic.Solution) (prove.Proof, bool, error) {
	proof, err := prove.Prove(ctx, p, s)
	if errors.Is(err, prove.ErrTooHard) {
		return proof, false, nil
	}
	least, most := d.Widths()
	inBand := least <= proof.Width && proof.Width <= most
	return proof, err == nil && inBand && (d.MayNest() || !proof.Nested), err
}

// AllowedWorlds returns those of 64 worlds, a bit each, that a testimony fits.
// It takes the worlds in which the speaker is a werewolf, those in which all
// the statements are true, and those in which any is.
func AllowedWorlds(variant logic.Variant, isShill bool, wolf, allTrue, anyTrue uint64) uint64 {
	switch {
	case isShill:
		return ^allTrue
	case variant == logic.HalfTruth:
		return (wolf ^ allTrue) & anyTrue
	}
	return wolf ^ allTrue
}

// WrongRoleWorlds returns those of 64 worlds that give v another role than the
// target does. It takes their shill, and the worlds in which v is a werewolf.
func WrongRoleWorlds(target logic.Solution, v, shill int, wolf uint64) uint64 {
	switch {
	case (shill == v) != (target.Shill == v):
		return ^uint64(0)
	case target.Wolves.Has(v):
		return ^wolf
	}
	return wolf
}
