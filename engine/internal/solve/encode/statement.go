package encode

import (
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/sat"
)

// statement returns a literal that is true exactly when s is.
func (v *village) statement(s logic.Statement) sat.Lit {
	a, b := s.Operands()
	switch form := s.Form(); form {
	case logic.Wolf:
		return v.wolves[s.Villager()]
	case logic.Human:
		return v.wolves[s.Villager()].Not()
	case logic.Not:
		return v.statement(a).Not()
	case logic.CountEq:
		return v.counter(s).Exactly(s.Count())
	case logic.CountLE:
		return v.counter(s).AtMost(s.Count())
	case logic.CountGE:
		return v.counter(s).AtLeast(s.Count())
	case logic.CountEven:
		return v.cnf.Odd(v.scope(s)...).Not()
	case logic.CountOdd:
		return v.cnf.Odd(v.scope(s)...)
	default:
		return v.pair(form, v.statement(a), v.statement(b))
	}
}

func (v *village) pair(form logic.Form, a, b sat.Lit) sat.Lit {
	switch form {
	case logic.Imp:
		return v.cnf.Or(a.Not(), b)
	case logic.ImpNot, logic.Or:
		return v.cnf.Or(a, b)
	case logic.Eq:
		return v.cnf.Xor(a, b).Not()
	case logic.Xor:
		return v.cnf.Xor(a, b)
	case logic.Neither:
		return v.cnf.Or(a, b).Not()
	case logic.Nand:
		return v.cnf.And(a, b).Not()
	case logic.And:
		return v.cnf.And(a, b)
	}
	panic("encode: no encoding for " + form.String())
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
