package sat

import (
	"context"
	"errors"
	"slices"
)

// ErrTooHard reports that a Search has used up its work.
var ErrTooHard = errors.New("the conditions take too long to solve; use fewer symbols or smaller ranges")

// Search solves a formula of unknown difficulty by clause learning. gophersat
// can be neither paused nor stopped, so it would hold the lock for as long as
// such a formula took. A Search takes no lock and shares no memory.
type Search struct {
	cnf           *CNF
	loaded        int // how many of the CNF's clauses are loaded
	work          int // clause visits left
	unsatisfiable bool

	watches    [][]watch // by slot: the clauses to visit when that literal turns false
	truth      []int8    // by slot: 1 true, -1 false, 0 open
	variables  []variable
	order      order
	trail      []Lit
	levels     []int // where each decision is in trail
	propagated int   // how much of trail has been propagated
	learned    []*clause
	keep       int // how many learned clauses to keep
}

type variable struct {
	reason      *clause
	level       int
	phase, seen bool
}

// The first two literals of a clause are watched.
type clause struct {
	lits    []Lit
	glue    int // how many levels a learned clause spans
	deleted bool
}

type watch struct {
	clause  *clause
	blocker Lit // if true, the clause needs no visit
}

func (l Lit) slot() int {
	if l < 0 {
		return int(-2*l + 1)
	}
	return int(2 * l)
}

// Size is the number of clauses.
func (c *CNF) Size() int { return len(c.ends) }

// Search starts a search that may visit clauses work times in all. The CNF may
// grow between calls of Solve.
func (c *CNF) Search(work int) *Search {
	s := &Search{cnf: c, work: work, keep: 4000, order: order{step: 1}}
	s.declare()
	s.assign(True, nil)
	return s
}

// Spend counts work done beside the search, and gives ErrTooHard once none is left.
func (s *Search) Spend(work int) error {
	s.work -= work
	if s.work < 0 {
		return ErrTooHard
	}
	return nil
}

// Work returns the clause visits that are left, which may be fewer than none.
func (s *Search) Work() int { return s.work }

// SetWork lets a search go on, with all that it has learned, for so many visits.
func (s *Search) SetWork(work int) { s.work = work }

// Solve looks for a model in which the assumed literal is true. It stops at the
// context's end, or with ErrTooHard. The same calls always give the same models.
func (s *Search) Solve(ctx context.Context, assumed Lit) (model Model, found bool, err error) {
	s.cnf.mustBeDeclared(assumed)
	s.load()
	for conflicts, restarts := 0, 1; !s.unsatisfiable; {
		if err := ctx.Err(); err != nil {
			return Model{}, false, err
		}
		if s.work < 0 {
			return Model{}, false, ErrTooHard
		}
		if conflict := s.propagate(); conflict != nil {
			s.learn(conflict)
			// The lowest set bit of restarts gives intervals of 100, 200, 100, 400 and so on.
			conflicts++
			if conflicts > 100*(restarts&-restarts) {
				conflicts, restarts = 0, restarts+1
				s.backtrack(0)
				s.reduceLearned()
			}
			continue
		}
		next := assumed
		if truth := s.truth[assumed.slot()]; truth < 0 {
			return Model{}, false, nil
		} else if truth > 0 {
			next = s.choose()
		}
		if next == 0 {
			return s.model(), true, nil
		}
		s.levels = append(s.levels, len(s.trail))
		s.assign(next, nil)
	}
	return Model{}, false, nil
}

func (s *Search) model() Model {
	values := make([]bool, len(s.variables)-1)
	for i := range values {
		values[i] = s.truth[Lit(i+1).slot()] > 0
	}
	return Model{values}
}

func (s *Search) declare() {
	for v := len(s.variables); v <= s.cnf.lastVariable(); v++ {
		s.variables = append(s.variables, variable{})
		s.truth = append(s.truth, 0, 0)
		s.watches = append(s.watches, nil, nil)
		s.order.declare()
	}
}

// load takes in the clauses that were added since the last call.
func (s *Search) load() {
	s.backtrack(0)
	s.declare()
	for ; s.loaded < len(s.cnf.ends); s.loaded++ {
		start := 0
		if s.loaded > 0 {
			start = s.cnf.ends[s.loaded-1]
		}
		s.add(s.cnf.lits[start:s.cnf.ends[s.loaded]])
	}
}

func (s *Search) add(lits []int) {
	open := make([]Lit, 0, len(lits))
	for _, l := range lits {
		if truth := s.truth[Lit(l).slot()]; truth > 0 {
			return
		} else if truth == 0 {
			open = append(open, Lit(l))
		}
	}
	switch len(open) {
	case 0:
		s.unsatisfiable = true
	case 1:
		s.assign(open[0], nil)
	default:
		s.watch(&clause{lits: open})
	}
}

func (s *Search) watch(c *clause) {
	for i, l := range c.lits[:2] {
		s.watches[l.slot()] = append(s.watches[l.slot()], watch{c, c.lits[1-i]})
	}
}

func (s *Search) assign(l Lit, reason *clause) {
	s.truth[l.slot()], s.truth[l.Not().slot()] = 1, -1
	s.variables[l.variable()] = variable{reason: reason, level: len(s.levels), phase: l > 0}
	s.trail = append(s.trail, l)
}

func (s *Search) backtrack(level int) {
	if level >= len(s.levels) {
		return
	}
	start := s.levels[level]
	for _, l := range s.trail[start:] {
		s.truth[l.slot()], s.truth[l.Not().slot()] = 0, 0
		s.order.insert(l.variable())
	}
	s.trail, s.levels, s.propagated = s.trail[:start], s.levels[:level], start
}

// choose returns the next decision, or 0 if every variable has a value.
func (s *Search) choose() Lit {
	for len(s.trail) < len(s.variables)-1 {
		if l := Lit(s.order.pop()); s.truth[l.slot()] == 0 {
			if s.variables[l].phase {
				return l
			}
			return l.Not()
		}
	}
	return 0
}

// propagate assigns every forced literal, and returns a broken clause or nil.
func (s *Search) propagate() *clause {
	for s.propagated < len(s.trail) {
		falsified := s.trail[s.propagated].Not()
		s.propagated++
		watches := s.watches[falsified.slot()]
		s.work -= len(watches) + 1
		kept := watches[:0]
		for i, w := range watches {
			if s.truth[w.blocker.slot()] > 0 {
				kept = append(kept, w)
				continue
			}
			if w.clause.deleted || s.rewatch(w.clause, falsified) {
				continue
			}
			first := w.clause.lits[0]
			kept = append(kept, watch{w.clause, first})
			if truth := s.truth[first.slot()]; truth < 0 {
				s.watches[falsified.slot()] = append(kept, watches[i+1:]...)
				return w.clause
			} else if truth == 0 {
				s.assign(first, w.clause)
			}
		}
		s.watches[falsified.slot()] = kept
	}
	return nil
}

// rewatch moves a watch off a false literal. If it reports false, the clause is
// true, unit or in conflict, as its first literal is true, open or false.
func (s *Search) rewatch(c *clause, falsified Lit) bool {
	lits := c.lits
	if lits[0] == falsified {
		lits[0], lits[1] = lits[1], lits[0]
	}
	if s.truth[lits[0].slot()] > 0 {
		return false
	}
	i := slices.IndexFunc(lits[2:], func(l Lit) bool { return s.truth[l.slot()] >= 0 })
	if i < 0 {
		return false
	}
	lits[1], lits[i+2] = lits[i+2], lits[1]
	s.watches[lits[1].slot()] = append(s.watches[lits[1].slot()], watch{c, lits[0]})
	return true
}
