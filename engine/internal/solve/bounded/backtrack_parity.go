package bounded

import (
	"slices"

	"werewolf/engine/internal/logic"
)

// equation says whether the number of werewolves in a scope is odd.
type equation struct {
	scope logic.Set
	odd   bool
}

func (e equation) plus(f equation) equation { return equation{e.scope ^ f.scope, e.odd != f.odd} }

// equation returns the equation that means the same as c, if its form gives one.
func (c *claim) equation() (equation, bool) {
	if c.a != nil {
		a, aOK := c.a.equation()
		b, bOK := c.b.equation()
		sum := a.plus(b)
		sum.odd = sum.odd != (c.joined[holds][holds] == fails)
		return sum, aOK && bOK && (c.form == logic.Eq || c.form == logic.Xor)
	}
	for total := range c.about.Len() {
		if c.next[0][total] > uint8(total+1) || c.next[1][total] > uint8(total+1) {
			return equation{}, false
		}
	}
	return equation{c.about, c.next[1][0] != 0}, true
}

// eliminate sets s.equations by Gaussian elimination, and reports whether they
// can hold. Each ends on a different villager of s.order, whom it then settles
// without a choice.
func (s *backtracker) eliminate() bool {
	var rows []equation
	for _, fact := range s.facts {
		if e, ok := fact.equation(); ok {
			rows = append(rows, e)
		}
	}
	for _, t := range s.testimonies {
		if len(t.claims) != 1 {
			continue
		}
		if e, ok := t.claims[0].equation(); ok {
			// A lone statement is false just when a werewolf or the shill says it.
			rows = append(rows, e.plus(equation{logic.SetOf(t.speaker), t.speaker == s.shill}))
		}
	}
	s.spent += len(rows) * len(s.order) / 4
	s.equations = s.equations[:0]
	for _, v := range slices.Backward(s.order) {
		if i := slices.IndexFunc(rows, func(e equation) bool { return e.scope.Has(v) }); i >= 0 {
			pivot := rows[i]
			s.equations = append(s.equations, pivot)
			for j, e := range rows {
				if e.scope.Has(v) {
					rows[j] = e.plus(pivot)
				}
			}
		}
	}
	slices.Reverse(s.equations)
	return !slices.ContainsFunc(rows, func(e equation) bool { return e.odd })
}
