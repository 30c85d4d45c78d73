package draft

import "werewolf/engine/internal/logic"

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
		default: // logic.Count panics unless the form is a count
			var scope logic.Set
			for seat := range s.Scope().All() {
				scope = scope.With(seats[seat])
			}
			moved[i] = logic.Count(form, scope, s.Count())
		}
	}
	return moved
}
