package draft

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// Cast hands out the roles of c at random, with so many werewolves.
func Cast(c generate.Config, wolves int, rng *rand.Rand) logic.Solution {
	seats := rng.Perm(c.Villagers)
	target := logic.Solution{Wolves: logic.SetOf(seats[:wolves]...), Shill: logic.NoShill}
	if c.Variant == logic.Shill {
		target.Shill = seats[wolves]
	}
	return target
}

// Grades reports whether the puzzle has a readable proof of the difficulty.
func Grades(ctx context.Context, p logic.Puzzle, s logic.Solution, difficulty generate.Difficulty) (bool, error) {
	proof, err := prove.Prove(ctx, p, s)
	if errors.Is(err, prove.ErrTooHard) {
		return false, nil
	}
	if err != nil {
		return false, err
	}
	least, most := difficulty.Widths()
	return least <= proof.Width && proof.Width <= most && (MayNest(difficulty) || !proof.Nested), nil
}

// MayNest reports whether a proof may have a supposition inside a supposition.
func MayNest(d generate.Difficulty) bool {
	return d == generate.AnyDifficulty || d == generate.Fiendish
}

// GiveUp returns the refusal for a search that found nothing, naming the
// setting most likely to be in the way.
func GiveUp(c generate.Config, search string, outOfAttempts bool) error {
	const fewAttempts = 100
	setting, cure := generate.SettingDifficulty, "ask for another difficulty, or more villagers"
	switch {
	case outOfAttempts && c.MaxAttempts < fewAttempts:
		setting, cure = generate.SettingAttempts, "allow more attempts"
	case c.Variant == logic.Shill && c.Difficulty == generate.Easy:
		cure = "ask for a higher difficulty, or another variant"
	case c.MaxStatements == 1:
		setting, cure = generate.SettingStatements, "ask for more statements"
	case c.MinWolves > c.Villagers/2:
		setting, cure = generate.SettingWolves, "ask for fewer werewolves"
	case c.Facts > 0 && c.Difficulty > generate.Easy:
		setting, cure = generate.SettingFacts, "ask for fewer facts, or a lower difficulty"
	case c.MinStatements == generate.MaxStatements:
		setting, cure = generate.SettingStatements, "ask for fewer statements, or another difficulty"
	case c.Difficulty == generate.AnyDifficulty:
		setting, cure = generate.SettingWolves, "ask for another number of werewolves or of statements"
	}
	what := "puzzle"
	if c.Difficulty != generate.AnyDifficulty {
		what = fmt.Sprintf("%v puzzle", c.Difficulty)
	}
	return generate.Refuse(setting, "%s found no %s of %d villagers with these settings: %s", search, what, c.Villagers, cure)
}

// Reseat rewrites statements of a library so that they name seats[v] for v.
func Reseat(statements []logic.Statement, seats []int) []logic.Statement {
	moved := make([]logic.Statement, len(statements))
	for i, s := range statements {
		switch form := s.Form(); {
		case form == logic.Wolf:
			moved[i] = logic.IsWolf(seats[s.Villager()])
		case form == logic.Human:
			moved[i] = logic.IsHuman(seats[s.Villager()])
		case form.IsPair():
			a, b := s.Operands()
			moved[i] = logic.Pair(form, logic.IsWolf(seats[a.Villager()]), logic.IsWolf(seats[b.Villager()]))
		case s.ScopeIsAll():
			moved[i] = s
		default:
			var scope logic.Set
			for seat := range s.Scope().All() {
				scope = scope.With(seats[seat])
			}
			moved[i] = logic.Count(form, scope, s.Count())
		}
	}
	return moved
}
