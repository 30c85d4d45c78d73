package encode

import (
	"math/bits"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/sat"
)

// statement returns a literal that is true exactly when s is.
func (v *village) statement(s logic.Statement) sat.Lit {
	switch form := s.Form(); {
	case form == logic.Wolf:
		return v.wolves[s.Villager()]
	case form == logic.Human:
		return v.wolves[s.Villager()].Not()
	case form == logic.Not:
		operand, _ := s.Operands()
		return v.statement(operand).Not()
	case form.IsStreet():
		return v.statement(s.Expand(len(v.wolves)))
	case form.HasCount():
		return v.comparison(form.TrueIn(), v.counter(s), s.Count())
	case form.HasScope():
		return signed(v.cnf.Odd(v.scope(s)...), form.TrueIn() == logic.OddTotal)
	}
	g := v.pairGate(s)
	if g.xor {
		return signed(v.cnf.Xor(g.a, g.b), g.positive)
	}
	return signed(v.cnf.And(g.a, g.b), g.positive)
}

func signed(l sat.Lit, positive bool) sat.Lit {
	if positive {
		return l
	}
	return l.Not()
}

// gate is "a and b" or "a xor b", negated unless positive.
type gate struct {
	a, b          sat.Lit
	xor, positive bool
}

// pairGate returns the gate for a pair form. Unless the form is XOR or its
// negation, one row of its truth table differs from the other three, and the
// gate is the conjunction that picks out that row.
func (v *village) pairGate(s logic.Statement) gate {
	first, second := s.Operands()
	a, b := v.statement(first), v.statement(second)
	row := s.Form().TrueIn()
	trueRows := bits.OnesCount16(uint16(row))
	switch trueRows {
	case 2:
		return gate{a, b, true, row&logic.BothHold == 0}
	case 3:
		row = ^row
	}
	a = signed(a, row&(logic.OnlyFirstHolds|logic.BothHold) != 0)
	b = signed(b, row&(logic.OnlySecondHolds|logic.BothHold) != 0)
	return gate{a, b, false, trueRows == 1}
}

// comparison returns a literal that is true when the counter's total stands to
// count as one of the cases says.
func (v *village) comparison(in logic.Cases, counter *sat.Counter, count int) sat.Lit {
	if in&logic.AtCount == 0 {
		return v.comparison(^in, counter, count).Not()
	}
	switch {
	case in&logic.BelowCount != 0:
		return counter.AtMost(count)
	case in&logic.AboveCount != 0:
		return counter.AtLeast(count)
	}
	return counter.Exactly(count)
}

// counter returns the one counter that all statements about a scope share.
func (v *village) counter(s logic.Statement) *sat.Counter {
	scope := s.Involves(len(v.wolves))
	if v.counters == nil {
		v.counters = map[logic.Set]*sat.Counter{}
	}
	if v.counters[scope] == nil {
		v.counters[scope] = v.cnf.Counter(v.scope(s))
	}
	return v.counters[scope]
}

func (v *village) scope(s logic.Statement) []sat.Lit {
	scope := s.Involves(len(v.wolves))
	lits := make([]sat.Lit, 0, scope.Len())
	for villager := range scope.All() {
		lits = append(lits, v.wolves[villager])
	}
	return lits
}
