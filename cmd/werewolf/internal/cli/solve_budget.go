package cli

import (
	"context"
	"fmt"
	"io"
	"math"
	"sync"
	"time"

	"github.com/spf13/pflag"

	"werewolf/engine"
)

const (
	defaultBudget = 1000
	budgetUnit    = 1_000_000 // steps
)

// budget is the limit on the search of each puzzle. On a terminal it shows how much is used.
type budget struct {
	millions int

	lock     sync.Mutex
	terminal io.Writer // nil if there is none
	nextDraw time.Time
	shown    bool
}

func (b *budget) addFlag(set *pflag.FlagSet) {
	set.IntVar(&b.millions, "budget", defaultBudget, "the most steps of search for one puzzle, in `millions`")
}

func (b *budget) start(ctx context.Context, stderr io.Writer) (context.Context, error) {
	if isTerminal(stderr) {
		b.terminal = stderr
	}
	b.clear()
	steps := min(int64(b.millions), math.MaxInt64/budgetUnit) * budgetUnit
	return engine.WithBudget(ctx, steps, b.show), checkPositive("budget", b.millions)
}

const clearLine = "\r\x1b[K"

func (b *budget) show(spent int64) {
	b.lock.Lock()
	defer b.lock.Unlock()
	if b.terminal != nil && time.Now().After(b.nextDraw) {
		b.shown, b.nextDraw = true, time.Now().Add(100*time.Millisecond)
		fmt.Fprintf(b.terminal, "%sSearching: %d of at most %d million steps", clearLine, spent/budgetUnit, b.millions)
	}
}

// clear makes way for other output.
func (b *budget) clear() {
	b.lock.Lock()
	defer b.lock.Unlock()
	if b.shown {
		fmt.Fprint(b.terminal, clearLine)
	}
	b.shown, b.nextDraw = false, time.Now().Add(progressDelay)
}

// refusal adds the cure to an [engine.ErrOverBudget].
func (b *budget) refusal(err error) error {
	return fmt.Errorf("%w of %d million steps; raise it, as with --budget %d", err, b.millions, 10*b.millions)
}

// unknownResult stands in for the answer to a puzzle that is over the budget.
type unknownResult struct {
	Status status `json:"status"`
	Error  string `json:"error"`
}

func (r unknownResult) text() string { return fmt.Sprintf("No answer: %s.\n", r.Error) }
