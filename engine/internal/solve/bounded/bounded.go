// Package bounded solves puzzles from outside, which may be of any hardness,
// within a counted budget. gophersat cannot be stopped, so it gets only the small
// ones. On the rest, two searches with different strengths take turns.
package bounded

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/encode"
	"werewolf/engine/internal/solve/sat"
)

const (
	smallVillage = 16
	smallFormula = 10_000    // clauses
	hugeFormula  = 4_000_000 // clauses: more would take most of a gigabyte

	firstTurn, longestTurn = 20_000, 20_000_000 // steps

	// These weights make a step take about as long wherever it is spent.
	stepsPerVisit  = 6
	stepsPerClause = 30
)

// Solve is [encode.Solve] within the budget of the context's meter. Without a
// meter, as when generating, gophersat solves a puzzle of any size.
func Solve(ctx context.Context, p logic.Puzzle, limit int) ([]logic.Solution, error) {
	if ctx.Value(meterKey{}) == nil || p.Villagers() <= smallVillage && encode.Size(p) <= smallFormula {
		return encode.Solve(ctx, p, limit)
	}
	return Answer(ctx, logic.Question{Puzzle: p}, limit)
}

// Answer returns up to limit solutions of a question on a valid puzzle, in order.
func Answer(ctx context.Context, q logic.Question, limit int) ([]logic.Solution, error) {
	found, err := takeTurns(ctx, q, limit)
	if slices.ContainsFunc(found, func(s logic.Solution) bool { return !q.Fits(s) }) {
		return nil, fmt.Errorf("%w: its answer does not fit the puzzle", sat.ErrSolver)
	}
	slices.SortFunc(found, logic.CompareSolutions)
	return found, err
}

func takeTurns(ctx context.Context, q logic.Question, limit int) ([]logic.Solution, error) {
	const stepsPerVillager = 300 // to compile a usual testimony
	clauses := encode.Size(q.Puzzle)
	if err := Spend(ctx, stepsPerVillager*q.Villagers()+clauses); err != nil {
		return nil, err
	}
	plain := newBacktracker(q)
	var learning *encode.Search
	for turn := firstTurn; ; turn = min(2*turn, longestTurn) {
		found, spent, done := plain.run(turn, limit)
		if err := Spend(ctx, spent); done || err != nil {
			return found, unlessDone(done, err)
		}
		// The formula is built once the other search has had as long as that takes.
		if clauses > hugeFormula || turn < min(clauses*stepsPerClause/4, longestTurn) {
			continue
		}
		setup := 0
		if learning == nil {
			learning, setup = encode.NewSearch(q), clauses*stepsPerClause
		}
		found, visits, done, err := learning.Run(ctx, turn/stepsPerVisit, limit)
		if err == nil {
			err = Spend(ctx, setup+visits*stepsPerVisit)
		}
		if done || err != nil {
			return found, unlessDone(done, err)
		}
	}
}

// unlessDone keeps an answer that came with the last of the budget.
func unlessDone(done bool, err error) error {
	if done {
		return nil
	}
	return err
}

// Settled returns the villagers who have in every solution the role that they have in s.
func Settled(ctx context.Context, p logic.Puzzle, s logic.Solution) (logic.Set, error) {
	settled := logic.Everyone(p.Villagers())
	for v := range p.Villagers() {
		for _, q := range otherRoles(p, v, s.Role(v)) {
			if !settled.Has(v) {
				break
			}
			found, err := Answer(ctx, q, 1)
			if err != nil {
				return 0, err
			}
			for u := range settled.All() {
				if len(found) > 0 && found[0].Role(u) != s.Role(u) {
					settled = settled.Without(u)
				}
			}
		}
	}
	return settled, nil
}

// otherRoles returns questions whose answers are the solutions in which v has another role.
func otherRoles(p logic.Puzzle, v int, role logic.Role) []logic.Question {
	given := func(fact logic.Statement) logic.Question {
		q := logic.Question{Puzzle: p}
		q.Facts = append(slices.Clip(p.Facts), fact)
		return q
	}
	switch {
	case role == logic.RoleWolf:
		return []logic.Question{given(logic.IsHuman(v))}
	case role == logic.RoleShill:
		return []logic.Question{{Puzzle: p, NotShill: logic.SetOf(v)}}
	case p.Variant == logic.Shill:
		return []logic.Question{given(logic.IsWolf(v)), {Puzzle: p, NotShill: logic.Everyone(p.Villagers()).Without(v)}}
	}
	return []logic.Question{given(logic.IsWolf(v))}
}

// ErrOverBudget reports that a Meter has counted past its limit.
var ErrOverBudget = errors.New("the search used up its budget")

// Meter counts the steps spent on one puzzle. A step is about one reading of a
// statement, and the count is the same on every machine.
type Meter struct {
	Limit    int64             // 0 means none
	Progress func(spent int64) // may be nil
	spent    int64
}

type meterKey struct{}

// WithMeter returns a context under which Solve counts its steps. It is for one goroutine.
func WithMeter(ctx context.Context, m Meter) context.Context {
	return context.WithValue(ctx, meterKey{}, &m)
}

// Spend counts steps on the context's meter, and returns why to stop, if there is a reason.
func Spend(ctx context.Context, steps int) error {
	const reportEvery = 1 << 20
	m, ok := ctx.Value(meterKey{}).(*Meter)
	if !ok || ctx.Err() != nil {
		return ctx.Err()
	}
	before := m.spent
	m.spent += int64(steps)
	if m.Limit > 0 && m.spent > m.Limit {
		return ErrOverBudget
	}
	if m.Progress != nil && m.spent/reportEvery > before/reportEvery {
		m.Progress(m.spent)
	}
	return nil
}
