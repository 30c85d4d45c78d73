// Package python evaluates Python expressions, f-strings and modules in a sandbox.
//
// A formula is rewritten into Starlark, with every operation whose meaning
// differs turned into a call to this package. Generators, map, filter and zip
// are evaluated at once, into lists.
package python

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"
)

const (
	maxSource  = 64 << 10
	maxNesting = 100
	maxBits    = 4096
	maxItems   = 1 << 20 // in a collection, or bytes in a string
	maxCalls   = 500     // nested
	maxCached  = 4096
	pollEvery  = 1024
)

// ErrLimit marks a formula that was stopped for using too much of something.
var ErrLimit = errors.New("limit exceeded")

// FileError is a failure inside an operator file.
type FileError struct{ error }

func (e FileError) Unwrap() error { return e.error }

// DefaultSteps is the usual limit on the instructions run and items handled by
// one outermost Eval, Format or Call.
const DefaultSteps = 10_000_000

// Comparer is a value that decides comparisons itself. The operator is as
// written, and side says where the receiver stands. A nil result declines.
type Comparer interface {
	CompareTo(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error)
}

// Truther is a value that may refuse to serve as a condition.
type Truther interface {
	Bool() (bool, error)
}

type value = starlark.Value

type formula struct {
	source string
	text   bool
}

// Env holds the names that formulas see. It is not safe for concurrent use.
type Env struct {
	ctx      context.Context
	random   *rand.Rand
	maxSteps uint64
	names    starlark.StringDict
	builtins starlark.StringDict
	modules  map[string]*module
	compiled map[formula]value
	files    map[string]*loadedFile
	thread   *starlark.Thread
	running  int
	nextPoll uint64
	stopped  error
	memory   memory
	tested   value // the operand that "and" or "or" last tested
	compared value // the right operand of the last comparison, for chains
}

// New returns an Env with Python's builtins, drawing only on random.
func New(ctx context.Context, random *rand.Rand, maxSteps uint64) *Env {
	e := &Env{
		ctx: ctx, random: random, maxSteps: maxSteps, thread: &starlark.Thread{},
		names:    starlark.StringDict{"True": starlark.True, "False": starlark.False, "None": starlark.None},
		builtins: starlark.StringDict{}, modules: map[string]*module{}, compiled: map[formula]value{},
		files: map[string]*loadedFile{},
	}
	e.thread.OnMaxSteps = func(*starlark.Thread) {
		e.stopped = e.poll()
		if e.stopped != nil {
			e.thread.Cancel("stopped")
		}
	}
	e.installSyntax()
	e.installStatements()
	e.installBuiltins()
	e.installModules()
	for name, v := range e.names {
		e.builtins[name] = v
	}
	return e
}

// Set binds a name, also for lambdas made earlier. A nil value unbinds it.
func (e *Env) Set(name string, v starlark.Value) {
	if v == nil {
		v = e.builtins[name]
	}
	e.names[name] = v
}

// Get returns the value of a name, and whether it has one.
func (e *Env) Get(name string) (starlark.Value, bool) { return e.names[name], e.names[name] != nil }

// Rand returns the one source of randomness.
func (e *Env) Rand() *rand.Rand { return e.random }

// Eval evaluates an expression.
func (e *Env) Eval(source string) (starlark.Value, error) { return e.run(formula{source, false}) }

// Format evaluates the body of an f-string.
func (e *Env) Format(body string) (string, error) {
	v, err := e.run(formula{body, true})
	s, _ := starlark.AsString(v)
	return s, err
}

// Call calls a lambda or builtin.
func (e *Env) Call(fn starlark.Value, args ...starlark.Value) (result starlark.Value, err error) {
	if err := e.ctx.Err(); err != nil {
		return nil, err
	}
	if e.running == 0 {
		if err := e.countSteps(); err != nil {
			return nil, err
		}
		e.thread.Steps, e.memory.lastSteps, e.stopped, e.nextPoll = 0, 0, nil, pollEvery
		e.thread.Uncancel()
		e.thread.SetMaxExecutionSteps(pollEvery)
	}
	e.running++
	defer func() { e.running-- }()
	defer catch(&err)
	e.checkDepth()
	if result, err = starlark.Call(e.thread, fn, args, nil); err == nil {
		return result, nil
	}
	if e.stopped != nil {
		return nil, e.inFile(err, e.stopped)
	}
	if name, ok := strings.CutPrefix(err.Error(), "internal error: predeclared variable "); ok {
		return nil, e.inFile(err, fmt.Errorf("name '%s' is not defined, or not supported", strings.TrimSuffix(name, " is uninitialized")))
	}
	return nil, e.inFile(err, err)
}

// Spend counts work done by an operator against the step limit, and reports
// when the operator must stop.
func (e *Env) Spend(steps int) error {
	e.thread.Steps += uint64(max(steps, 0))
	if e.thread.Steps < e.nextPoll {
		return nil
	}
	return e.poll()
}

// Check reports whether an expression is well formed.
func Check(source string) error {
	_, err := compile(formula{source, false})
	return err
}

// CheckFormat reports whether the body of an f-string is well formed.
func CheckFormat(body string) error {
	_, err := compile(formula{body, true})
	return err
}

func (e *Env) run(f formula) (value, error) {
	fn, ok := e.compiled[f]
	if !ok {
		if err := e.Spend(len(f.source)); err != nil && e.running > 0 {
			return nil, err
		}
		program, err := compile(f)
		if err != nil {
			return nil, err
		}
		globals, err := program.Init(&starlark.Thread{}, e.names)
		if err != nil {
			return nil, err
		}
		if len(e.compiled) >= maxCached {
			clear(e.compiled)
			e.memory.code = 0
		}
		e.memory.code += len(f.source) * codeSize
		fn = globals[reservedPrefix+"formula"]
		e.compiled[f] = fn
	}
	return e.Call(fn)
}

func compile(f formula) (program *starlark.Program, err error) {
	defer catch(&err)
	if len(f.source) > maxSource {
		fail("%w: a formula may have %d bytes", ErrLimit, maxSource)
	}
	var code string
	if f.text {
		code = rewriteText(f.source, false, 0)
	} else {
		code = rewrite(f.source, 0)
	}
	// Starlark looks predeclared names up as it runs, as Python does globals.
	_, program, err = starlark.SourceProgramOptions(&syntax.FileOptions{Recursion: true}, "formula",
		reservedPrefix+"formula = lambda: "+code, func(string) bool { return true })
	if err != nil {
		_, cause, _ := strings.Cut(err.Error(), ": ")
		fail("invalid syntax: %s", cause)
	}
	return program, nil
}

func (e *Env) poll() error {
	if e.thread.Steps > e.maxSteps {
		return fmt.Errorf("%w: a formula may take %d steps", ErrLimit, e.maxSteps)
	}
	e.nextPoll = e.thread.Steps + pollEvery
	e.thread.SetMaxExecutionSteps(e.nextPoll)
	if err := e.countSteps(); err != nil {
		return err
	}
	return e.ctx.Err()
}

// countSteps adds the steps since it was last called to the work between counts of memory.
func (e *Env) countSteps() error {
	steps := e.thread.Steps - e.memory.lastSteps
	e.memory.lastSteps = e.thread.Steps
	return e.addWork(int(min(steps, maxItems)))
}

func (e *Env) spend(steps int) { check(e.Spend(steps)) }

// reserve is called before making a value of the given size.
func (e *Env) reserve(size int) {
	e.checkSize(size)
	e.spend(size)
}

func (e *Env) checkSize(size int) {
	if size > maxItems {
		fail("%w: a value may have %d items", ErrLimit, maxItems)
	}
}

func (e *Env) checkDepth() {
	if e.thread.CallStackDepth() > maxCalls {
		fail("%w: calls may nest %d deep", ErrLimit, maxCalls)
	}
}

// failure carries a Python exception up to the nearest catch.
type failure struct{ err error }

func fail(format string, args ...any) { panic(failure{fmt.Errorf(format, args...)}) }

func check(err error) {
	if err != nil {
		panic(failure{err})
	}
}

func must[T any](v T, err error) T {
	check(err)
	return v
}

func catch(err *error) {
	switch r := recover().(type) {
	case nil:
	case failure:
		*err = r.err
	default:
		*err = fmt.Errorf("the formula cannot be evaluated: %v", r)
	}
}
