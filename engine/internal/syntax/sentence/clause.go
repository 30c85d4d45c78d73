package sentence

import (
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/parse"
)

const needsBrackets = "it has two readings; put brackets around the parts that belong together"

func (p *parser) sentence() (logic.Statement, bool) {
	p.steps, p.lastClaim = 0, nil
	ended := func(body rule) rule {
		return func() (logic.Statement, bool) {
			p.marker()
			s, ok := body()
			return s, ok && (p.accept(".|!|;|。") || p.atEnd() || p.marker())
		}
	}
	return p.first(ended(p.seer), ended(p.clause))
}

// seer reads a fact that is told as story.
func (p *parser) seer() (logic.Statement, bool) {
	if p.speaker != english.Narrator || !p.accept("the seer has") {
		return fail()
	}
	if p.accept("unmasked") {
		v, ok := p.person()
		return logic.IsWolf(v), ok && p.accept("as a werewolf")
	}
	if p.accept("found that") {
		v, ok := p.person()
		return logic.IsHuman(v), ok && p.accept("is human : either honest or the shill")
	}
	if !p.accept("cleared") {
		return fail()
	}
	v, ok := p.person()
	return logic.IsHuman(v), ok
}

func (p *parser) clause() (logic.Statement, bool) {
	return p.first(p.conditional, p.ofThese, func() (logic.Statement, bool) { return p.chain(true) })
}

func (p *parser) conditional() (logic.Statement, bool) {
	if !p.accept("if") {
		return fail()
	}
	premise, ok := p.chain(false)
	if !ok {
		return fail()
	}
	p.accept(", then", "then", ",")
	conclusion, ok := p.clause()
	return implies(premise, conclusion), ok
}

func implies(a, b logic.Statement) logic.Statement {
	if a.Form() == logic.Human {
		return logic.Pair(logic.ImpNot, logic.IsWolf(a.Villager()), b)
	}
	return logic.Pair(logic.Imp, a, b)
}

// ofThese reads "exactly one of these is true: (…), (…)".
func (p *parser) ofThese() (logic.Statement, bool) {
	q, ok := p.quantity()
	f, isPair := q.pairForm()
	if !ok || !isPair || !p.accept("of these is|are true :") {
		return fail()
	}
	a, ok := p.bracketed()
	if !ok || !p.accept(",") {
		return fail()
	}
	b, ok := p.bracketed()
	return logic.Pair(f, a, b), ok
}

type connective uint8

const (
	noConnective connective = iota
	and
	or
	ifAndOnlyIf
	onlyIf
	provided
)

func (p *parser) connective() connective {
	switch {
	case p.accept("and|but"):
		return and
	case p.accept("or else", "or"):
		return or
	case p.accept("if and only if", "iff", "exactly when"):
		return ifAndOnlyIf
	case p.accept("only if"):
		return onlyIf
	case p.accept("if"):
		return provided
	}
	return noConnective
}

// chain reads units that one connective joins. With commas, it also reads "X, Y and Z".
func (p *parser) chain(commas bool) (logic.Statement, bool) {
	s, ok := p.unit()
	either := !ok && p.accept("either")
	if either {
		s, ok = p.unit()
	}
	if !ok {
		return fail()
	}
	operands, joint, latest := []logic.Statement{s}, noConnective, noConnective
	for more := true; more; {
		_, more = p.first(func() (logic.Statement, bool) {
			comma, c := p.accept(","), p.connective()
			if c == noConnective && (!comma || !commas) {
				return fail()
			}
			next, ok := p.unit()
			if ok {
				p.refuseIf(joint != noConnective && (c != joint || c > or), needsBrackets)
				operands, joint, latest = append(operands, next), max(joint, c), c
			}
			return next, ok
		})
	}
	if len(operands) > 1 {
		p.refuseIf(latest == noConnective, `join its parts with "and" or "or", or make each a sentence`)
		p.refuseIf(len(operands) > 2 && joint > or, needsBrackets)
		s, p.lastClaim = join(joint, operands), nil
	}
	a, b := s.Operands()
	if s.Form() == logic.Or && (len(operands) == 2 || a.Form().IsAtom() && b.Form().IsAtom()) {
		if p.accept(", but not both", "but not both", "( but not both )") {
			return logic.Pair(logic.Xor, a, b), true
		}
		p.accept(", or both", "or both", "( or both )")
	}
	return s, !either || joint == or
}

func join(c connective, operands []logic.Statement) logic.Statement {
	switch c {
	case or:
		return parse.Join(logic.Or, operands)
	case ifAndOnlyIf:
		return logic.Pair(logic.Eq, operands[0], operands[1])
	case onlyIf:
		return implies(operands[0], operands[1])
	case provided:
		return implies(operands[1], operands[0])
	}
	return parse.Join(logic.And, operands)
}

// unit reads what may stand beside a connective.
func (p *parser) unit() (logic.Statement, bool) {
	s, ok := p.first(p.bracketed, p.description, p.comparison, p.alternatives, p.echo, p.report, p.denial,
		p.portion, p.frontedPortion, p.indefinite, p.census, p.numberOf, p.adjacency, p.residents, p.nearest, p.sides)
	if ok {
		p.lastClaim = nil
		if s.Form().IsAtom() {
			p.lastClaim = &s
		}
	}
	return s, ok
}

func (p *parser) bracketed() (logic.Statement, bool) {
	if !p.accept("(") {
		return fail()
	}
	s, ok := p.clause()
	return s, ok && p.accept(")")
}

// embedded reads what follows "that". A connective after it could belong inside or outside.
func (p *parser) embedded() (logic.Statement, bool) {
	s, ok := p.unit()
	bracketed, ahead := p.peek(-1) == ")", *p
	ahead.accept(",")
	p.refuseIf(!bracketed && ahead.connective() != noConnective, needsBrackets)
	return s, ok
}

func (p *parser) denial() (logic.Statement, bool) {
	if !p.accept("it is false that", "it is not true that", "it is not the case that") {
		return fail()
	}
	s, ok := p.embedded()
	return logic.Negate(s), ok
}

// report reads "Ben would say that …": Ben is human just if that is true.
func (p *parser) report() (logic.Statement, bool) {
	v, ok := p.person()
	if !ok || !p.accept("would|could say|claim", "would|could tell you") {
		return fail()
	}
	p.accept("that")
	p.refuseIf(p.variant != logic.Classic, "in this variant, a role does not settle what someone would say; name the role")
	s, ok := p.embedded()
	return logic.Pair(logic.Eq, logic.IsHuman(v), s), ok
}

// echo reads "so is Ben" and "Ben is not", which borrow the role just named.
func (p *parser) echo() (logic.Statement, bool) {
	if p.lastClaim == nil {
		return fail()
	}
	wolf := p.lastClaim.Form() == logic.Wolf
	if p.accept("so " + be) {
		v, ok := p.person()
		return claim(v, wolf), ok
	}
	v, ok := p.person()
	if ok && p.accept(be+" not") {
		return claim(v, !wolf), true
	}
	return claim(v, wolf), ok && p.accept(be+" too")
}
