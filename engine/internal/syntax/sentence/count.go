package sentence

import (
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/parse"
)

// quantity is a counting form and its count.
type quantity struct {
	form  logic.Form
	count int
}

// pairForm returns the pair form that is true when this many of its operands are.
func (q quantity) pairForm() (logic.Form, bool) {
	admits := func(n int) bool { return q.form.Admits(n, q.count) }
	agrees := func(f logic.Form) bool {
		return f.Join(false, false) == admits(0) && f.Join(true, false) == admits(1) && f.Join(true, true) == admits(2)
	}
	for _, f := range logic.Forms() {
		if q.form.HasCount() && f.IsSymmetric() && agrees(f) {
			return f, true
		}
	}
	return 0, false
}

// of says that this many of the group have the role.
func (q quantity) of(g group, wolf bool) logic.Statement {
	if f, ok := q.pairForm(); ok && g.Len() == 2 && !g.isArea() {
		return parse.Join(f, claims(g, wolf))
	}
	if !wolf {
		q = q.rest(g.Len())
	}
	if g.isArea() {
		return q.inArea(g)
	}
	if g.whole {
		return logic.CountAll(q.form, q.count)
	}
	return logic.Count(q.form, g.Set, q.count)
}

// rest turns a quantity of humans into the quantity of werewolves in a group of this size.
func (q quantity) rest(size int) quantity {
	switch {
	case !q.form.HasCount() && q.form.Admits(size, 0):
		return quantity{form: logic.CountEven}
	case !q.form.HasCount():
		return quantity{form: logic.CountOdd}
	case q.form == logic.CountLE:
		return quantity{logic.CountGE, max(0, size-q.count)}
	case q.count > size:
		return quantity{logic.CountGE, size + 1}
	case q.form == logic.CountGE:
		return quantity{logic.CountLE, size - q.count}
	}
	return quantity{logic.CountEq, size - q.count}
}

// quantity consumes nothing if it fails.
func (p *parser) quantity() (quantity, bool) {
	start := p.at
	var q quantity
	switch {
	case p.accept("at least", "no fewer|less than"):
		q.form = logic.CountGE
	case p.accept("at most", "no|not more than"):
		q.form = logic.CountLE
	case p.accept("exactly|precisely|only|just"):
		q.form = logic.CountEq
	case p.accept("more than"):
		q = quantity{logic.CountGE, 1}
	case p.accept("fewer|less than"):
		q = quantity{logic.CountLE, -1}
	case p.accept("none|neither|no"):
		return quantity{logic.CountEq, 0}, true
	case p.accept("an even number", "even"):
		return quantity{form: logic.CountEven}, true
	case p.accept("an odd number", "odd"):
		return quantity{form: logic.CountOdd}, true
	default:
		return p.openQuantity()
	}
	n, ok := p.number()
	q.count += n
	if !ok || q.count < 0 || q.count > parse.MaxCount {
		p.furthest, p.at = max(p.furthest, p.at), start
		return quantity{}, false
	}
	return q, true
}

// openQuantity reads "two or more" and "two or fewer".
func (p *parser) openQuantity() (quantity, bool) {
	start := p.at
	n, ok := p.number()
	switch {
	case ok && p.accept("or more"):
		return quantity{logic.CountGE, n}, true
	case ok && p.accept("or fewer|less"):
		return quantity{logic.CountLE, n}, true
	}
	p.at = start
	return quantity{}, false
}

// amount is a quantity, or a bare number, which is exact.
func (p *parser) amount() (quantity, bool) {
	if q, ok := p.quantity(); ok {
		return q, true
	}
	n, ok := p.number()
	return quantity{logic.CountEq, n}, ok
}

// share is an amount of a group, where a bare number may or may not be exact.
func (p *parser) share() (quantity, bool) {
	start := p.at
	q, ok := p.amount()
	p.refuseIf(ok && p.at == start+1 && q.count > 0, `say "exactly" or "at least" before the number`)
	return q, ok
}

const allNot = `it has two readings, "not all are" and "none is"; write one of those`

// portion reads "exactly one of us is human" and "all of us are human".
func (p *parser) portion() (logic.Statement, bool) {
	ofTwo := isOneOf(p.peek(0), "both|neither") || p.peek(0) == "not" && p.peek(1) == "both"
	notAll := p.accept("not all|both")
	all := notAll || p.accept("all|both|each|every")
	most := !all && p.accept("most")
	var q quantity
	if !all && !most {
		var ok bool
		if q, ok = p.share(); !ok {
			return fail()
		}
	}
	p.accept("of")
	start := p.at
	g, ok := p.group()
	if ok && !all && g.Len() == 1 && p.peek(0) == "or" { // "exactly one of Ben or Cy"
		p.at = start
		g.Set, ok = p.list("or")
	}
	if !ok || all && ofTwo && g.Len() == 1 && p.peek(0) != "are" { // "both Ben is … and …" joins two clauses
		return fail()
	}
	if ofTwo {
		p.requireSize(g, 2)
	}
	if most {
		q = quantity{logic.CountGE, g.Len()/2 + 1}
	}
	p.refuseIf(all && p.peek(1) == "not", allNot)
	wolf, ok := p.hasRole()
	switch {
	case notAll:
		return logic.Negate(every(g, wolf)), ok
	case all:
		return every(g, wolf), ok
	}
	return q.of(g, wolf), ok
}

// frontedPortion reads "of Ann and me, exactly one is human".
func (p *parser) frontedPortion() (logic.Statement, bool) {
	if !p.accept("of|among") {
		return fail()
	}
	g, ok := p.group()
	if !ok || !p.accept(",") {
		return fail()
	}
	q, ok := p.share()
	if !ok {
		return fail()
	}
	wolf, ok := p.hasRole()
	return q.of(g, wolf), ok
}

// indefinite reads "everyone is human" and "nobody else is a werewolf".
func (p *parser) indefinite() (logic.Statement, bool) {
	start := p.at
	q, all := quantity{logic.CountEq, 0}, p.accept("everyone|everybody")
	if p.accept("someone|somebody") {
		q = quantity{logic.CountGE, 1}
	} else if !all && !p.accept("nobody", "no one") {
		return fail()
	}
	g := p.everyone()
	if p.accept("else") {
		g = p.others(start, q.count == 0 && p.comesRole(!all))
	}
	p.accept("here")
	p.refuseIf(all && p.peek(1) == "not", allNot)
	wolf, ok := p.hasRole()
	if all {
		return every(g, wolf), ok
	}
	return q.of(g, wolf), ok
}

// census reads "the village has two werewolves" and "there is a knave among us".
func (p *parser) census() (logic.Statement, bool) {
	// "An even number of werewolves among Ann and Ben" has no verb.
	isBare := p.at == p.start && p.peek(0) == "an" && p.peek(2) == "number"
	if !isBare && !p.accept("the village has", "there is|are") {
		return fail()
	}
	q, ok := p.amount()
	if !ok && p.peek(0) != "a" {
		return fail()
	} else if !ok {
		q = quantity{logic.CountGE, 1}
	}
	p.accept("of")
	wolf, ok := p.role()
	if !ok {
		return fail()
	}
	g, ok := p.among()
	return q.of(g, wolf), ok
}

func (p *parser) among() (group, bool) {
	if p.accept("among|amongst") {
		return p.group()
	}
	if isOneOf(p.peek(0), "between|next") {
		return p.place()
	}
	p.accept("here", "on the|this street", "in the village")
	return p.everyone(), true
}

// numberOf reads "the number of werewolves among Ann and Ben is even".
func (p *parser) numberOf() (logic.Statement, bool) {
	var g group
	wolf, ok := true, p.accept("the number zero") // how an empty scope is worded
	if p.accept("the number of") {
		if wolf, ok = p.role(); ok {
			g, ok = p.among()
		}
	}
	if !ok || !p.accept("is") {
		return fail()
	}
	q, ok := p.amount()
	if !ok {
		return fail()
	}
	return q.of(g, wolf), true
}

// only reads "only Ben is a werewolf", "Ben is the only werewolf" and "the only werewolf is Ben".
func (p *parser) only() (logic.Statement, bool) {
	var set logic.Set
	var wolf, hasList, hasRole bool
	if p.accept("the only") {
		wolf, hasRole = p.role()
		hasRole = hasRole && p.accept(be)
		set, hasList = p.list("and")
	} else {
		isFronted := p.accept("only")
		set, hasList = p.list("and")
		if isFronted {
			wolf, hasRole = p.hasRole()
		} else if p.accept(be + " the only") {
			wolf, hasRole = p.role()
		}
	}
	p.accept("here", "among|of us", "in the village")
	if !hasList || !hasRole {
		return fail()
	}
	return logic.Pair(logic.And, every(group{Set: set}, wolf), quantity{logic.CountEq, set.Len()}.of(p.everyone(), wolf)), true
}

// majority reads "there are more werewolves than humans", and the same with "fewer" or "as many".
func (p *parser) majority() (logic.Statement, bool) {
	if !p.accept("there are", "the village has") {
		return fail()
	}
	fewer, equal := p.peek(0) == "fewer", p.accept("just|exactly as many", "as many")
	if !equal && !p.accept("more|fewer") {
		return fail()
	}
	wolf, ok := p.role()
	if !ok || !p.accept("than|as") {
		return fail()
	}
	other, ok := p.role()
	g, hasGroup := p.among()
	q := quantity{logic.CountGE, g.Len()/2 + 1}
	if equal && g.Len()%2 == 0 {
		q = quantity{logic.CountEq, g.Len() / 2}
	} else if equal {
		q.count = g.Len() + 1 // never
	}
	return q.of(g, wolf != fewer), ok && hasGroup && other != wolf
}
