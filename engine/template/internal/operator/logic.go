package operator

import (
	"errors"
	"fmt"
	"slices"

	"go.starlark.net/starlark"
	"go.starlark.net/syntax"

	"werewolf/engine/template/internal/python"
	"werewolf/engine/template/internal/symbolic"
)

func (s *Scope) installLogic() {
	named := map[string]starlark.Value{}
	connective := func(name string, least, most int, build func(t []symbolic.Term) symbolic.Term) {
		named[name] = builtin(name, least, most, func(args starlark.Tuple) (starlark.Value, error) {
			terms, err := s.Truths(args)
			if err != nil {
				return nil, fmt.Errorf("%s: %w", name, err)
			}
			if most != unlimited && len(terms) != most {
				return nil, fmt.Errorf("%s takes %d conditions, and has %d: put And or Or around a list", name, most, len(terms))
			}
			return s.wrap(build(terms))
		})
		s.env.Set(name, named[name])
	}
	connective("And", 0, unlimited, func(t []symbolic.Term) symbolic.Term { return s.space.And(t...) })
	connective("Or", 0, unlimited, func(t []symbolic.Term) symbolic.Term { return s.space.Or(t...) })
	connective("Not", 1, 1, func(t []symbolic.Term) symbolic.Term { return s.space.Not(t[0]) })
	connective("Xor", 2, 2, func(t []symbolic.Term) symbolic.Term { return s.space.Xor(t[0], t[1]) })
	connective("Implies", 2, 2, func(t []symbolic.Term) symbolic.Term { return s.space.Implies(t[0], t[1]) })
	s.define("If", 3, 3, s.choose)
	s.define("Sum", 0, unlimited, s.sum)
	s.define("Distinct", 0, unlimited, s.distinct)
	s.define("Product", 0, unlimited, func(args starlark.Tuple) (starlark.Value, error) {
		terms, err := s.terms(args)
		if err != nil {
			return nil, err
		}
		product := s.space.Const(1)
		for _, t := range terms {
			product = s.space.Mul(product, t)
		}
		return s.wrap(product)
	})
	s.define("Abs", 1, 1, func(args starlark.Tuple) (starlark.Value, error) {
		t, err := s.term(args[0])
		if err != nil {
			return nil, err
		}
		return s.wrap(s.space.Abs(t))
	})
	s.define("make_expr", 2, unlimited, func(args starlark.Tuple) (starlark.Value, error) {
		op, operands := python.Str(args[0]), args[1:]
		i := slices.IndexFunc(operationNames(), func(names [3]string) bool { return op == names[0] || op == names[1] })
		if i < 0 {
			return nil, fmt.Errorf("make_expr does not know %q: use eq, neq, lt, le, gt, ge, and, or, not, implies, add, sub, mul or div", op)
		}
		meaning := operationNames()[i][2]
		if fn, ok := named[meaning]; ok {
			return s.env.Call(fn, operands...)
		}
		if meaning == "+" {
			return s.sum(operands)
		}
		if len(operands) != 2 {
			return nil, fmt.Errorf("make_expr(%q) needs 2 operands, and has %d", op, len(operands))
		}
		fn, err := s.env.Eval("lambda x, y: x " + meaning + " y")
		if err != nil {
			return nil, err
		}
		return s.env.Call(fn, operands...)
	})
}

// operationNames lists the two names of each operation of make_expr, and its meaning.
func operationNames() [][3]string {
	return [][3]string{
		{"eq", "==", "=="}, {"neq", "!=", "!="}, {"ne", "!=", "!="},
		{"lt", "<", "<"}, {"le", "<=", "<="}, {"gt", ">", ">"}, {"ge", ">=", ">="},
		{"and", "&&", "And"}, {"or", "||", "Or"}, {"not", "!", "Not"}, {"implies", "=>", "Implies"},
		{"add", "+", "+"}, {"sub", "-", "-"}, {"mul", "*", "*"}, {"div", "/", "/"},
	}
}

func (s *Scope) choose(args starlark.Tuple) (starlark.Value, error) {
	test, err := s.Truths(args[0])
	if err == nil && len(test) != 1 {
		err = errors.New("the test is a list: put And or Or around it")
	}
	then, thenErr := s.term(args[1])
	otherwise, otherwiseErr := s.term(args[2])
	if err := errors.Join(err, thenErr, otherwiseErr); err != nil {
		return nil, fmt.Errorf("in If: %w", err)
	}
	return s.wrap(s.space.If(test[0], then, otherwise))
}

func (s *Scope) sum(args starlark.Tuple) (starlark.Value, error) {
	flat, err := s.flatten(args)
	if err != nil {
		return nil, err
	}
	var total starlark.Value = starlark.MakeInt(0)
	if slices.ContainsFunc(flat, func(v starlark.Value) bool { return v.Type() != "int" && v.Type() != "float" }) {
		terms, err := s.terms(starlark.Tuple(flat))
		if err != nil {
			return nil, err
		}
		return s.wrap(s.space.Add(terms...))
	}
	for _, v := range flat {
		if total, err = starlark.Binary(syntax.PLUS, total, v); err != nil {
			return nil, err
		}
	}
	return total, nil
}

func (s *Scope) distinct(args starlark.Tuple) (starlark.Value, error) {
	flat, err := s.flatten(args)
	if err == nil {
		err = s.env.Spend(len(flat) * len(flat) * 20)
	}
	if err != nil {
		return nil, err
	}
	convert := s.term
	for _, v := range flat {
		if e, ok := v.(*expr); ok && e.choices != nil {
			convert = e.choice
		}
	}
	terms := make([]symbolic.Term, len(flat))
	for i, v := range flat {
		if terms[i], err = convert(v); err != nil {
			return nil, err
		}
	}
	return s.wrap(s.space.Distinct(terms...))
}

func (s *Scope) installCounting() {
	s.define("gen_event_count_condition", 2, 3, func(args starlark.Tuple) (starlark.Value, error) {
		condition, err := s.countEvents(args[0], python.Str(args[1]), append(args[2:len(args):len(args)], starlark.MakeInt(0))[0])
		if err != nil {
			return nil, err
		}
		return starlark.NewList([]starlark.Value{condition}), nil
	})
	s.define("gen_multi_event_count_condition", 3, 3, s.countGroups)
}

func (s *Scope) countEvents(events starlark.Value, relation string, number starlark.Value) (starlark.Value, error) {
	if relation == "distinct" {
		return s.distinct(starlark.Tuple{events})
	}
	terms, err := s.Truths(events)
	if err != nil {
		return nil, err
	}
	target, err := s.term(number)
	if err != nil {
		return nil, err
	}
	switch count := s.space.Add(terms...); relation {
	case "most":
		return s.wrap(s.space.Le(count, target))
	case "least":
		return s.wrap(s.space.Le(target, count))
	case "equal":
		return s.wrap(s.space.Eq(count, target))
	}
	return nil, fmt.Errorf("gen_event_count_condition does not know %q: use most, least, equal or distinct", relation)
}

// countGroups requires that targets[i] groups have exactly i true events. A target of 0 requires nothing.
func (s *Scope) countGroups(args starlark.Tuple) (starlark.Value, error) {
	if python.Str(args[1]) != "wc" {
		return nil, fmt.Errorf("gen_multi_event_count_condition does not know %s: use 'wc'", args[1])
	}
	groups, err := python.Iterate(args[0])
	if err != nil {
		return nil, err
	}
	targets, err := s.terms(args[2])
	if err != nil {
		return nil, err
	}
	var conditions []starlark.Value
	for trueEvents, target := range targets {
		if n, ok := target.Constant(); ok && n == 0 {
			continue
		}
		var matches []symbolic.Term
		for _, group := range groups {
			events, err := s.Truths(group)
			if err != nil {
				return nil, err
			}
			matches = append(matches, s.space.Eq(s.space.Add(events...), s.space.Const(int64(trueEvents))))
		}
		condition, err := s.wrap(s.space.Eq(s.space.Add(matches...), target))
		if err != nil {
			return nil, err
		}
		conditions = append(conditions, condition)
	}
	return starlark.NewList(conditions), nil
}
