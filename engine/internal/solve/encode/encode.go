// Package encode solves village puzzles by SAT. It reads only the structure of
// statements and the table of forms, and never evaluates a statement, which
// makes it a check on the truth tables and on the plain evaluator.
package encode

import (
	"context"
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/sat"
)

// Solve returns up to limit solutions, in the order of logic.CompareSolutions.
// A limit of 2 decides uniqueness. If there are more than limit, which ones are
// returned is arbitrary, but the same on every call.
func Solve(ctx context.Context, p logic.Puzzle, limit int) ([]logic.Solution, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	v := newVillage(logic.Question{Puzzle: p})
	// The werewolves decide who the shill is: the one other villager who lies.
	models, err := v.cnf.Enumerate(ctx, v.wolves, limit)
	if err != nil {
		return nil, err
	}
	var solutions []logic.Solution
	for _, model := range models {
		solutions = append(solutions, v.solution(model))
	}
	slices.SortFunc(solutions, logic.CompareSolutions)
	return solutions, nil
}

// village is a puzzle as a formula.
type village struct {
	cnf      sat.CNF
	variant  logic.Variant
	wolves   []sat.Lit // by villager
	shills   []sat.Lit // by villager; all False outside the shill variant
	counters map[logic.Set]*sat.Counter
}

func newVillage(p logic.Question) *village {
	const usualClausesPerVillager = 12
	n := p.Villagers()
	v := &village{variant: p.Variant}
	v.cnf.Grow(n * usualClausesPerVillager)
	v.wolves = v.cnf.Vars(n)
	if p.Variant == logic.Shill {
		v.shills = v.cnf.Vars(n)
		v.cnf.ExactlyOne(v.shills...)
	} else {
		v.shills = slices.Repeat([]sat.Lit{sat.False}, n)
	}
	for speaker, testimony := range p.Statements {
		if p.Unheard.Has(speaker) {
			v.cnf.Clause(v.wolves[speaker].Not(), v.shills[speaker].Not())
		} else {
			v.requireTestimony(speaker, testimony)
		}
	}
	for villager := range p.NotShill.All() {
		v.cnf.Clause(v.shills[villager].Not())
	}
	for _, fact := range p.Facts {
		v.cnf.Clause(v.statement(fact))
	}
	return v
}

func (v *village) requireTestimony(speaker int, testimony []logic.Statement) {
	wolf, shill := v.wolves[speaker], v.shills[speaker]
	if len(testimony) == 0 {
		v.cnf.Clause(shill.Not())
		return
	}
	v.cnf.Clause(wolf.Not(), shill.Not())
	if v.requireShortTestimony(wolf, shill, testimony) {
		return
	}

	var truthBuffer, lieBuffer [4]sat.Lit
	truths, lies := truthBuffer[:0], lieBuffer[:0]
	for _, s := range testimony {
		holds := v.statement(s)
		v.cnf.Clause(wolf, shill, holds)
		truths, lies = append(truths, holds), append(lies, holds.Not())
	}
	v.cnf.Clause(append(lies, wolf.Not())...)
	v.cnf.Clause(append(lies, shill.Not())...)
	if v.variant == logic.HalfTruth {
		v.cnf.Clause(append(truths, wolf.Not())...)
	}
}

func (v *village) solution(m sat.Model) logic.Solution {
	s := logic.Solution{Shill: slices.IndexFunc(v.shills, m.Value)}
	for villager, wolf := range v.wolves {
		if m.Value(wolf) {
			s.Wolves = s.Wolves.With(villager)
		}
	}
	return s
}
