package bounded

import (
	"context"
	"errors"
)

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
