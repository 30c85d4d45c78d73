package symbolic

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"werewolf/engine/internal/solve/sat"
)

// DefaultMax is the limit on solutions when none is given.
const DefaultMax = 6000

// maxWork is how many clause visits one problem's search may take.
const maxWork = 200_000_000

// problem is a condition, compiled and ready to search.
type problem struct {
	*encoder
	search    *sat.Search
	condition Term
	terms     []Term // the condition's parts
	symbols   []Term
	index     map[Term]int
	scratch   []int64 // by id
	excluded  int     // literals in the clauses that rule out models

	hasFloats   bool
	floats      []Term // the float symbols, which are not among symbols
	comparisons []Term // of floats
}

// compile returns nil if the ranges alone show that there is no solution.
func (s *Space) compile(ctx context.Context, condition Term, others ...Term) (*problem, error) {
	b := newBounds(ctx, condition, others...)
	possible := b.infer()
	hasFloats := slices.ContainsFunc(b.terms, Term.IsFloat)
	if possible && hasFloats && b.unbounded() != nil {
		condition = s.And(condition, s.floatConsequences(b))
		b = newBounds(ctx, condition, others...)
		possible = b.infer()
	}
	if possible && b.unbounded() != nil {
		b = newBounds(ctx, s.And(condition, s.consequences(condition, b)), others...)
		possible = b.infer()
	}
	e := &encoder{ctx: ctx, space: s, bounds: b, lits: map[Term]sat.Lit{}, numbers: map[Term]*number{}}
	if !e.canBuild(point(0)) || !possible {
		return nil, e.err
	}
	if err := b.unbounded(); err != nil {
		return nil, err
	}
	p := &problem{
		encoder: e, condition: condition, terms: reachable(condition), hasFloats: hasFloats,
		index: map[Term]int{}, scratch: make([]int64, condition.id+1),
	}
	for _, t := range b.terms {
		if t.op == opSymbol {
			p.index[t] = len(p.symbols)
			p.symbols = append(p.symbols, t)
			e.number(t)
		}
	}
	for _, t := range others {
		e.number(t)
	}
	p.encodeFloats()
	e.Clause(e.lit(condition))
	p.search = e.Search(maxWork)
	return p, e.err
}

// next finds a model in which the assumption is true, and checks it. Its floats must be fixed.
func (p *problem) next(assumed sat.Lit) (Model, sat.Model, bool, error) {
	raw, r, found, err := p.solve(p.ctx, assumed)
	if found {
		err = r.checkPoint()
	}
	if !found || err != nil {
		return Model{}, raw, false, err
	}
	m, err := p.read(raw, r)
	return m, raw, err == nil, err
}

// read returns a model, and checks it.
func (p *problem) read(raw sat.Model, r *region) (Model, error) {
	m := Model{index: p.index, values: make([]int64, len(p.symbols))}
	if r != nil {
		m.floats = r.solution(p.floats)
	}
	for i, t := range p.symbols {
		m.values[i] = p.numbers[t].read(raw)
	}
	holds, err := p.holds(m)
	if err == nil && !holds {
		err = fmt.Errorf("%w: its model breaks a condition", sat.ErrSolver)
	}
	return m, err
}

// holds evaluates the condition.
func (p *problem) holds(m Model) (_ bool, err error) {
	if p.hasFloats {
		truth, err := m.Value(p.condition)
		return truth == 1, err
	}
	value := func(t Term) int64 { return p.scratch[t.id] }
	for _, t := range p.terms {
		if t.op == opSymbol {
			p.scratch[t.id] = m.values[p.index[t]]
		} else if p.scratch[t.id], err = t.operate(value); err != nil {
			return false, err
		}
	}
	return value(p.condition) == 1, nil
}

// exclude rules out the values that a model gives to the symbols.
func (p *problem) exclude(raw sat.Model, symbols []Term) {
	var differs []sat.Lit
	for _, t := range symbols {
		n := p.numbers[t]
		if n.values != nil {
			differs = append(differs, n.is[slices.IndexFunc(n.is, raw.Value)].Not())
			continue
		}
		for _, l := range n.bits {
			if raw.Value(l) {
				l = l.Not()
			}
			differs = append(differs, l)
		}
	}
	p.Clause(differs...)
	p.excluded += len(differs)
}

// Solve lists every assignment of the symbols that meets the conditions,
// sorted by the symbols' values. No solution is an empty list, not an error.
// More than limit (DefaultMax if 0) is ErrTooMany.
func (s *Space) Solve(ctx context.Context, conditions, symbols []Term, limit int) ([]Model, error) {
	if limit <= 0 {
		limit = DefaultMax
	}
	condition := s.And(conditions...)
	repeating := cycles(condition, symbols)
	for _, c := range repeating {
		condition = s.And(condition, c.within(s))
	}
	p, err := s.compile(ctx, condition, symbols...)
	if p == nil || err != nil {
		return nil, err
	}
	models, done := p.listByBisection(symbols, limit)
	if !done {
		if models, err = p.list(symbols, limit); err != nil {
			return nil, err
		}
	}
	if len(models) > limit {
		return nil, fmt.Errorf("%w (over %d): add conditions or raise max_solution", ErrTooMany, limit)
	}
	for _, c := range repeating {
		if err := c.check(models); err != nil {
			return nil, err
		}
	}
	if err := s.grow(len(models)*len(p.symbols)*valueSize, 0); err != nil {
		return nil, err
	}
	slices.SortFunc(models, func(a, b Model) int { return compareModels(a, b, symbols) })
	return models, nil
}

// list lists up to limit+1 models that differ on the symbols.
func (p *problem) list(symbols []Term, limit int) (models []Model, _ error) {
	// A region is one point, so the comparisons stand for the floats.
	chosen := append(slices.DeleteFunc(slices.Clone(symbols), Term.IsFloat), p.comparisons...)
	for len(models) <= limit {
		m, raw, found, err := p.next(sat.True)
		if !found {
			return models, err
		}
		models = append(models, m)
		p.exclude(raw, chosen)
		if err := p.countModels(len(models)); err != nil {
			return nil, err
		}
	}
	return models, nil
}

func compareModels(a, b Model, symbols []Term) int {
	for _, t := range symbols {
		if x := a.floats[t]; x != nil && x.Cmp(b.floats[t]) != 0 {
			return x.Cmp(b.floats[t])
		}
		if i, ok := a.index[t]; ok && a.values[i] != b.values[i] {
			return int(2*bit(a.values[i] > b.values[i]) - 1)
		}
	}
	return 0
}

// The ways in which solving is refused.
var (
	ErrTooMany        = errors.New("the conditions have too many solutions")
	ErrNoSolution     = errors.New("the conditions have no solution")
	ErrNoBest         = errors.New("the goal has no best value")
	ErrNonlinear      = errors.New("nonlinear: add and compare floats, and multiply or divide them only by numbers")
	ErrTooLarge       = errors.New("the conditions are too large to solve; use fewer symbols or smaller ranges")
	ErrOverflow       = errors.New("a number can reach 2^61, which is too large; use smaller numbers or ranges")
	ErrDivisionByZero = errors.New("a divisor can be 0; add a condition that keeps it above or below 0")
)

// UnboundedError reports an int for which the conditions give no finite range.
type UnboundedError struct {
	Symbol string
	Above  bool // the upper bound is missing; otherwise, the lower
}

func (e *UnboundedError) Error() string {
	side, example := "lower", ">= 0"
	if e.Above {
		side, example = "upper", "<= 100"
	}
	return fmt.Sprintf("found no %s bound for the int %s: add a condition such as %[2]s %s", side, e.Symbol, example)
}
