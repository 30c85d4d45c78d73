// Package instance makes one attempt at a puzzle: it draws a template's values, solves, and words the result.
package instance

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"

	"go.starlark.net/starlark"

	"werewolf/engine/template/internal/operator"
	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/spec"
	"werewolf/engine/template/internal/symbolic"
)

const maxText = 32 << 10

// itemSize is the bytes of a condition or a drawn position, with the copies made of it.
const itemSize = 32

// Reasons to draw again, besides those of the solver and of the selection rules.
var (
	ErrAssertion = errors.New("the assertion failed")
	ErrOptions   = errors.New("there are too few options")
)

// A Result is a finished puzzle.
type Result struct {
	Text      string
	Questions []Question
	Score     float64
}

// A Question has no Options if it is open.
type Question struct {
	Text    string
	Options []string
	Answer  string
}

type instance struct {
	ctx        context.Context
	spec       *spec.Spec
	random     *rand.Rand
	env        *python.Env
	scope      *operator.Scope
	conditions []symbolic.Term
	solutions  []starlark.Value
	result     Result
	guided     bool
	witness    starlark.Value // in a guided draw, a solution of the conditions so far, if one is known
}

// Draw makes one attempt. A guided one prefers conditions that some solution meets.
func Draw(ctx context.Context, s *spec.Spec, random *rand.Rand, guided bool, gate python.Gate) (Result, error) {
	in := newInstance(ctx, s, random)
	in.guided = guided
	in.env.Share(gate)
	err := in.run()
	if over := in.env.Close(); over != nil && !errors.Is(err, over) {
		err = s.Errorf("%w", over)
	}
	return in.result, err
}

func newInstance(ctx context.Context, s *spec.Spec, random *rand.Rand) *instance {
	env := python.New(ctx, random, python.DefaultSteps)
	installInventor(env)
	return &instance{ctx: ctx, spec: s, random: random, env: env, scope: operator.Install(env)}
}

func (in *instance) run() error {
	for _, step := range []func() error{
		in.defineOperators, in.drawVariables, in.makeSymbols, in.addConditions, in.postGenerate,
		in.solve, in.makeQuestions, in.assembleText,
	} {
		if err := step(); err != nil {
			return err
		}
	}
	return nil
}

func (in *instance) eval(f spec.Formula) (starlark.Value, error) {
	v, err := in.env.Eval(f.Source)
	return v, inFormula(f, err)
}

// inFormula adds the formula and its place to an error, if there is one.
func inFormula(f spec.Formula, err error) error {
	if err == nil {
		return nil
	}
	return f.Errorf("%w", err)
}

func (in *instance) text(f spec.Formula) (string, error) {
	if !f.Given() {
		return "", nil
	}
	text, err := in.env.Format(f.Source)
	if err == nil {
		err = checkText(text)
	}
	return text, inFormula(f, err)
}

func checkText(text string) error {
	if len(text) > maxText {
		return fmt.Errorf("%w: a text may have %d KiB: shorten it", python.ErrLimit, maxText>>10)
	}
	if strings.Contains(text, "<formula>") || strings.Contains(text, "<solution>") {
		return errors.New("the text shows a formula rather than its value: use get_value or get_desc")
	}
	return nil
}

func (in *instance) items(f spec.Formula) ([]starlark.Value, error) {
	v, err := in.eval(f)
	if err != nil {
		return nil, err
	}
	items, err := python.Iterate(v)
	if err != nil {
		return nil, f.Errorf("%w: give a list", err)
	}
	return items, inFormula(f, in.env.Keep(starlark.Tuple(items)))
}

func (in *instance) holds(f spec.Formula) (bool, error) {
	v, err := in.eval(f)
	if err != nil {
		return false, err
	}
	ok, err := python.Truth(v)
	return ok, inFormula(f, err)
}

func (in *instance) define(definitions []spec.Definition) error {
	for _, d := range definitions {
		v, err := in.eval(d.Formula)
		if err != nil {
			return err
		}
		in.env.Set(d.Name, v)
	}
	return nil
}

func (in *instance) defineOperators() error {
	for _, o := range in.spec.Operators {
		if o.File == nil {
			if err := in.define([]spec.Definition{o.Definition}); err != nil {
				return err
			}
			continue
		}
		v, err := in.env.Import(o.File, o.Name)
		if err != nil {
			return o.Formula.Place.Errorf("%w", err)
		}
		in.env.Set(o.Name, v)
	}
	return nil
}

func (in *instance) postGenerate() error {
	post := in.spec.PostGeneration
	if post == nil {
		return nil
	}
	solution, err := in.scope.Sample(in.ctx, in.conditions)
	if err != nil {
		return in.spec.ConditionsAt.Errorf("%w", err)
	}
	in.env.Set("_sol", solution)
	if err := in.define(post.Variables); err != nil {
		return err
	}
	return in.require(post.Conditions, "post_gen_conditions", ";")
}

func (in *instance) solve() (err error) {
	switch {
	case in.spec.Optimize != nil:
		err = in.optimize(*in.spec.Optimize)
	case in.spec.Solve:
		if in.solutions, err = in.scope.Solutions(in.ctx, in.conditions, in.spec.MaxSolutions); err != nil {
			err = in.spec.ConditionsAt.Errorf("%w", err)
		}
	default:
		return nil
	}
	solutions := starlark.NewList(in.solutions)
	solutions.Freeze()
	in.env.Set("_solutions", solutions)
	return err
}

func (in *instance) optimize(o spec.Optimize) error {
	direction, err := in.text(o.Direction)
	if err != nil {
		return err
	}
	direction = strings.ToLower(strings.TrimSpace(direction))
	if direction != "minimize" && direction != "maximize" {
		return o.Direction.Errorf("%q is not supported: use minimize or maximize", direction)
	}
	goal, err := in.eval(o.Formula)
	if err != nil {
		return err
	}
	value, solutions, err := in.scope.Best(in.ctx, in.conditions, goal, direction == "maximize")
	in.solutions = solutions
	in.env.Set("_value", value)
	return inFormula(o.Formula, err)
}

// assembleText formats desc, and appends any question that it leaves out.
func (in *instance) assembleText() error {
	text, err := in.text(in.spec.Desc)
	text = strings.TrimSpace(text)
	for _, q := range in.result.Questions {
		if question := strings.TrimSpace(q.withOptions()); !strings.Contains(text, question) {
			text += "\n\n" + question
		}
	}
	in.result.Text = text
	return err
}
