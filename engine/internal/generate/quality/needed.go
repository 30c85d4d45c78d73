package quality

import (
	"context"
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/bounded"
)

// Droppable counts the testimonies without any one of which the puzzle would
// still have only this solution. A speaker who goes unheard may have any role.
func Droppable(ctx context.Context, p logic.Puzzle, solution logic.Solution) (int, error) {
	var speakers logic.Set
	for v, testimony := range p.Statements {
		if len(testimony) > 0 {
			speakers = speakers.With(v)
		}
	}
	if p.Villagers() <= mostEnumerated {
		return (speakers &^ neededInWorlds(p)).Len(), nil
	}
	needed, err := neededBySAT(ctx, p, solution)
	return (speakers &^ needed).Len(), err
}

// neededInWorlds returns the speakers who alone rule out some world.
func neededInWorlds(p logic.Puzzle) (needed logic.Set) {
	for wolves := range logic.Set(1) << p.Villagers() {
		for shill := logic.NoShill; shill < p.Villagers(); shill++ {
			if world := (logic.Solution{Wolves: wolves, Shill: shill}); p.HasValidRoles(world) && p.BrokenFact(world) < 0 {
				if broken := p.BrokenTestimonies(world); broken.Len() == 1 {
					needed |= broken
				}
			}
		}
	}
	return needed
}

func neededBySAT(ctx context.Context, p logic.Puzzle, solution logic.Solution) (needed logic.Set, err error) {
	for v := range p.Statements {
		unheard := p
		unheard.Statements = slices.Clone(p.Statements)
		unheard.Statements[v] = nil
		found, err := bounded.Solve(ctx, unheard, 2)
		if err != nil {
			return 0, err
		}
		if p.Variant == logic.Shill {
			// A silent villager is never the shill, so that case is a question of its own.
			unheard.Variant, unheard.Facts = logic.Classic, append(slices.Clip(p.Facts), logic.IsHuman(v))
			asShill, err := bounded.Solve(ctx, unheard, 2)
			if err != nil {
				return 0, err
			}
			for _, s := range asShill {
				found = append(found, logic.Solution{Wolves: s.Wolves, Shill: v})
			}
		}
		if slices.ContainsFunc(found, func(s logic.Solution) bool { return s != solution }) {
			needed = needed.With(v)
		}
	}
	return needed, nil
}
