package english

import "werewolf/engine/internal/logic"

// claim is a statement that gives one villager one role.
type claim struct {
	villager int
	wolf     bool
}

func asClaim(s logic.Statement) (claim, bool) {
	if s.Form() == logic.Not {
		inner, _ := s.Operands()
		c, ok := asClaim(inner)
		return c.opposite(), ok
	}
	return claim{s.Villager(), s.Form() == logic.Wolf}, s.Form().IsAtom()
}

// IsClaim reports whether s only gives one villager one role.
func IsClaim(s logic.Statement) bool {
	_, ok := asClaim(s)
	return ok
}

func (c claim) opposite() claim { return claim{c.villager, !c.wolf} }

func role(wolf bool) string {
	if wolf {
		return "a werewolf"
	}
	return "human"
}

func roles(wolf bool) string {
	if wolf {
		return "werewolves"
	}
	return "human"
}

// clause lists every form, so that the linter reports one that has no wording.
// The switches that it leads to list only the forms that reach them.
func (w *writer) clause(s logic.Statement) {
	a, b := s.Operands()
	switch f := s.Form(); f {
	case logic.Wolf, logic.Human:
		w.is(s.Villager(), role(f == logic.Wolf))
	case logic.Not:
		w.negation(a)
	case logic.Imp, logic.ImpNot:
		w.conditional(a, b, f == logic.ImpNot)
	case logic.Eq, logic.Xor, logic.Or, logic.Neither, logic.Nand, logic.And:
		w.symmetric(s)
	case logic.CountEq, logic.CountLE, logic.CountGE, logic.CountEven, logic.CountOdd:
		w.count(s)
	case logic.Neighbours, logic.Nearest, logic.Between, logic.MoreBefore, logic.MoreAfter, logic.AsMany, logic.Apart, logic.Adjacent:
		w.street(s)
	default:
		panic(noWording(f))
	}
}

func noWording(f logic.Form) string { return "english: no wording for " + f.String() }

// operand writes s inside another statement, in brackets unless it has no
// "and" or "or" that a neighbouring clause could be mistaken to share.
func (w *writer) operand(s logic.Statement) {
	if IsClaim(s) || s.ScopeIsAll() {
		w.clause(s)
		return
	}
	w.bracketed(s)
}

func (w *writer) bracketed(s logic.Statement) {
	atStart := w.atStart // the capital goes inside the bracket
	w.say("(")
	w.atStart = atStart
	w.clause(s)
	w.say(")")
}

func (w *writer) negation(s logic.Statement) {
	if c, ok := asClaim(s); ok {
		w.is(c.villager, "not ", role(c.wolf))
		return
	}
	w.say("it is false that ")
	w.operand(s)
}

func (w *writer) conditional(a, b logic.Statement, negated bool) {
	w.used.conditional = true
	premise, premiseIsClaim := asClaim(a)
	w.say("if ")
	switch {
	case negated && premiseIsClaim:
		premise = premise.opposite()
		w.is(premise.villager, role(premise.wolf))
	case negated:
		w.negation(a)
	default:
		w.side(a)
	}
	w.say(", then ")
	// "If Alice is not human, then so is Bob" would be no English.
	plainPremise := a.Form().IsAtom() || negated && premiseIsClaim
	if c, ok := asClaim(b); ok && plainPremise && c.wolf == premise.wolf && c.villager != premise.villager {
		w.say("so", w.verb(c.villager))
		w.name(c.villager, "I")
		return
	}
	w.side(b)
}

// side writes one side of "if …, then …". Those words show where it ends, so
// it needs brackets less often than an operand does.
func (w *writer) side(s logic.Statement) {
	a, b := s.Operands()
	x, xOK := asClaim(a)
	y, yOK := asClaim(b)
	aboutTwo := xOK && yOK && x.wolf == y.wolf && x.villager != y.villager
	if s.Form().IsSymmetric() && aboutTwo || s.Form().HasScope() {
		w.clause(s)
		return
	}
	w.operand(s)
}

func (w *writer) symmetric(s logic.Statement) {
	a, b := s.Operands()
	x, xOK := asClaim(a)
	y, yOK := asClaim(b)
	switch {
	case !xOK || !yOK:
		w.compound(s.Form(), a, b)
	case x.villager == y.villager:
		w.aboutOne(x.villager, s.Eval(logic.SetOf(x.villager)), s.Eval(0))
	case x.wolf == y.wolf:
		w.sameRole(s.Form(), logic.SetOf(x.villager, y.villager), x.wolf)
	default:
		w.mixedRoles(s.Form(), x, y)
	}
}

// aboutOne words any statement that depends on v alone by when it is true.
func (w *writer) aboutOne(v int, ifWolf, ifHuman bool) {
	switch {
	case ifWolf != ifHuman:
		w.is(v, role(ifWolf))
	case ifWolf:
		w.is(v, "either a werewolf or human")
	default:
		w.is(v, "both a werewolf and human")
	}
}

func (w *writer) sameRole(f logic.Form, two logic.Set, wolf bool) {
	switch f { //nolint:exhaustive // see clause
	case logic.Eq:
		w.list(two, " and ", "I")
		w.say(" are both werewolves or both human")
	case logic.And:
		w.all(two, wolf)
	case logic.Neither:
		w.neither(two, wolf)
	default:
		w.portion(bound(f)+"one", 1, two, wolf)
	}
}

// mixedRoles moves a negation in the form onto the claims, where it reads
// as the other role.
func (w *writer) mixedRoles(f logic.Form, x, y claim) {
	switch f { //nolint:exhaustive // see clause
	case logic.Neither:
		f, x, y = logic.And, x.opposite(), y.opposite()
	case logic.Nand:
		f, x, y = logic.Or, x.opposite(), y.opposite()
	case logic.Xor:
		w.sameRole(logic.Eq, logic.SetOf(x.villager, y.villager), true)
		return
	}
	if x.villager == w.Speaker || y.villager != w.Speaker && y.villager < x.villager {
		x, y = y, x
	}
	w.is(x.villager, role(x.wolf))
	w.connective(f)
	w.is(y.villager, role(y.wolf))
}

func (w *writer) connective(f logic.Form) {
	switch f { //nolint:exhaustive // see clause
	case logic.And:
		w.say(" and ")
	case logic.Or:
		w.used.or = true
		w.say(" or ")
	case logic.Eq:
		w.used.biconditional = true
		w.say(" if and only if ")
	default:
		panic(noWording(f))
	}
}

func (w *writer) compound(f logic.Form, a, b logic.Statement) {
	switch f { //nolint:exhaustive // see clause
	case logic.Xor, logic.Nand:
		w.say(bound(f), "one")
	case logic.Neither:
		w.say("neither")
	default:
		w.operand(a)
		w.connective(f)
		w.operand(b)
		return
	}
	w.say(" of these is true: ")
	w.bracketed(a)
	w.say(", ")
	w.bracketed(b)
}
