package reason

import (
	"context"
	"iter"
	"slices"

	"werewolf/engine"
	"werewolf/engine/grid/internal/board"
)

// A step that takes more nested suppositions than this is engine.ErrTooHard.
const maxNested = 200

// Step places one charm. It rests on the clues and the known cells alone.
type Step struct {
	Cell  int
	Level Level
	Chain []*Deduction // the last of which places the charm
}

// walk visits every deduction, those inside suppositions too.
func walk(chain []*Deduction, visit func(*Deduction)) {
	for _, d := range chain {
		walk(d.Inner, visit)
		visit(d)
	}
}

// Length counts the step's deductions.
func (s Step) Length() (n int) {
	walk(s.Chain, func(*Deduction) { n++ })
	return n
}

// Uses returns the indexes of the clues that the step cites, in order.
func (s Step) Uses() []int {
	uses := []int{}
	walk(s.Chain, func(d *Deduction) {
		if d.Rule == ByClue || d.Rule == BrokenClue {
			uses = append(uses, d.Clue)
		}
	})
	slices.Sort(uses)
	return slices.Compact(uses)
}

// Steps yields the nine steps to the clues' only solution, or stops at an error.
func Steps(ctx context.Context, clues []board.Clue, solution board.Grid) iter.Seq2[Step, error] {
	return func(yield func(Step, error) bool) {
		for known := board.Set(0); known != board.All; {
			step, err := Next(ctx, clues, solution, known)
			if !yield(step, err) || err != nil {
				return
			}
			known |= board.One(step.Cell)
		}
	}
}

// Next returns a step of the lowest level that places another charm. Some cell
// must be unknown, and solution must be the only one.
func Next(ctx context.Context, clues []board.Clue, solution board.Grid, known board.Set) (Step, error) {
	s := newState(clues)
	s.explain = true
	for cell := range known.Members() {
		f := Fact{Placed, board.One(cell), board.One(solution[cell])}
		s.apply(f)
		s.given = s.given.with(f.removes())
	}
	s.advance()
	budget := maxNested
	for level := Direct; ; {
		if err := ctx.Err(); err != nil {
			return Step{}, err
		}
		if d := s.cheapestPlacement(known); d != nil {
			return Step{d.Conclusion.Cells.First(), level, d.Chain()}, nil
		}
		s.pass(level)
		if s.candidates == s.next && level >= Supposing {
			s.refuteAll(solution)
		}
		if s.candidates == s.next && level == Nesting {
			cell := s.mostConstrained()
			if !s.refuteNested(cell, (s.candidates[cell] &^ board.One(solution[cell])).First(), &budget) {
				return Step{}, engine.ErrTooHard
			}
		}
		if !s.advance() {
			level++
		}
	}
}

func (s *state) cheapestPlacement(known board.Set) (best *Deduction) {
	consider := func(rule Rule, premise Fact) {
		if premise.Cells.Len() != 1 || premise.Charms.Len() != 1 || premise.Cells.Within(known) {
			return
		}
		d := s.deduce(rule, 0, Fact{Placed, premise.Cells, premise.Charms}, []Fact{premise})
		if i := slices.IndexFunc(d.Parents, func(p *Deduction) bool { return p.Conclusion == d.Conclusion }); i >= 0 {
			d = d.Parents[i] // it has placed the charm already
		}
		if best == nil || d.cost < best.cost {
			best = d
		}
	}
	for i := range 9 {
		consider(OnlyCharm, Fact{Holds, board.One(i), s.candidates[i]})
		consider(OnlyCell, Fact{Confined, s.where[i], board.One(i)})
	}
	return best
}

// refuteAll crosses out every supposition that fails without nesting. The
// solution serves only to skip the suppositions that cannot fail.
func (s *state) refuteAll(solution board.Grid) {
	before := *s
	for cell, charms := range s.candidates {
		for charm := range (charms &^ board.One(solution[cell])).Members() {
			if inner := before.suppose(cell, charm, Counting); inner.failed {
				s.refute(cell, charm, inner.failure, len(before.log))
			}
		}
	}
	// Keep only the cheap refutations. A later pass may then find a short
	// argument for what took a long one here.
	found := s.log[len(before.log):]
	if len(found) == 0 {
		return
	}
	least := slices.MinFunc(found, func(a, b *Deduction) int { return a.cost - b.cost }).cost
	s.log, s.next = s.log[:len(before.log)], s.candidates
	for _, d := range found {
		if d.cost <= 2*least {
			d.order = len(s.log)
			s.log = append(s.log, d)
			s.apply(d.Conclusion)
		}
	}
}

// refuteNested crosses out a wrong supposition, nesting others if need be.
func (s *state) refuteNested(cell, charm int, budget *int) bool {
	*budget--
	if *budget < 0 {
		return false
	}
	inner := s.suppose(cell, charm, Counting)
	for !inner.failed {
		next := inner.mostConstrained()
		if !inner.refuteNested(next, inner.candidates[next].First(), budget) {
			return false
		}
		inner.advance()
		inner.propagate(Counting)
	}
	s.refute(cell, charm, inner.failure, len(s.log))
	return true
}

// refute records a failed supposition, made when the log had the length outer.
func (s *state) refute(cell, charm int, failure *Deduction, outer int) {
	supposition, denial := Fact{Placed, board.One(cell), board.One(charm)}, Fact{Absent, board.One(cell), board.One(charm)}
	d := &Deduction{Rule: Refuted, Conclusion: denial, removes: denial.removes(), order: len(s.log)}
	d.Inner = []*Deduction{{Rule: Assumed, Conclusion: supposition}}
	for _, link := range failure.Chain() {
		if link.order < outer {
			d.Parents = append(d.Parents, link)
		} else if link.Rule != Assumed {
			d.Inner = append(d.Inner, link)
		}
		d.cost += 2 + len(link.Premises) + 3*len(link.Inner)
	}
	s.apply(denial)
	s.log = append(s.log, d)
}
