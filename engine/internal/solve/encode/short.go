package encode

import (
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/sat"
)

// clauses is a condition of a few clauses, each of three literals. A shorter
// clause is padded with False.
type clauses struct {
	n    int
	lits [6][3]sat.Lit
}

func (c *clauses) add(lits [3]sat.Lit) {
	c.lits[c.n] = lits
	c.n++
}

func oneClause(a, b sat.Lit) (c clauses) {
	c.add([3]sat.Lit{a, b, sat.False})
	return c
}

func twoClauses(a, b, c, d sat.Lit) clauses {
	both := oneClause(a, b)
	both.add([3]sat.Lit{c, d, sat.False})
	return both
}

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
	v.requireEither(wolf, shill, &firstHolds, &never)
	v.requireEither(wolf, shill, &secondHolds, &never)
	v.requireEither(wolf.Not(), sat.False, &firstFails, &secondFails)
	if v.variant == logic.Shill {
		v.requireEither(shill.Not(), sat.False, &firstFails, &secondFails)
	}
	if v.variant == logic.HalfTruth {
		v.requireEither(wolf.Not(), sat.False, &firstHolds, &secondHolds)
	}
	return true
}

// requireEither requires one of the two literals or one of the two conditions.
func (v *village) requireEither(a, b sat.Lit, c, d *clauses) {
	for _, x := range c.lits[:c.n] {
		for _, y := range d.lits[:d.n] {
			v.cnf.Clause(a, b, x[0], x[1], x[2], y[0], y[1], y[2])
		}
	}
}

// bothWays returns the conditions for s to be true, and to be false.
func (v *village) bothWays(s logic.Statement) (holds, fails clauses) {
	if s.Form().HasScope() && s.Involves(len(v.wolves)).Len() == 3 {
		return countOfThree(s, [3]sat.Lit(v.scope(s)))
	}
	if !s.Form().IsPair() {
		l := v.statement(s)
		return oneClause(l, sat.False), oneClause(l.Not(), sat.False)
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
	return oneClause(a, b), twoClauses(a.Not(), sat.False, b.Not(), sat.False)
}

func alike(a, b sat.Lit) clauses { return twoClauses(a.Not(), b, a, b.Not()) }
