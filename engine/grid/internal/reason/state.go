package reason

import (
	"slices"

	"werewolf/engine/grid/internal/board"
)

// state is what has been crossed out. Rules read candidates and write next, so
// that a pass finds all the short deductions before any that build on them.
type state struct {
	clues            []board.Clue
	candidates, next [9]board.Set // the charms left for each cell
	where            [9]board.Set // the cells left for each charm, by candidates
	failed           bool

	// The rest is kept only when explaining.
	explain bool
	given   pairs // crossed out by the known cells
	log     []*Deduction
	failure *Deduction
}

func newState(clues []board.Clue) state {
	s := state{clues: clues}
	for cell := range s.next {
		s.next[cell] = board.All
	}
	s.advance()
	return s
}

// advance starts a new pass, and reports whether the last crossed anything out.
func (s *state) advance() bool {
	if s.candidates == s.next {
		return false
	}
	s.candidates, s.where = s.next, [9]board.Set{}
	for cell, charms := range s.candidates {
		for ; charms != 0; charms &= charms - 1 {
			s.where[charms.First()] |= board.One(cell)
		}
	}
	return true
}

func (s *state) isNew(f Fact) bool {
	if f.Form == Confined || f.Form == Placed {
		for charm := range f.Charms.Members() {
			if !s.where[charm].Within(f.Cells) {
				return true
			}
		}
	}
	for cell := range f.Cells.Members() {
		if s.candidates[cell]&f.Excludes(cell) != 0 {
			return true
		}
	}
	return false
}

func (s *state) apply(f Fact) {
	for cell := range s.next {
		s.next[cell] &^= f.Excludes(cell)
	}
}

// conclude applies f if it crosses anything out. The premises are worked out only when explaining.
func (s *state) conclude(rule Rule, clue int, f Fact, premises func() []Fact) {
	if f.Form != Absent && f.Cells.Len() == 1 && f.Charms.Len() == 1 {
		f.Form = Placed
	}
	if !s.isNew(f) {
		return
	}
	s.apply(f)
	if s.explain {
		s.log = append(s.log, s.deduce(rule, clue, f, premises()))
	}
}

// fail notes a contradiction, keeping the one that is quickest to show.
func (s *state) fail(rule Rule, clue int, f Fact, premises func() []Fact) {
	s.failed = true
	if !s.explain {
		return
	}
	if d := s.deduce(rule, clue, f, premises()); s.failure == nil || d.cost < s.failure.cost {
		s.failure = d
	}
}

// deduce finds earlier deductions that establish the premises, greedily taking
// the one that gives the most for its cost.
func (s *state) deduce(rule Rule, clue int, f Fact, premises []Fact) *Deduction {
	d := &Deduction{
		Rule: rule, Clue: clue, Premises: premises, Conclusion: f,
		removes: f.removes(), cost: 2 + len(premises), order: len(s.log),
	}
	var needed pairs
	for _, premise := range premises {
		needed = needed.with(premise.removes())
	}
	needed = needed.without(s.given)
	for left := needed; left != (pairs{}); {
		var best *Deduction
		most := 0
		for _, earlier := range s.log {
			if n := earlier.removes.shared(left); n > 0 && (best == nil || n*best.cost > most*earlier.cost) {
				best, most = earlier, n
			}
		}
		d.Parents, left = append(d.Parents, best), left.without(best.removes)
	}
	// Drop each parent that the others make needless.
	for i := len(d.Parents) - 1; i >= 0; i-- {
		left := needed
		for j, other := range d.Parents {
			if j != i {
				left = left.without(other.removes)
			}
		}
		if left == (pairs{}) {
			d.Parents = slices.Delete(d.Parents, i, i+1)
		} else {
			d.cost = min(d.cost+d.Parents[i].cost, maxCost)
		}
	}
	return d
}

// maxCost keeps costs, which count a shared parent twice, from overflowing.
const maxCost = 1 << 20

// propagate runs passes until they find nothing more, or a contradiction.
func (s *state) propagate(level Level) {
	s.pass(level)
	for !s.failed && s.advance() {
		s.pass(level)
	}
}

// suppose returns the state that follows from a supposition.
func (s *state) suppose(cell, charm int, level Level) state {
	inner := *s
	inner.log = slices.Clip(s.log)
	inner.next = s.candidates
	inner.conclude(Assumed, 0, Fact{Placed, board.One(cell), board.One(charm)}, func() []Fact { return nil })
	inner.advance()
	inner.propagate(level)
	return inner
}

// mostConstrained returns the unsettled cell with the fewest charms left, or -1.
func (s *state) mostConstrained() int {
	best := -1
	for cell, charms := range s.candidates {
		if charms.Len() > 1 && (best < 0 || charms.Len() < s.candidates[best].Len()) {
			best = cell
		}
	}
	return best
}

// Solves reports whether reasoning of a level up to Counting fills the grid.
func Solves(clues []board.Clue, level Level) bool {
	s := newState(clues)
	s.propagate(level)
	return !s.failed && s.mostConstrained() < 0
}

// Unique reports whether the clues have exactly one solution. It is a quick
// filter for drafts, not a substitute for the SAT check.
func Unique(clues []board.Clue) bool {
	s := newState(clues)
	s.propagate(Narrowing)
	return s.count(2) == 1
}

func (s *state) count(limit int) (found int) {
	if s.failed {
		return 0
	}
	cell := s.mostConstrained()
	if cell < 0 {
		return 1
	}
	for left := s.candidates[cell]; left != 0 && found < limit; left &= left - 1 {
		inner := s.suppose(cell, left.First(), Narrowing)
		found += inner.count(limit - found)
	}
	return found
}
