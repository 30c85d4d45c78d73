package reason

import (
	"slices"

	"werewolf/engine/grid/internal/board"
)

// pass applies each rule once, short of supposing. Counting is the last resort.
func (s *state) pass(level Level) {
	s.singles()
	for i, c := range s.clues {
		if c.Negative {
			s.negative(i, level)
		} else {
			s.positive(i, level)
		}
	}
	if level >= Counting && !s.failed && s.candidates == s.next {
		s.sharing()
	}
}

// premise returns the premises of a deduction that has only f.
func premise(f Fact) func() []Fact { return func() []Fact { return []Fact{f} } }

// singles looks for a cell with at most one charm left, and the reverse.
func (s *state) singles() {
	for i := range 9 {
		only, charms, cells := board.One(i), s.candidates[i], s.where[i]
		if f := (Fact{Holds, only, charms}); charms == 0 {
			s.fail(NoCharm, 0, f, premise(f))
		} else if charms.Len() == 1 && s.where[charms.First()] != only {
			s.conclude(OnlyCharm, 0, f, premise(f))
		}
		if f := (Fact{Confined, cells, only}); cells == 0 {
			s.fail(NoCell, 0, f, premise(f))
		} else if cells.Len() == 1 && s.candidates[cells.First()] != only {
			s.conclude(OnlyCell, 0, f, premise(f))
		}
	}
}

// cellsFor returns the cells that may hold one of the charms.
func (s *state) cellsFor(charms board.Set) (cells board.Set) {
	for ; charms != 0; charms &= charms - 1 {
		cells |= s.where[charms.First()]
	}
	return cells
}

// cellsSureOf returns the cells that must hold one of the charms.
func (s *state) cellsSureOf(charms board.Set) board.Set {
	return board.All &^ s.cellsFor(board.All&^charms)
}

// positive applies clue i, whose pattern must fit somewhere.
func (s *state) positive(i int, level Level) {
	c := s.clues[i]
	shifts := c.Shifts()
	open := shifts
	for _, m := range c.Marks {
		open &= s.cellsFor(m.Charms) >> m.At
	}
	if open == 0 {
		s.fail(BrokenClue, i, Fact{}, func() []Fact { return s.obstacles(c, shifts) })
		return
	}
	for _, m := range c.Marks {
		named := m.Charms.Len() == 1
		switch {
		case open.Len() == 1 && (len(c.Marks) > 1 || !named):
			s.conclude(ByClue, i, Fact{Holds, open << m.At, m.Charms}, func() []Fact { return s.obstacles(c, shifts&^open) })
		case named && (level >= Narrowing || len(c.Marks) == 1):
			s.conclude(ByClue, i, Fact{Confined, shifts << m.At, m.Charms}, func() []Fact { return nil })
			// Cells that the charm has lost already need no mention.
			closed := shifts &^ open & (s.cellsFor(m.Charms) >> m.At)
			s.conclude(ByClue, i, Fact{Absent, closed << m.At, m.Charms}, func() []Fact { return s.obstacles(c, closed) })
		}
	}
}

// obstacles says why a pattern cannot lie at the closed shifts, in few facts.
func (s *state) obstacles(c board.Clue, closed board.Set) (facts []Fact) {
	for closed != 0 {
		var best board.Mark
		var most board.Set
		for _, m := range c.Marks {
			blocked := closed &^ (s.cellsFor(m.Charms) >> m.At)
			if blocked.Len() > most.Len() || blocked == most && s.isPlaced(m.Charms) {
				best, most = m, blocked
			}
		}
		f := Fact{Absent, most << best.At, best.Charms}
		if s.isPlaced(best.Charms) {
			f = Fact{Placed, s.cellsFor(best.Charms), best.Charms}
		}
		if same := slices.IndexFunc(facts, func(g Fact) bool { return g.Charms == f.Charms }); same >= 0 {
			facts[same].Cells |= f.Cells
		} else {
			facts = append(facts, f)
		}
		closed &^= most
	}
	return facts
}

func (s *state) isPlaced(charms board.Set) bool {
	cells := s.cellsFor(charms)
	return charms.Len() == 1 && cells.Len() == 1 && s.candidates[cells.First()] == charms
}

// negative applies clue i, whose pattern must fit nowhere.
func (s *state) negative(i int, level Level) {
	c := s.clues[i]
	if len(c.Marks) == 1 {
		s.conclude(ByClue, i, Fact{Absent, c.Shifts() << c.Marks[0].At, c.Marks[0].Charms}, func() []Fact { return nil })
	} else if level < Narrowing {
		return
	}
	// The shifts at which at least one mark, and at least two, may yet fail to match.
	var once, twice board.Set
	for _, m := range c.Marks {
		mayMiss := ^(s.cellsSureOf(m.Charms) >> m.At)
		once, twice = once|mayMiss, twice|once&mayMiss
	}
	for shift := range (c.Shifts() &^ twice).Members() {
		matched := func() (facts []Fact) {
			for _, m := range c.Marks {
				if s.candidates[shift+m.At].Within(m.Charms) {
					facts = append(facts, Fact{Holds, board.One(shift + m.At), m.Charms})
				}
			}
			return facts
		}
		if !once.Has(shift) {
			s.fail(BrokenClue, i, Fact{}, matched)
		}
		for _, m := range c.Marks {
			if len(c.Marks) > 1 && !s.candidates[shift+m.At].Within(m.Charms) {
				s.conclude(ByClue, i, Fact{Absent, board.One(shift + m.At), m.Charms}, matched)
			}
		}
	}
}

// sharing looks for charms that must fill as many cells: a colour, a shape or any two.
func (s *state) sharing() {
	var unplaced board.Set
	for charm, cells := range s.where {
		if cells.Len() > 1 {
			unplaced |= board.One(charm)
		}
	}
	for i := range 3 {
		for _, group := range [...]board.Set{board.Row(i), board.Column(i)} {
			if group.Within(unplaced) {
				s.share(group)
			}
		}
	}
	for a := range unplaced.Members() {
		for b := range (unplaced & (board.One(a) - 1)).Members() {
			s.share(board.One(a) | board.One(b))
		}
	}
}

func (s *state) share(charms board.Set) {
	if cells := s.cellsSureOf(charms); cells.Len() == charms.Len() {
		s.conclude(Sharing, 0, Fact{Confined, cells, charms}, premise(Fact{Holds, cells, charms}))
	}
	if cells := s.cellsFor(charms); cells.Len() == charms.Len() {
		s.conclude(Sharing, 0, Fact{Holds, cells, charms}, premise(Fact{Confined, cells, charms}))
	}
}
