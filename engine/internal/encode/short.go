package encode

import (
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/sat"
)

// clauses is a condition of one or two clauses, each of two literals.
type clauses struct {
	n    int
	lits [2][2]sat.Lit
}

func oneClause(a, b sat.Lit) clauses { return clauses{1, [2][2]sat.Lit{{a, b}}} }

func twoClauses(a, b, c, d sat.Lit) clauses { return clauses{2, [2][2]sat.Lit{{a, b}, {c, d}}} }

// requireShortTestimony encodes the usual testimony of two statements without a
// gate for either, which halves the solver's work. It reports whether the
// testimony is one of those.
func (v *village) requireShortTestimony(wolf, shill sat.Lit, testimony []logic.Statement) bool {
	if len(testimony) != 2 {
		return false
	}
	firstHolds, firstFails := v.bothWays(testimony[0])
	secondHolds, secondFails := v.bothWays(testimony[1])
	never := oneClause(sat.False, sat.False)
	v.requireEither(wolf, shill, firstHolds, never)
	v.requireEither(wolf, shill, secondHolds, never)
	v.requireEither(wolf.Not(), sat.False, firstFails, secondFails)
	v.requireEither(shill.Not(), sat.False, firstFails, secondFails)
	if v.variant == logic.HalfTruth {
		v.requireEither(wolf.Not(), sat.False, firstHolds, secondHolds)
	}
	return true
}

// requireEither requires one of the two literals or one of the two conditions.
func (v *village) requireEither(a, b sat.Lit, c, d clauses) {
	for _, x := range c.lits[:c.n] {
		for _, y := range d.lits[:d.n] {
			v.cnf.Clause(a, b, x[0], x[1], y[0], y[1])
		}
	}
}

// bothWays returns the conditions for s to be true, and to be false.
func (v *village) bothWays(s logic.Statement) (holds, fails clauses) {
	if !s.Form().IsPair() {
		l := v.statement(s)
		return oneClause(l, l), oneClause(l.Not(), l.Not())
	}
	first, second := s.Operands()
	a, b := v.statement(first), v.statement(second)
	switch s.Form() {
	case logic.Imp:
		return either(a.Not(), b)
	case logic.Nand:
		return either(a.Not(), b.Not())
	case logic.Neither:
		fails, holds = either(a, b)
	case logic.And:
		fails, holds = either(a.Not(), b.Not())
	case logic.Eq:
		return alike(a, b), alike(a, b.Not())
	case logic.Xor:
		return alike(a, b.Not()), alike(a, b)
	default:
		return either(a, b)
	}
	return holds, fails
}

func either(a, b sat.Lit) (holds, fails clauses) {
	return oneClause(a, b), twoClauses(a.Not(), a.Not(), b.Not(), b.Not())
}

func alike(a, b sat.Lit) clauses { return twoClauses(a.Not(), b, a, b.Not()) }
