package sentence

import (
	"fmt"
	"slices"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/parse"
)

const (
	wolfWords  = "werewolf|werewolves|wolf|wolves|knave|knaves|liar|liars"
	humanWords = "human|humans|knight|knights|truth-teller|truth-tellers|truthteller|truthtellers"
	be         = "is|am|are"
	types      = "type|types|kind|kinds|role|roles"
)

// NamesRole reports whether text has a word for either role.
func NamesRole(text string) bool {
	return slices.ContainsFunc(words(text), func(word string) bool { return isOneOf(word, wolfWords+"|"+humanWords) })
}

func claim(villager int, wolf bool) logic.Statement {
	if wolf {
		return logic.IsWolf(villager)
	}
	return logic.IsHuman(villager)
}

func (p *parser) role() (wolf, ok bool) {
	if p.accept("a "+wolfWords, wolfWords) {
		return true, true
	}
	if p.accept("a "+humanWords, humanWords, "a truth teller", "truth teller|tellers") {
		return false, true
	}
	return p.conduct("lying", "telling the truth")
}

// conduct reads a role that is told by what its bearer does.
func (p *parser) conduct(lying, truthful string) (wolf, ok bool) {
	wolf = p.accept(lying)
	ok = wolf || p.accept(truthful)
	p.refuseIf(ok && p.variant != logic.Classic, "in this variant, lying does not settle a role; name the role")
	return wolf, ok
}

// hasRole reads "is a werewolf" or "lies".
func (p *parser) hasRole() (wolf, ok bool) {
	if p.accept(be) {
		negated := p.accept("not")
		wolf, ok = p.role()
		return wolf != negated, ok
	}
	return p.conduct("lies|lie", "tells|tell the truth")
}

// group is the villagers that a phrase speaks of.
type group struct {
	logic.Set
	whole bool            // the village as such, and not a list of its members
	place logic.Statement // the street form that picks them out, if one does
}

func (g group) isArea() bool { return g.place.Form().IsStreet() }

func (p *parser) everyone() group { return group{Set: logic.Everyone(len(p.Names)), whole: true} }

// list reads "Ann", or "Ann, Ben and Cy" with this conjunction.
func (p *parser) list(conjunction string) (set logic.Set, ok bool) {
	v, ok := p.person()
	if !ok {
		return 0, false
	}
	set = set.With(v)
	for joined := false; ; {
		start := p.at
		if p.accept(conjunction) || !joined && p.accept(", "+conjunction) {
			joined = true
		} else if joined || !p.accept(",") {
			return set, true
		}
		if v, ok = p.person(); !ok {
			p.at = start
			return set, true
		}
		p.refuseIf(set.Has(v), "it lists one villager twice")
		set = set.With(v)
	}
}

func (p *parser) requireSize(g group, size int) {
	if g.Len() != size {
		p.refuseIf(true, fmt.Sprintf("it speaks of %d villagers, but there are %d; name them, or list everyone in a line like \"Villagers: Ann, Ben\"", size, g.Len()))
	}
}

func (p *parser) group() (group, bool) {
	if g, ok := p.neighbourhood(); ok {
		return g, true
	}
	if set, ok := p.list("and"); ok {
		return group{Set: set}, true
	}
	g := p.everyone()
	isPart, start := p.peek(-1) == "of" && p.peek(-2) != "all", p.at
	if p.accept("the others", "the rest of us", "the rest", "the other villagers", "the other") {
		g = p.others(start, !isPart && p.peek(-1) != "other" && p.comesRole(false))
		p.size(g)
		return g, true
	}
	if (p.accept("the") || p.peek(-1) == "all" || p.peek(1) == "villagers") && p.size(g) {
		p.accept("of")
	}
	if p.accept("us|we") || p.speaker == english.Narrator && p.accept("them|they") {
		p.refuseIf(g.Len() < 2, `nobody else is named; list everyone in a line like "Villagers: Ann, Ben"`)
		p.size(g)
		return g, true
	}
	if !p.accept("villager|villagers") {
		return g, false
	}
	if p.accept("other than", "except") {
		set, ok := p.list("and")
		return group{Set: g.Set &^ set}, ok
	}
	return g, true
}

// hasWord reports whether the word stands between an earlier token and here.
func (p *parser) hasWord(from int, word string) bool {
	return slices.ContainsFunc(p.tokens[from:p.at], func(t token) bool { return t.word == word })
}

// size reads the number in "us three", if there is one.
func (p *parser) size(g group) bool {
	n, ok := p.number()
	if ok {
		p.requireSize(g, n)
	}
	return ok
}

// description reads a group and what all of it is.
func (p *parser) description() (logic.Statement, bool) {
	ahead := *p
	_, named := ahead.person()
	g, ok := p.group()
	if !ok {
		return fail()
	}
	// "We" is plural even while the others are yet to be met.
	single := named && g.Len() == 1
	if named && !single && isOneOf(p.peek(0), "is|am|lies|tells") && p.peek(ahead.at-p.at) == "," && !p.hasWord(ahead.at, "and") {
		p.refuseIf(true, `it has two readings: a list, or a word to the first villager about the last; `+
			`write "and" and "are", or leave out the first name`)
	}
	if !p.accept(be) {
		wolf, ok := p.hasRole()
		return every(g, wolf), ok
	}
	negated := p.accept("not")
	both := p.accept("both")
	together := both || p.accept("all")
	if single && (both || p.accept("either")) {
		s, ok := p.bothRoles(g.Slice()[0])
		return s, ok && !negated && (s.Form() == logic.And) == both
	}
	if both {
		p.requireSize(g, 2)
	}
	s, ok := p.likeness(g)
	if ok && single {
		return fail()
	}
	if !ok {
		wolf, ok := p.role()
		switch {
		case !ok:
			return fail()
		case together && p.orAll(!wolf), both && p.accept(", or neither is|are", "or neither is|are", ", or neither", "or neither"):
			s = alike(g)
		case negated && !together && !single:
			return every(g, !wolf), true
		default:
			s = every(g, wolf)
		}
	}
	if negated {
		return logic.Negate(s), true
	}
	return s, true
}

// bothRoles reads "a werewolf or human" and "a werewolf and human".
func (p *parser) bothRoles(v int) (logic.Statement, bool) {
	first, ok := p.role()
	c := p.connective()
	second, secondOK := p.role()
	return join(c, []logic.Statement{claim(v, first), claim(v, second)}), ok && secondOK && (c == and || c == or)
}

// orAll reads "or both human", if it comes next with this role.
func (p *parser) orAll(wolf bool) bool {
	_, ok := p.first(func() (logic.Statement, bool) {
		if !p.accept("or both|all", ", or both|all") {
			return fail()
		}
		found, ok := p.role()
		return logic.Statement{}, ok && found == wolf
	})
	return ok
}

func (p *parser) same() bool {
	return p.accept("of the same "+types, "the same "+types, "the same", "alike")
}

func (p *parser) different() bool {
	return p.accept("of different|opposite "+types, "of a different "+types, "a different "+types, "different|opposite "+types, "different")
}

func (p *parser) likeness(g group) (logic.Statement, bool) {
	if p.same() {
		return alike(g), true
	}
	if p.different() {
		p.requireSize(g, 2)
		return quantity{logic.CountEq, 1}.of(g, true), true
	}
	return fail()
}

// comparison reads "Ann is the same type as Ben".
func (p *parser) comparison() (logic.Statement, bool) {
	a, ok := p.person()
	if !ok || !p.accept(be) {
		return fail()
	}
	negated := p.accept("not")
	same := p.same()
	if !same && !p.different() || !p.accept("as|from|than|to") {
		return fail()
	}
	b, ok := p.person()
	if same == negated {
		return logic.Pair(logic.Xor, logic.IsWolf(a), logic.IsWolf(b)), ok
	}
	return logic.Pair(logic.Eq, logic.IsWolf(a), logic.IsWolf(b)), ok
}

// alternatives reads "Ann or Ben is human" and "neither Ann nor Ben is human".
func (p *parser) alternatives() (logic.Statement, bool) {
	q, conjunction := quantity{logic.CountGE, 1}, "or"
	if p.accept("neither") {
		q, conjunction = quantity{logic.CountEq, 0}, "nor"
	} else {
		p.accept("either")
	}
	set, ok := p.list(conjunction)
	if !ok || set.Len() < 2 {
		return fail()
	}
	wolf, ok := p.hasRole()
	return q.of(group{Set: set}, wolf), ok
}

func claims(g group, wolf bool) []logic.Statement {
	var list []logic.Statement
	for v := range g.All() {
		list = append(list, claim(v, wolf))
	}
	return list
}

func every(g group, wolf bool) logic.Statement {
	if (g.Len() == 1 || g.Len() == 2) && !g.isArea() {
		return parse.Join(logic.And, claims(g, wolf))
	}
	return quantity{logic.CountEq, g.Len()}.of(g, wolf)
}

func alike(g group) logic.Statement {
	if g.Len() == 2 && !g.isArea() {
		return parse.Join(logic.Eq, claims(g, true))
	}
	return logic.Pair(logic.Or, every(g, true), every(g, false))
}
