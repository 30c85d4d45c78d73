package engine

import (
	"context"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/solve/graph"
)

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
