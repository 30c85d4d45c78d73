package encode

import (
	"context"
	"errors"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/sat"
)

// Search is a search by clause learning that can be paused.
type Search struct {
	village *village
	search  *sat.Search
	found   []logic.Solution
}

// NewSearch starts a search on a valid puzzle.
func NewSearch(q logic.Question) *Search {
	v := newVillage(q)
	return &Search{village: v, search: v.cnf.Search(0)}
}

// Run goes on for about so many visits to a clause, and returns how many it
// made. It is done when it has limit solutions, or all of them.
func (s *Search) Run(ctx context.Context, visits, limit int) (found []logic.Solution, spent int, done bool, err error) {
	s.search.SetWork(visits)
	for len(s.found) < limit {
		model, exists, err := s.search.Solve(ctx, sat.True)
		switch {
		case errors.Is(err, sat.ErrTooHard):
			return nil, visits - s.search.Work(), false, nil
		case err != nil:
			return nil, 0, false, err
		case !exists:
			return s.found, visits - s.search.Work(), true, nil
		}
		solution := s.village.solution(model)
		s.found = append(s.found, solution)
		var differs []sat.Lit
		for v, wolf := range s.village.wolves {
			differs = append(differs, signed(wolf, !solution.Wolves.Has(v)))
		}
		if solution.Shill != logic.NoShill {
			differs = append(differs, s.village.shills[solution.Shill].Not())
		}
		s.village.cnf.Clause(differs...)
	}
	return s.found, visits - s.search.Work(), true, nil
}

// Size estimates the clauses of a puzzle's formula, without building it.
func Size(p logic.Puzzle) (clauses int) {
	var add func(logic.Statement)
	add = func(s logic.Statement) {
		clauses += 4
		switch a, b := s.Operands(); {
		case s.Form().IsPair():
			add(a)
			add(b)
		case s.Form() == logic.Not:
			add(a)
		case s.Form().IsStreet():
			add(s.Expand(p.Villagers()))
		case s.Form().HasCount():
			n := s.Involves(p.Villagers()).Len()
			k := max(0, min(s.Count(), n))
			clauses += 4 * (k + 1) * (n - k + 1)
		case s.Form().HasScope():
			clauses += 4 * s.Involves(p.Villagers()).Len()
		}
	}
	for _, fact := range p.Facts {
		add(fact)
	}
	for _, testimony := range p.Statements {
		for _, s := range testimony {
			add(s)
		}
	}
	return clauses
}
