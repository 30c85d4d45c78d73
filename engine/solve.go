package engine

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/bounded"
	"werewolf/engine/internal/solve/graph"
	"werewolf/engine/internal/truth"
)

// Solution gives every villager a role: those it does not name are human.
type Solution struct {
	Wolves []int `json:"wolves"`
	Shill  *int  `json:"shill,omitempty"` // in the shill variant alone
}

// Role returns the role that s gives a villager.
func (s Solution) Role(villager int) Role {
	switch {
	case slices.Contains(s.Wolves, villager):
		return RoleWolf
	case s.Shill != nil && *s.Shill == villager:
		return RoleShill
	}
	return RoleHuman
}

func exportSolution(s logic.Solution) Solution {
	solution := Solution{Wolves: s.Wolves.Slice()}
	if s.Shill != logic.NoShill {
		solution.Shill = &s.Shill
	}
	return solution
}

// SolveOptions tunes [Solve]. The zero value is ready to use.
type SolveOptions struct {
	Method Method
	Max    int // the most solutions to find; 0 means 2, enough to tell whether one is unique
}

// Solve returns the solutions of p, up to options.Max. Having none is no error.
func Solve(ctx context.Context, p Puzzle, options SolveOptions) ([]Solution, error) {
	method, err := ParseMethod(string(cmp.Or(options.Method, MethodSAT)))
	if err != nil {
		return nil, err
	}
	if options.Max < 0 {
		return nil, fmt.Errorf("cannot look for %d solutions: ask for at least 1", options.Max)
	}
	v, err := p.check()
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var found []logic.Solution
	switch most := cmp.Or(options.Max, 2); method {
	case MethodTable:
		found, err = truth.Solve(v.logic, most)
	case MethodGraph:
		var result graph.Result
		result, err = graph.Solve(ctx, v.logic, v.names, most)
		found = result.Solutions
	default:
		found, err = bounded.Solve(metered(ctx), v.logic, most)
	}
	if err != nil {
		return nil, err
	}
	slices.SortFunc(found, logic.CompareSolutions)
	solutions := make([]Solution, len(found))
	for i, s := range found {
		solutions[i] = exportSolution(s)
	}
	return solutions, nil
}

// ErrOverBudget reports a puzzle that takes more steps than [WithBudget] allows.
var ErrOverBudget = bounded.ErrOverBudget

type budgetKey struct{}

// WithBudget returns a context under which [Solve], [Verify], [Diagnose] and
// [Analyze] search each puzzle for at most so many steps. Without it they go on
// until the context ends. The count is the same on every machine. Unless it is
// nil, progress is told of it now and then, perhaps by several goroutines at once.
func WithBudget(ctx context.Context, steps int64, progress func(spent int64)) context.Context {
	return context.WithValue(ctx, budgetKey{}, bounded.Meter{Limit: max(steps, 1), Progress: progress})
}

// metered starts the count for one puzzle.
func metered(ctx context.Context) context.Context {
	meter, _ := ctx.Value(budgetKey{}).(bounded.Meter)
	return bounded.WithMeter(ctx, meter)
}

// GraphStep is one step of [MethodGraph].
type GraphStep struct {
	Rule string `json:"rule"` // such as "node union"
	Text string `json:"text"`
}

// TraceGraph returns the steps by which [MethodGraph] finds that p has no
// solution, one or several, less those that led nowhere. It refuses a puzzle
// that is not classic, or in which a villager says anything but WOLF and HUMAN.
func TraceGraph(ctx context.Context, p Puzzle) ([]GraphStep, error) {
	v, err := p.check()
	if err != nil {
		return nil, err
	}
	result, err := graph.Solve(ctx, v.logic, english.NewCast(v.names).Names, 2)
	if err != nil {
		return nil, err
	}
	steps := make([]GraphStep, len(result.Steps))
	for i, step := range result.Steps {
		steps[i] = GraphStep{string(step.Rule), step.Text}
	}
	return steps, nil
}

// DOT returns who accuses and who defends whom, in Graphviz's language. It
// refuses what [TraceGraph] refuses.
func (p Puzzle) DOT() (string, error) {
	v, err := p.check()
	if err != nil {
		return "", err
	}
	return graph.DOT(v.logic, v.names)
}
