package engine

import (
	"context"

	"werewolf/engine/internal/solve/bounded"
)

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
