package prove

import (
	"cmp"
	"context"
	"slices"

	"werewolf/engine/internal/logic"
)

// Readable returns the proof to show, given the one from Prove. The step with
// the fewest testimonies may be long, or split into cases. This takes a direct
// move if there is one, and otherwise the shortest refutation, from any number
// of testimonies up to the proof's Width. Past MaxExact it changes nothing.
func Readable(ctx context.Context, p logic.Puzzle, s logic.Solution, cheapest Proof) (Proof, error) {
	improvable := func(step Step) bool { return mayImprove(step, cheapest.Width, p) }
	if p.Villagers() > MaxExact || !slices.ContainsFunc(cheapest.Steps, improvable) {
		return cheapest, nil
	}
	r, err := newProver(ctx, p, s)
	if err != nil {
		return Proof{}, err
	}
	proof := cheapest
	proof.Steps, proof.Nested = slices.Clone(cheapest.Steps), false
	var settled, settledInCheapest logic.Set
	for i, step := range cheapest.Steps {
		next := step
		if settled != settledInCheapest {
			next, _, err = r.next(settled)
		}
		if err == nil {
			next, err = r.improve(next, settled, proof.Width)
		}
		if err != nil {
			return cheapest, ctx.Err() // out of work: the proof at hand is sound
		}
		proof.Steps[i], proof.Nested = next, proof.Nested || next.Nested
		settled, settledInCheapest = settled.With(next.Villager), settledInCheapest.With(step.Villager)
	}
	return proof, nil
}

// mayImprove reports whether a cheapest step could have a more readable rival
// that uses at most width testimonies.
func mayImprove(step Step, width int, p logic.Puzzle) bool {
	more := step.Uses.Len() + 1
	return step.Splits() || more <= width && step.Length > shortestFrom(more, p.Variant) || isWordyDirectMove(step, p)
}

// isWordyDirectMove reports a direct move that takes two sentences, where a fact
// makes it likely that several are open.
func isWordyDirectMove(step Step, p logic.Puzzle) bool {
	return len(p.Facts) > 0 && step.Length == 1 && step.Sentences() > 1
}

// improve returns the shortest argument without cases that beats the step, or
// else the step.
func (r *prover) improve(step Step, settled logic.Set, width int) (Step, error) {
	const mostTries = 100
	if r.table == nil || !mayImprove(step, width, r.puzzle) {
		return step, nil
	}
	best, splits := step, step.Splits()
	if step.Length == 1 {
		width = step.Uses.Len()
	}
	r.candidates = r.table.minimal(settled, width, r.candidates[:0])
	r.noSplit = true
	for _, c := range r.candidates[:min(len(r.candidates), mostTries)] {
		if !splits && best.Length < r.shortestPossible(c) {
			break
		}
		other, ok := r.argue(step.Known, c, false)
		if ok && (splits || cmp.Or(other.Length-best.Length, other.Sentences()-best.Sentences()) < 0) {
			best, splits = other, false
		}
	}
	best.Known, best.ShillUnknown = step.Known, step.ShillUnknown
	return best, r.err
}

// Splits reports whether the step argues by cases.
func (s Step) Splits() bool {
	return s.Nested || slices.ContainsFunc(s.Moves, func(m Move) bool { return m.Rule == Splitting })
}

// Suppositions counts the step's outermost suppositions and cases.
func (s Step) Suppositions() (n int) {
	for i := range s.Moves {
		n += len(s.Moves[i].Cases)
	}
	return n
}

// MostCited returns the most known roles that one move of the step calls to mind.
func (s Step) MostCited() int { return mostCited(s.Moves) }

func mostCited(moves []Move) (most int) {
	for i := range moves {
		var others logic.Set
		for _, cited := range moves[i].Others {
			others |= cited
		}
		most = max(most, others.Len(), moves[i].Because.Len())
		for _, c := range moves[i].Cases {
			most = max(most, mostCited(c.Moves))
		}
	}
	return most
}

// Sentences returns the most sentences that it takes to word a step that does not
// split. It counts from structure, so that better wording changes no seed's puzzle.
func (s Step) Sentences() int {
	if len(s.Moves) == 0 {
		return 1
	}
	n := sentences(s.Moves)
	last := s.Moves[len(s.Moves)-1]
	statesRole := last.Gives.Villagers() == logic.SetOf(s.Villager) && (!s.ShillUnknown || last.Gives.Roles(s.Villager) == 1<<s.Role)
	if !statesRole {
		n++
	}
	return n
}

func sentences(moves []Move) (n int) {
	for i := range moves {
		switch m := &moves[i]; {
		case m.Cases != nil:
			for _, c := range m.Cases {
				n += 2 + sentences(c.Moves) // one to open it, and one to close it
			}
		case m.Rule == OnlyLie, m.Rule == OnlyTruth:
			n += 2 // which statement it is, and what follows
		case (m.Rule == SpeakerHonest || m.Rule == Fact) && !m.Clash && m.Because != 0:
			n += 2 // what is said, and what follows with the known roles
		default:
			n++
		}
	}
	return n
}
