package quality

import (
	"context"
	"math/rand/v2"
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/bounded"
)

// mostEnumerated is the most villagers whose roles are tried one by one. Past
// it, SAT is quicker.
const mostEnumerated = 10

// sampled is a statement with its truth in 64 sample worlds, a bit each. The
// samples can prove that something is possible, which settles most questions.
type sampled struct {
	logic.Statement
	samples uint64
}

func (c sampled) negated() sampled { return sampled{logic.Negate(c.Statement), ^c.samples} }

// examiner answers questions about the statements of one puzzle. After an error
// its answers mean nothing.
type examiner struct {
	villagers int
	worlds    [64]logic.Set
	err       error
}

// StatementFaults counts the faults that lie in the statements, whatever the
// solution. The facts count as one more speaker's testimony.
func StatementFaults(ctx context.Context, p logic.Puzzle) (Faults, error) {
	e := examiner{villagers: p.Villagers()}
	random := rand.NewPCG(1, 1)
	for i := range e.worlds {
		e.worlds[i] = logic.Set(random.Uint64()) & logic.Everyone(e.villagers)
	}
	var faults Faults
	var earlier []sampled
	for _, testimony := range append(slices.Clip(p.Statements), p.Facts) {
		var all, contingent []sampled
		for _, s := range testimony {
			c := e.sample(s)
			all = append(all, c)
			same := func(other sampled) bool {
				return c.samples == other.samples && e.implies(ctx, c, other) && e.implies(ctx, other, c)
			}
			switch {
			case !e.possible(ctx, c):
				faults[AlwaysFalse]++
				continue
			case !e.possible(ctx, c.negated()):
				faults[AlwaysTrue]++
				continue
			case slices.ContainsFunc(contingent, same):
				faults[RepeatedStatement]++
				continue
			case slices.ContainsFunc(earlier, same):
				faults[SharedStatement]++
			}
			if slices.ContainsFunc(contingent, func(other sampled) bool { return e.implies(ctx, c, other) || e.implies(ctx, other, c) }) {
				faults[Implication]++
			}
			contingent = append(contingent, c)
		}
		if len(all) > 1 && !e.possible(ctx, all...) {
			faults[SelfContradiction]++
		}
		earlier = append(earlier, contingent...)
	}
	return faults, e.err
}

func (e *examiner) sample(s logic.Statement) sampled {
	c := sampled{Statement: s}
	for i, wolves := range e.worlds {
		if s.Eval(wolves) {
			c.samples |= 1 << i
		}
	}
	return c
}

func (e *examiner) implies(ctx context.Context, a, b sampled) bool {
	return a.samples&^b.samples == 0 && !e.possible(ctx, a, b.negated())
}

// possible reports whether the statements can all be true at once.
func (e *examiner) possible(ctx context.Context, statements ...sampled) bool {
	samples := ^uint64(0)
	for _, c := range statements {
		samples &= c.samples
	}
	if samples != 0 || e.err != nil {
		return true
	}
	var involved logic.Set
	question := logic.Puzzle{Statements: make([][]logic.Statement, e.villagers)}
	for _, c := range statements {
		involved |= c.Involves(e.villagers)
		question.Facts = append(question.Facts, c.Statement)
	}
	if involved.Len() > mostEnumerated {
		var found []logic.Solution
		found, e.err = bounded.Solve(ctx, question, 1)
		return len(found) > 0
	}
	for wolves := involved; ; wolves = (wolves - 1) & involved {
		if question.BrokenFact(logic.Solution{Wolves: wolves}) < 0 {
			return true
		}
		if wolves == 0 {
			return false
		}
	}
}
