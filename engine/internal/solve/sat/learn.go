package sat

import "slices"

// learn derives a clause from a conflict, and backtracks to where it applies.
func (s *Search) learn(conflict *clause) {
	if len(s.levels) == 0 {
		s.unsatisfiable = true
		return
	}
	c := &clause{lits: s.analyze(conflict)}
	s.order.decay()
	if len(c.lits) == 1 {
		s.backtrack(0)
		s.assign(c.lits[0], nil)
		return
	}
	level := func(l Lit) int { return s.variables[l.variable()].level }
	slices.SortStableFunc(c.lits, func(a, b Lit) int { return level(b) - level(a) })
	for i, l := range c.lits[1:] {
		if level(l) != level(c.lits[i]) {
			c.glue++
		}
	}
	s.backtrack(level(c.lits[1]))
	s.watch(c)
	s.learned = append(s.learned, c)
	s.assign(c.lits[0], c)
}

// analyze resolves a conflict until one literal of the last level is left.
func (s *Search) analyze(conflict *clause) []Lit {
	var earlier []Lit
	var pivot Lit
	for pending, next := 0, len(s.trail)-1; pivot == 0 || pending > 0; next-- {
		s.work -= len(conflict.lits)
		for _, l := range conflict.lits {
			if v := &s.variables[l.variable()]; l != pivot && !v.seen && v.level > 0 {
				v.seen = true
				s.order.bump(l.variable())
				if v.level == len(s.levels) {
					pending++
				} else {
					earlier = append(earlier, l)
				}
			}
		}
		for !s.variables[s.trail[next].variable()].seen {
			next--
		}
		pivot = s.trail[next]
		v := &s.variables[pivot.variable()]
		v.seen, conflict = false, v.reason
		pending--
	}
	lits := append(make([]Lit, 0, len(earlier)+1), pivot.Not())
	for _, l := range earlier {
		if !s.redundant(l) {
			lits = append(lits, l)
		}
	}
	for _, l := range earlier {
		s.variables[l.variable()].seen = false
	}
	return lits
}

// redundant reports whether the rest of the clause being learned implies l.
func (s *Search) redundant(l Lit) bool {
	reason := s.variables[l.variable()].reason
	return reason != nil && !slices.ContainsFunc(reason.lits, func(cause Lit) bool {
		v := s.variables[cause.variable()]
		return !v.seen && v.level > 0
	})
}

// reduceLearned drops the less useful half of the learned clauses, if there are many.
func (s *Search) reduceLearned() {
	if len(s.learned) < s.keep {
		return
	}
	slices.SortStableFunc(s.learned, func(a, b *clause) int { return a.glue - b.glue })
	half := len(s.learned) / 2
	for _, c := range s.learned[half:] {
		c.deleted, c.lits = true, nil
	}
	s.learned, s.keep = s.learned[:half], s.keep+300
}
