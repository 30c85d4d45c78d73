package sat

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/crillab/gophersat/solver"
)

// ErrSolver reports that gophersat panicked or gave a wrong model.
var ErrSolver = errors.New("the SAT solver failed")

// lock admits one gophersat call at a time: all of its solvers learn clauses
// in one package-level buffer. It is a channel so that a wait can be cancelled.
var lock = make(chan struct{}, 1)

// Model gives a value to every variable of a CNF.
type Model struct{ values []bool }

// Value reports whether the literal is true.
func (m Model) Value(l Lit) bool { return m.values[l.variable()-1] == (l > 0) }

func (m Model) satisfies(clauses [][]int) bool {
	for _, clause := range clauses {
		if !slices.ContainsFunc(clause, func(l int) bool { return m.Value(Lit(l)) }) {
			return false
		}
	}
	return true
}

// Solve looks for a model in which the assumed literals are true. The context
// is honoured as in Enumerate.
func (c *CNF) Solve(ctx context.Context, assumed ...Lit) (model Model, found bool, err error) {
	models, err := c.Enumerate(ctx, nil, 1, assumed...)
	if len(models) == 0 {
		return Model{}, false, err
	}
	return models[0], true, nil
}

// Enumerate returns up to limit models in which the assumed literals are true,
// any two of which differ on a literal of over. A limit of 2 decides
// uniqueness. The same formula always gives the same models in the same order.
//
// The lock is released, and the context consulted, between models. The search
// for one model cannot be interrupted, so callers bound the size of a formula.
func (c *CNF) Enumerate(ctx context.Context, over []Lit, limit int, assumed ...Lit) ([]Model, error) {
	if limit < 1 {
		return nil, fmt.Errorf("the limit on solutions is %d: it must be at least 1", limit)
	}
	s := search{variables: c.lastVariable(), clauses: c.clauses()}
	for _, l := range over {
		c.mustBeDeclared(l)
	}
	for _, l := range assumed {
		c.mustBeDeclared(l)
		// A unit clause, because gophersat's Assume gives wrong answers.
		s.clauses = append(s.clauses, []int{int(l)})
	}
	var models []Model
	for {
		var values []bool
		if err := locked(ctx, func() { values = s.next() }); err != nil {
			return nil, err
		}
		if values == nil {
			return models, nil
		}
		model := Model{values}
		if len(values) != s.variables || !model.satisfies(s.clauses) {
			return nil, fmt.Errorf("%w: its model breaks a clause", ErrSolver)
		}
		models = append(models, model)
		if len(models) == limit {
			return models, nil
		}
		s.clauses = append(s.clauses, blockingClause(model, over))
	}
}

// blockingClause rules out the values that the model gives to over. It repeats
// no literal, which would make gophersat panic.
func blockingClause(m Model, over []Lit) []int {
	clause := make([]int, len(over))
	for i, l := range over {
		if m.Value(l) {
			l = l.Not()
		}
		clause[i] = int(l)
	}
	slices.Sort(clause)
	return slices.Compact(clause)
}

// search is one question put to a fresh solver.
type search struct {
	variables int
	clauses   [][]int
	solver    *solver.Solver
	loaded    int // how many of the clauses the solver has
}

// next returns a model of the clauses, or nil. It must run under the lock.
func (s *search) next() []bool {
	if s.solver == nil {
		s.solver = solver.New(solver.ParseSliceNb(s.clauses, s.variables))
		s.loaded = len(s.clauses)
	}
	for ; s.loaded < len(s.clauses); s.loaded++ {
		clause := s.clauses[s.loaded]
		if len(clause) == 0 {
			return nil
		}
		lits := make([]solver.Lit, len(clause))
		for i, l := range clause {
			lits[i] = solver.IntToLit(int32(l))
		}
		s.solver.AppendClause(solver.NewClause(lits))
	}
	if s.solver.Solve() != solver.Sat {
		return nil
	}
	return s.solver.Model()
}

// locked makes the call under the lock, and turns a panic into an error.
func locked(ctx context.Context, call func()) (err error) {
	// A select picks at random when the lock is free and the context is done.
	if err := ctx.Err(); err != nil {
		return err
	}
	select {
	case lock <- struct{}{}:
	case <-ctx.Done():
		return ctx.Err()
	}
	defer func() {
		<-lock
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v", ErrSolver, cause)
		}
	}()
	call()
	return nil
}
