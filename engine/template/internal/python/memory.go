package python

import (
	"errors"
	"fmt"

	"go.starlark.net/starlark"
)

const (
	// maxMemory bounds what one draw holds at a time. Sizes are counted by fixed figures, never
	// read from the allocator, so a template is refused on every machine or on none.
	maxMemory = 96 << 20
	// largeMemory is the size from which a draw needs the Gate.
	largeMemory = 16 << 20
	// countEvery is how many steps, or items made, pass between two counts of the values held.
	countEvery = 1 << 16
)

// ErrMemory marks a draw that holds too much. Every later formula of the draw fails with it too.
var ErrMemory = errors.New("the template needs too much memory")

// ErrBusy stops a draw that has grown large while another holds the Gate.
var ErrBusy = errors.New("another large draw is running")

// A Gate lets one large draw run at a time, so that memory does not multiply by the cores.
type Gate chan struct{}

// NewGate returns an open Gate.
func NewGate() Gate { return make(Gate, 1) }

// memory is the account of one draw. Values are counted by a walk from their roots, so that
// those which a formula has dropped cost nothing.
type memory struct {
	values, charged, solver, code int // bytes

	work, nextCount int     // steps and items since the last count
	lastSteps       uint64  // of the thread, when work was last brought up to date
	kept            []value // roots until the draw ends
	pending         []value // roots that running builtins and loops hold
	gate            Gate
	entered         bool
	err             error
}

// Share makes the Env take gate, if not nil, once it grows large. The caller must call Close.
func (e *Env) Share(gate Gate) { e.memory.gate = gate }

// Close leaves the Gate, and returns the ErrMemory or ErrBusy that stopped the draw, if any.
func (e *Env) Close() error {
	if e.memory.entered {
		e.memory.entered = false
		<-e.memory.gate
	}
	return e.memory.err
}

// Keep counts a value that the caller holds, under no name, until the draw ends.
func (e *Env) Keep(v starlark.Value) error {
	e.memory.kept = append(e.memory.kept, v)
	return e.Made(v)
}

// Charge counts bytes that the caller holds, outside any value, until the draw ends.
func (e *Env) Charge(bytes int) error {
	e.memory.charged += bytes
	return e.checkMemory(0)
}

// SetSolverMemory counts the bytes that terms, clauses and solutions now take.
func (e *Env) SetSolverMemory(bytes int) error {
	e.memory.solver = bytes
	return e.checkMemory(0)
}

// Made brings the next count nearer, for a value that was built without spending steps.
func (e *Env) Made(v starlark.Value) error {
	items := max(starlark.Len(v), 0)
	if list, ok := v.(*starlark.List); ok && items > 0 {
		items *= max(starlark.Len(list.Index(0)), 1)
	}
	return e.addWork(min(items, maxItems))
}

func (e *Env) made(v value) value {
	if _, isInt := v.(starlark.Int); !isInt {
		check(e.Made(v))
	}
	return shared(v)
}

// hold makes v a root until release is given the result.
func (e *Env) hold(v value) int {
	e.memory.pending = append(e.memory.pending, v)
	return len(e.memory.pending) - 1
}

func (e *Env) release(mark int) {
	if mark < len(e.memory.pending) {
		clear(e.memory.pending[mark:])
		e.memory.pending = e.memory.pending[:mark]
	}
}

// addWork counts the values held, if enough has been done since the last count.
func (e *Env) addWork(work int) error {
	m := &e.memory
	m.work += work
	if m.err != nil || m.work < max(m.nextCount, countEvery) || e.names == nil {
		return m.err
	}
	count := e.countValues()
	// The more there is to walk, the rarer the walks, so that they take a bounded share of the time.
	m.values, m.work, m.nextCount = count.bytes, 0, count.visits/8
	// Steps are spent before a value is made, so a large one is yet to come.
	return e.checkMemory(min(work, maxItems) * (slotSize + intSize))
}

// checkMemory refuses a draw over the bound, and takes the Gate if it is large or about to be.
func (e *Env) checkMemory(coming int) error {
	m := &e.memory
	total := m.values + m.charged + m.solver + m.code
	if m.err == nil && total > maxMemory {
		m.err = fmt.Errorf("%w: one draw may hold %d MiB: use shorter lists and texts, or fewer symbols and solutions", ErrMemory, maxMemory>>20)
	}
	if m.err != nil || m.entered || m.gate == nil || total+coming < largeMemory {
		return m.err
	}
	select {
	case m.gate <- struct{}{}:
		m.entered = true
	default:
		m.err = ErrBusy
	}
	return m.err
}

// loopItems are what a loop visits. They are a root while it runs, as Starlark hides its iterators.
type loopItems struct {
	tuple
	env *Env
}

func (l loopItems) Iterate() starlark.Iterator {
	return &loopIterator{l.tuple.Iterate(), l.env, l.env.hold(l.tuple)}
}

type loopIterator struct {
	starlark.Iterator
	env  *Env
	mark int
}

func (it *loopIterator) Done() { it.env.release(it.mark) }
