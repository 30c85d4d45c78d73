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
	firstHolds, firstFails := v.conditions(testimony[0])
	secondHolds, secondFails := v.conditions(testimony[1])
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

// conditions returns the conditions for s to be true, and to be false.
func (v *village) conditions(s logic.Statement) (holds, fails clauses) {
	if s.Form().HasScope() && s.Involves(len(v.wolves)).Len() == 3 {
		// Three villagers take far fewer clauses without a counter.
		totals, wolves := s.Form().Totals(s.Count()), [3]sat.Lit(v.scope(s))
		return forbidTotals(^totals, wolves), forbidTotals(totals, wolves)
	}
	if !s.Form().IsPair() {
		l := v.statement(s)
		return oneClause(l, sat.False), oneClause(l.Not(), sat.False)
	}
	g := v.pairGate(s)
	if g.xor {
		holds, fails = twoClauses(g.a.Not(), g.b.Not(), g.a, g.b), twoClauses(g.a.Not(), g.b, g.a, g.b.Not())
	} else {
		holds, fails = twoClauses(g.a, sat.False, g.b, sat.False), oneClause(g.a.Not(), g.b.Not())
	}
	if g.positive {
		return holds, fails
	}
	return fails, holds
}

// forbidTotals returns the condition that the number of werewolves among three
// villagers is none of the totals, which has bit k set for the total k.
func forbidTotals(t uint64, wolves [3]sat.Lit) (out clauses) {
	const none, one, two, three = 1, 2, 4, 8
	const no = sat.False
	for i, a := range wolves {
		b, c := wolves[(i+1)%3], wolves[(i+2)%3]
		switch {
		case t&(none|one) == none|one:
			out.add([3]sat.Lit{b, c, no})
		case t&one != 0:
			out.add([3]sat.Lit{a.Not(), b, c})
		}
		switch {
		case t&(two|three) == two|three:
			out.add([3]sat.Lit{b.Not(), c.Not(), no})
		case t&two != 0:
			out.add([3]sat.Lit{a, b.Not(), c.Not()})
		}
	}
	if t&(none|one) == none {
		out.add(wolves)
	}
	if t&(two|three) == three {
		out.add([3]sat.Lit{wolves[0].Not(), wolves[1].Not(), wolves[2].Not()})
	}
	return out
}
