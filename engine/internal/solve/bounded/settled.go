package bounded

import (
	"context"
	"slices"

	"werewolf/engine/internal/logic"
)

// Settled returns the villagers who have in every solution the role that they have in s.
func Settled(ctx context.Context, p logic.Puzzle, s logic.Solution) (logic.Set, error) {
	settled := logic.Everyone(p.Villagers())
	for v := range p.Villagers() {
		for _, q := range otherRoles(p, v, s.Role(v)) {
			if !settled.Has(v) {
				break
			}
			found, err := Answer(ctx, q, 1)
			if err != nil {
				return 0, err
			}
			for u := range settled.All() {
				if len(found) > 0 && found[0].Role(u) != s.Role(u) {
					settled = settled.Without(u)
				}
			}
		}
	}
	return settled, nil
}

// otherRoles returns questions whose answers are the solutions in which v has another role.
func otherRoles(p logic.Puzzle, v int, role logic.Role) []logic.Question {
	given := func(fact logic.Statement) logic.Question {
		q := logic.Question{Puzzle: p}
		q.Facts = append(slices.Clip(p.Facts), fact)
		return q
	}
	switch {
	case role == logic.RoleWolf:
		return []logic.Question{given(logic.IsHuman(v))}
	case role == logic.RoleShill:
		return []logic.Question{{Puzzle: p, NotShill: logic.SetOf(v)}}
	case p.Variant == logic.Shill:
		return []logic.Question{given(logic.IsWolf(v)), {Puzzle: p, NotShill: logic.Everyone(p.Villagers()).Without(v)}}
	}
	return []logic.Question{given(logic.IsWolf(v))}
}
