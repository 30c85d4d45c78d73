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

// require adds conditions, and binds name to their descriptions, each followed by end.
func (in *instance) require(conditions []spec.Condition, name, end string) error {
	var all strings.Builder
	for _, c := range conditions {
		p, err := in.expand(c.Rule)
		if err != nil {
			return err
		}
		in.bindText(c.Name, p)
		if p.text != "" {
			all.WriteString(p.text + end)
		}
	}
	in.env.Set(name, starlark.String(all.String()))
	return nil
}

func (in *instance) expand(rule spec.Rule) (*clueText, error) {
	p := &clueText{}
	if rule.Sources == nil {
		return p, in.add(rule, p)
	}
	count, err := in.count(rule.Count)
	if err != nil {
		return nil, err
	}
	s, err := in.newSelection(rule)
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
		// The sources are fixed, so another draw would fail too. PuzzleClone ignores a condition's
		// "order: false", and some of its templates rely on that.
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
	allowed := s.AcceptRow
	s.AcceptRow = func(earlier []draw.Row, row draw.Row) (bool, error) {
		if ok, err := allowed(earlier, row); !ok {
			return false, err
		}
		in.bind(&s, "_sym", row[0], len(earlier))
		v, err := in.eval(s.rule.Formula)
		if err != nil {
			return false, err
		}
		terms, err := in.scope.Truths(v)
		return err == nil && in.scope.Meets(in.witness, terms), inFormula(s.rule.Formula, err)
	}
	s.NoRetry = true
	rows, err := in.rows(&s, count)
	if errors.Is(err, draw.ErrExhausted) {
		return nil, nil
	}
	return rows, err
}

func (in *instance) add(rule spec.Rule, p *clueText) error {
	v, text, err := in.apply(rule)
	if err != nil {
		return err
	}
	terms, err := in.scope.Truths(v)
	if err != nil {
		return inFormula(rule.Formula, err)
	}
	if in.witness != nil && !in.scope.Meets(in.witness, terms) {
		in.witness = nil
	}
	if err := in.env.Charge(len(terms)*itemSize + 2*len(text)); err != nil {
		return inFormula(rule.Formula, err)
	}
	in.conditions, p.text = append(in.conditions, terms...), p.text+text
	return inFormula(rule.Desc, checkText(p.text))
}

// bindText binds the name to a plain str, which has every string method, or to p itself if some formula
// reads one of its attributes.
func (in *instance) bindText(name string, p *clueText) {
	if slices.ContainsFunc(in.spec.Formulas, func(f spec.Formula) bool {
		return slices.ContainsFunc(p.AttrNames(), func(attr string) bool { return strings.Contains(f.Source, name+"."+attr) })
	}) {
		in.env.Set(name, p)
	} else {
		in.env.Set(name, starlark.String(p.text))
	}
}

// A clueText is the text of a condition or a query, with the values drawn for it.
type clueText struct {
	text string
	data []starlark.Value
}

func (p *clueText) String() string        { return p.text }
func (p *clueText) Type() string          { return "condition" }
func (p *clueText) Freeze()               {}
func (p *clueText) Truth() starlark.Bool  { return p.text != "" }
func (p *clueText) Hash() (uint32, error) { return starlark.String(p.text).Hash() }
func (p *clueText) AttrNames() []string   { return []string{"data", "desc", "domain"} }

func (p *clueText) Attr(name string) (starlark.Value, error) {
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

func (p *clueText) Binary(op syntax.Token, other starlark.Value, side starlark.Side) (starlark.Value, error) {
	if op != syntax.PLUS {
		return nil, nil
	}
	joined := p.text + python.Str(other)
	if side == starlark.Right {
		joined = python.Str(other) + p.text
	}
	return starlark.String(joined), checkText(joined)
}
