package sentence

import (
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/parse"
)

const (
	neighbours = "neighbours|neighbors"
	lives      = "lives|live|is|are"
)

// area is the group whose werewolves a street form counts.
func (p *parser) area(f logic.Form, houses logic.Set) group {
	place := logic.Street(f, houses, 0)
	g := group{Set: place.Involves(len(p.Names)), place: place}
	p.refuseIf(f == logic.Neighbours && g.Len() < 2, "a house at an end of the street has only one neighbour; name that neighbour")
	return g
}

// inArea says that an area has this many werewolves. The street forms count exactly, so any other quantity lists its cases.
func (q quantity) inArea(g group) logic.Statement {
	f, houses := g.place.Form(), g.place.Houses()
	if q.form == logic.CountEq {
		return logic.Street(f, houses, q.count)
	}
	cases := map[bool][]logic.Statement{}
	for k := range g.Len() + 1 {
		fits := q.form.Admits(k, q.count)
		cases[fits] = append(cases[fits], logic.Street(f, houses, k))
	}
	if len(cases[true]) == 0 || len(cases[false]) == 1 {
		return logic.Negate(parse.Join(logic.Or, cases[false]))
	}
	return parse.Join(logic.Or, cases[true])
}

// owner reads "my", "Ben's" or "Ben". The tokenizer spells "'s" as "is", or leaves "s" after a name that ends in no letter.
func (p *parser) owner() (int, bool) {
	if _, size := p.name(); size == 0 && p.speaker != english.Narrator && p.accept("my") {
		return p.speaker, true
	}
	v, ok := p.person()
	if ok && !p.atEnd() && isOneOf(p.tokens[p.at].typed, "'s|s") {
		p.at++
	}
	return v, ok
}

// neighbourhood reads "Ben's neighbours" and "the neighbours of Ben". It consumes nothing if it fails.
func (p *parser) neighbourhood() (group, bool) {
	start := p.at
	inverted := p.accept("the "+neighbours+" of", "the two "+neighbours+" of")
	read := p.owner
	if inverted {
		read = p.person
	}
	if v, ok := read(); ok && (inverted || p.accept(neighbours+"|neighbour|neighbor", "two|next-door "+neighbours)) {
		p.refuseIf(isOneOf(p.peek(-1), "neighbour|neighbor"), "it does not say which neighbour; name that neighbour")
		return p.area(logic.Neighbours, logic.SetOf(v)), true
	}
	p.at = start
	return group{}, false
}

// place reads "between Ann and Cy" and "next door to Ben".
func (p *parser) place() (group, bool) {
	if p.accept("next door to", "next to") {
		v, ok := p.person()
		return p.area(logic.Neighbours, logic.SetOf(v)), ok
	}
	if !p.accept("between") {
		return group{}, false
	}
	a, ok := p.person()
	if !ok || !p.accept("and") {
		return group{}, false
	}
	b, ok := p.person()
	if a == b {
		p.refuseIf(true, "it lists one villager twice")
		return group{}, ok
	}
	return p.area(logic.Between, logic.SetOf(a, b)), ok
}

// residents reads "no werewolf lives between Ann and Cy".
func (p *parser) residents() (logic.Statement, bool) {
	q, ok := quantity{logic.CountGE, 1}, p.peek(0) == "a"
	if !ok {
		q, ok = p.share()
	}
	if !ok {
		return fail()
	}
	wolf, ok := p.role()
	if !ok || !p.accept(lives) {
		return fail()
	}
	g, ok := p.place()
	return q.of(g, wolf), ok
}

// nearest reads "the nearest werewolf to Ben lives next door" and "the nearest werewolf lives two doors from me".
func (p *parser) nearest() (logic.Statement, bool) {
	if !p.accept("the nearest|closest "+wolfWords, "the nearest|closest other "+wolfWords) {
		return fail()
	}
	v, ok := p.speaker, true
	if p.accept("to") {
		v, ok = p.person()
	}
	if !ok || !p.accept(lives) {
		return fail()
	}
	doors := 1
	if !p.accept("next door") {
		p.accept("exactly")
		if doors, ok = p.number(); !ok || !p.accept("door|doors|house|houses") {
			return fail()
		}
		p.accept("away")
	}
	from := v
	if p.accept("to|from") {
		from, ok = p.person()
	}
	p.refuseIf(v == english.Narrator || from != v,
		`it is unclear whom the werewolf is nearest to; write "the nearest werewolf to Ben lives two doors away"`)
	return logic.Street(logic.Nearest, logic.SetOf(max(v, 0)), doors), ok
}

// sides reads "more werewolves live before Ben's house than after it", and the same with "fewer" or "as many".
func (p *parser) sides() (logic.Statement, bool) {
	p.accept("there are")
	fewer, equal := p.peek(0) == "fewer", p.accept("just|exactly as many", "as many")
	if !equal && !p.accept("more|fewer") || !p.accept(wolfWords) {
		return fail()
	}
	p.accept(lives)
	f, link, other := logic.MoreAfter, "than", "before"
	if p.peek(0) == "before" {
		other = "after"
	}
	if equal {
		f, link = logic.AsMany, "as"
	} else if (other == "after") != fewer {
		f = logic.MoreBefore
	}
	if !p.accept("before|after") {
		return fail()
	}
	v, ok := p.house()
	if !ok || !p.accept(link+" "+other) {
		return fail()
	}
	if !p.accept("it") {
		p.first(func() (logic.Statement, bool) {
			again, ok := p.house()
			return logic.Statement{}, ok && again == v
		})
	}
	return logic.Street(f, logic.SetOf(v), 0), true
}

// house reads "Ben's house" or "Ben".
func (p *parser) house() (int, bool) {
	v, ok := p.owner()
	return v, ok && (p.accept("house") || p.peek(-1) != "my")
}

// adjacency reads "no two werewolves live next door to each other", and its opposite.
func (p *parser) adjacency() (logic.Statement, bool) {
	f := logic.Apart
	if !p.accept("no two|2", "no") {
		f = logic.Adjacent
		if !p.accept("at least one|two|1|2", "a|some|two|2") {
			return fail()
		}
	}
	if !p.accept(wolfWords + " " + lives) {
		return fail()
	}
	if p.accept("next door to", "next to") {
		return logic.Street(f, 0, 0), p.accept("each other", "one another", "another "+wolfWords, "another")
	}
	return logic.Street(f, 0, 0), p.accept(neighbours)
}
