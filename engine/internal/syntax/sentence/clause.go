package sentence

import (
	"slices"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/parse"
)

const endings = ".|!|;|。"

func (p *parser) sentence() (logic.Statement, bool) {
	p.steps, p.lastClaim = 0, nil
	ended := func(body rule) rule {
		return func() (logic.Statement, bool) {
			p.marker()
			p.start = p.at
			s, ok := body()
			return s, ok && (p.accept(endings) || p.atEnd() || p.marker())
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
	return p.first(p.conditional, p.ofThese, p.knowledge, func() (logic.Statement, bool) { return p.chain(true) })
}

func (p *parser) conditional() (logic.Statement, bool) {
	start, unless := p.at, p.peek(0) == "unless"
	if !p.accept("if|unless") {
		return fail()
	}
	premise, ok := p.chain(false)
	if !ok {
		return fail()
	}
	p.accept(", then", "then", ",")
	// A plain "and" or "or" belongs to the conclusion. A comma, or any other connective, may end it.
	inner, ahead := p.at, *p
	for _, ok := ahead.unit(); ok; {
		split := ahead.at
		comma, isBut := ahead.accept(","), ahead.peek(0) == "but"
		c := ahead.connective()
		if _, ok = ahead.unit(); ok && (c > or || isBut || comma) {
			p.twoReadings(start, inner, split)
		}
	}
	conclusion, ok := p.clause()
	if unless {
		return logic.Pair(logic.Or, premise, conclusion), ok
	}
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
	if !ok || !isPair || !p.accept("of these is|are true :", "of the following is|are true :") {
		return fail()
	}
	if p.peek(0) == "that" {
		parts, ok := p.thatClauses("or|and")
		return logic.Pair(f, parts[0], parts[len(parts)-1]), ok && len(parts) == 2
	}
	a, ok := p.bracketed()
	if !ok || !p.accept(",") {
		return fail()
	}
	b, ok := p.bracketed()
	return logic.Pair(f, a, b), ok
}

// thatClauses reads "that X and that Y", with this conjunction. It returns at least one statement.
func (p *parser) thatClauses(conjunction string) (parts []logic.Statement, ok bool) {
	for ok = p.accept("that"); ok; {
		var s logic.Statement
		s, ok = p.unit()
		parts = append(parts, s)
		if !p.accept(conjunction+" that", ", "+conjunction+" that") {
			return parts, ok
		}
	}
	return append(parts, logic.Statement{}), false
}

// knowledge reads "I know that X and that Y", which says no more than X and Y.
func (p *parser) knowledge() (logic.Statement, bool) {
	if p.speaker == english.Narrator || !p.accept("i know") {
		return fail()
	}
	return p.first(func() (logic.Statement, bool) {
		parts, ok := p.thatClauses("and")
		return parse.Join(logic.And, parts), ok && len(parts) > 1
	}, func() (logic.Statement, bool) {
		p.accept("that")
		return p.chain(true)
	})
}

type connective uint8

const (
	noConnective connective = iota
	and
	or
	ifAndOnlyIf
	onlyIf
	provided
	unless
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
	case p.accept("unless"):
		return unless
	}
	return noConnective
}

// chain reads units that one connective joins. With commas, it also reads "X, Y and Z".
func (p *parser) chain(commas bool) (logic.Statement, bool) {
	start, lastStart := p.at, p.at
	s, ok := p.unit()
	opening := p.peek(0)
	either, both := !ok && p.accept("either"), !ok && opening == "both" && p.accept("both")
	if either || both {
		s, ok = p.unit()
	}
	if !ok {
		return fail()
	}
	operands, joint, latest := []logic.Statement{s}, noConnective, noConnective
	for more := true; more; {
		_, more = p.first(func() (logic.Statement, bool) {
			split := p.at
			comma, c := p.accept(","), p.connective()
			if c == noConnective && (!comma || !commas) {
				return fail()
			}
			nextStart := p.at
			next, ok := p.unit()
			if !ok {
				return fail()
			}
			if joint != noConnective && c != joint || len(operands) > 1 && c > or {
				p.twoReadings(start, lastStart, split)
			}
			operands, joint, latest, lastStart = append(operands, next), max(joint, c), c, nextStart
			return next, ok
		})
	}
	if len(operands) > 1 {
		p.refuseIf(latest == noConnective, `join its parts with "and" or "or", or make each a sentence`)
		s, p.lastClaim = join(joint, operands), nil
	}
	a, b := s.Operands()
	if s.Form() == logic.Or && (len(operands) == 2 || a.Form().IsAtom() && b.Form().IsAtom()) {
		if p.accept(", but not both", "but not both", "( but not both )") {
			return logic.Pair(logic.Xor, a, b), true
		}
		p.accept(", or both", "or both", "( or both )")
	}
	return s, (!either || joint == or) && (!both || joint == and)
}

func join(c connective, operands []logic.Statement) logic.Statement {
	switch c {
	case or, unless:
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
	s, ok := p.first(p.bracketed, p.description, p.comparison, p.alternatives, p.echo, p.report, p.onlyOneRole, p.denial, p.only,
		p.majority, p.portion, p.frontedPortion, p.indefinite, p.census, p.numberOf, p.adjacency, p.residents, p.nearest, p.sides)
	if ok {
		p.lastClaim = nil
		if english.IsClaim(s) {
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

// embedded reads what follows "that", in a phrase that began at start. A connective after it could belong inside or outside.
func (p *parser) embedded(start int) (logic.Statement, bool) {
	inner := p.at
	s, ok := p.unit()
	isClosed := p.at+1 >= len(p.tokens) || p.isQuoted(p.at) || p.isQuoted(p.at+1)
	p.refuseIf(p.isQuoted(inner) && !isClosed && isOneOf(p.peek(0), endings), "its quotation has several sentences; quote each on its own")
	bracketed, ahead := p.peek(-1) == ")", *p
	ahead.accept(",")
	if ok && !bracketed && ahead.connective() != noConnective && ahead.peek(0) != "that" {
		p.twoReadings(start, inner, p.at)
	}
	return s, ok
}

func (p *parser) denial() (logic.Statement, bool) {
	start := p.at
	if !p.accept("it is false that", "it is not true that", "it is not the case that") {
		return fail()
	}
	s, ok := p.embedded(start)
	return logic.Negate(s), ok
}

// report reads "Ben would say that …": Ben is human just if that is true.
func (p *parser) report() (logic.Statement, bool) {
	start := p.at
	v, ok := p.person()
	if !ok || !p.wouldSay() {
		return fail()
	}
	if p.isQuoted(p.at) { // within a quotation, "I" is whoever is quoted
		defer func(outer int) { p.speaker = outer }(p.speaker)
		p.speaker = v
	}
	s, ok := p.embedded(start)
	return logic.Pair(logic.Eq, logic.IsHuman(v), s), ok
}

// isQuoted reports whether a quotation mark stands before a token, or just inside it if it is a bracket.
func (p *parser) isQuoted(at int) bool {
	return at < len(p.tokens) && (p.tokens[at].quote || p.tokens[at].word == "(" && p.isQuoted(at+1))
}

func (p *parser) wouldSay() bool {
	if !p.accept("would|could say|claim", "would|could tell you") {
		return false
	}
	if !p.accept("that") && p.isQuoted(p.at+1) {
		p.accept(",|:")
	}
	p.refuseIf(p.variant != logic.Classic, "in this variant, a role does not settle what someone would say; name the role")
	return true
}

// onlyOneRole reads "only a knave would say that X", which is to say that X is false.
func (p *parser) onlyOneRole() (logic.Statement, bool) {
	start := p.at
	if !p.accept("only") {
		return fail()
	}
	wolf, ok := p.role()
	if !ok || !p.wouldSay() {
		return fail()
	}
	inner := p.at
	s, ok := p.embedded(start)
	saysI := slices.ContainsFunc(p.tokens[inner:p.at], func(t token) bool { return isOneOf(t.word, "i|me|we|us") })
	p.refuseIf(saysI && p.isQuoted(inner), `it is unclear who the quotation's "I" is; use a name`)
	if wolf {
		s = logic.Negate(s)
	}
	return s, ok
}

// echo reads "so is Ben" and "Ben is not", which borrow the role just named.
func (p *parser) echo() (logic.Statement, bool) {
	if p.lastClaim == nil {
		return fail()
	}
	wolf := p.lastClaim.Eval(^logic.Set(0))
	if !p.lastClaim.Form().IsAtom() { // only "neither is Cy" can follow "Ben is not human"
		isEcho := p.accept("neither|nor " + be)
		v, ok := p.person()
		return claim(v, wolf), isEcho && ok
	}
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
