package parse

import (
	"strings"

	"werewolf/engine/internal/logic"
)

// atInfix reports whether the statement starts with "W2" or "not W2".
func (p *parser) atInfix() bool {
	ahead := *p
	ahead.accept("not")
	return isVariable(ahead.token)
}

func isVariable(token string) bool {
	return len(token) > 1 && (token[0] == 'W' || token[0] == 'w') && isNumber(token[1:])
}

// infix reads one variable or two joined by an operator. Longer chains are
// refused, since readers disagree on which operator binds tighter.
func (p *parser) infix() logic.Statement {
	a := p.variable()
	if p.token == "" {
		return a
	}
	f, ok := operator(p.token)
	if !ok {
		p.expected(`"=>", "=", "!=", "or" or "and"`)
		return a
	}
	if f == logic.Imp && a.Form() == logic.Human {
		f, a = logic.ImpNot, logic.IsWolf(a.Villager())
	}
	p.advance()
	b := p.variable()
	if _, chained := operator(p.token); chained {
		p.fail("an infix statement takes one operator; nest forms instead, as in OR(1,AND(2,3))")
	}
	return logic.Pair(f, a, b)
}

func operator(token string) (logic.Form, bool) {
	switch strings.ToLower(token) {
	case "=>":
		return logic.Imp, true
	case "=", "==":
		return logic.Eq, true
	case "!=":
		return logic.Xor, true
	case "or":
		return logic.Or, true
	case "and":
		return logic.And, true
	}
	return 0, false
}

func (p *parser) variable() logic.Statement {
	negated := p.accept("not")
	if !isVariable(p.token) {
		p.expected("a villager such as W2")
		return logic.Statement{}
	}
	p.token = p.token[1:]
	if negated {
		return logic.IsHuman(p.villager())
	}
	return logic.IsWolf(p.villager())
}
