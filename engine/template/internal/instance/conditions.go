package instance

import (
	"errors"
	"slices"
	"strings"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"werewolf/engine/template/internal/draw"
	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/spec"
)

func (in *instance) addConditions() error { return in.require(in.spec.Conditions, "conditions", "") }

// require adds conditions, and gives a name to their descriptions, each followed by end.
func (in *instance) require(conditions []spec.Condition, name, end string) error {
	var all strings.Builder
	for _, c := range conditions {
		p, err := in.expand(c.Rule)
		if err != nil {
			return err
		}
		in.publish(c.Name, p)
		if p.text != "" {
			all.WriteString(p.text + end)
		}
	}
	in.env.Set(name, starlark.String(all.String()))
	return nil
}

func (in *instance) expand(rule spec.Rule) (*passage, error) {
	p := &passage{}
	if rule.Sources == nil {
		return p, in.add(rule, p)
	}
	count, err := in.count(rule.Count)
	if err != nil {
		return nil, err
	}
	s, err := in.prepare(rule)
	if err != nil {
		return nil, err
	}
	rows, err := in.conditionRows(s, count)
	if err != nil {
		return nil, err
	}
	for i, row := range rows {
		in.bind(s, "_sym", row[0], i)
		if err := in.add(rule, p); err != nil {
			return nil, err
		}
		p.data = append(p.data, s.values(row[0], true))
	}
	return p, nil
}

func (in *instance) conditionRows(s *selection, count int) ([]draw.Row, error) {
	if in.guided && count > 0 {
		if rows, err := in.guidedRows(*s, count); rows != nil || err != nil {
			return rows, err
		}
	}
	rows, err := in.rows(s, count)
	if errors.Is(err, draw.ErrExhausted) && s.rule.IsFixed() {
		// No draw could ever do better. PuzzleClone ignores order in conditions, and some templates rely on that.
		for i := range s.Sources {
			s.Sources[i].Ordered = true
		}
		return in.rows(s, count)
	}
	return rows, err
}

// guidedRows draws rows that the witness meets, or none. It only makes a solution likelier: the
// puzzle is solved and checked as any other.
func (in *instance) guidedRows(s selection, count int) ([]draw.Row, error) {
	if in.witness == nil {
		witness, err := in.scope.Witness(in.ctx, in.conditions)
		if err != nil {
			return nil, in.spec.ConditionsAt.Errorf("%w", err)
		} else if witness == nil {
			return nil, nil
		}
		in.witness = witness
	}
	allowed := s.Suits
	s.Suits = func(earlier []draw.Row, row draw.Row) (bool, error) {
		if ok, err := allowed(earlier, row); !ok {
			return false, err
		}
		in.bind(&s, "_sym", row[0], len(earlier))
		v, err := in.eval(s.rule.Formula)
		if err != nil {
			return false, err
		}
		terms, err := in.scope.Truths(v)
		return err == nil && in.scope.Meets(in.witness, terms), blame(s.rule.Formula, err)
	}
	s.Hurried = true
	rows, err := in.rows(&s, count)
	if errors.Is(err, draw.ErrExhausted) {
		return nil, nil
	}
	return rows, err
}

func (in *instance) add(rule spec.Rule, p *passage) error {
	v, text, err := in.apply(rule)
	if err != nil {
		return err
	}
	terms, err := in.scope.Truths(v)
	if err != nil {
		return blame(rule.Formula, err)
	}
	if in.witness != nil && !in.scope.Meets(in.witness, terms) {
		in.witness = nil
	}
	in.conditions, p.text = append(in.conditions, terms...), p.text+text
	return blame(rule.Desc, checkText(p.text))
}

// publish names a passage. It is a true str, with every method of one, unless a formula asks for its attributes.
func (in *instance) publish(name string, p *passage) {
	if slices.ContainsFunc(in.spec.Formulas, func(f spec.Formula) bool {
		return slices.ContainsFunc(p.AttrNames(), func(attr string) bool { return strings.Contains(f.Source, name+"."+attr) })
	}) {
		in.env.Set(name, p)
	} else {
		in.env.Set(name, starlark.String(p.text))
	}
}

// A passage is the text of a condition or a query, with the values drawn for it.
type passage struct {
	text string
	data []starlark.Value
}

func (p *passage) String() string        { return p.text }
func (p *passage) Type() string          { return "condition" }
func (p *passage) Freeze()               {}
func (p *passage) Truth() starlark.Bool  { return p.text != "" }
func (p *passage) Hash() (uint32, error) { return starlark.String(p.text).Hash() }
func (p *passage) AttrNames() []string   { return []string{"data", "desc", "domain"} }

func (p *passage) Attr(name string) (starlark.Value, error) {
	switch name {
	case "data":
		return starlark.NewList(slices.Clone(p.data)), nil
	case "desc":
		return starlark.String(p.text), nil
	case "domain":
		return starlark.MakeInt(len(p.data)), nil
	}
	return nil, nil
}

func (p *passage) Binary(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	if op != syntax.PLUS {
		return nil, nil
	}
	joined := p.text + python.Str(other)
	if side == starlark.Right {
		joined = python.Str(other) + p.text
	}
	return starlark.String(joined), checkText(joined)
}
