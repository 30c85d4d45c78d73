package narrate

import (
	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// gloss says whom the street forms of a move mean, each with the known roles that the move cites.
// It writes nothing for a move without a street form.
type gloss struct {
	*narrator
	open          func()    // writes the link to its first clause; may be nil
	quoted        bool      // the words before it are those of its one street form
	wolves, gives logic.Set // the known werewolves, and those whose roles follow

	begun    bool
	tallied  bool      // a count has had its noun
	recited  logic.Set // those whose roles it has given
	lastList logic.Set // the names that it ends on, if any
}

// glossJudged writes the reasons for judging statements. It writes nothing, and returns false, unless one has a street form.
func (n *narrator) glossJudged(m *prove.Move) bool {
	g, testimony := gloss{narrator: n, wolves: m.Before.Wolves()}, n.puzzle.Statements[m.Speaker]
	if m.Others == nil {
		return g.all(testimony[m.Statement], m.Because)
	}
	for i, s := range testimony {
		if i != m.Statement || m.Rule == prove.AllTrue || m.Rule == prove.AllFalse {
			g.statement(s, m.Others[i])
		}
	}
	return g.finish(citedForOthers(m))
}

// glossConsequence is like glossJudged for the roles that follow from s, or for a fact s that clashes.
func (n *narrator) glossConsequence(m *prove.Move, s logic.Statement) bool {
	g := gloss{narrator: n, quoted: n.quotes(m, s), wolves: m.Before.Wolves(), gives: m.Gives.Villagers()}
	g.open = func() {
		// These are the moves for which [prove.Step.Sentences] counts a second sentence.
		maySplit := m.Because != 0 || m.Rule == prove.OnlyLie || m.Rule == prove.OnlyTruth
		switch {
		case m.Clash:
			n.say(", whereas ")
		case maySplit && !n.judgesOthers(m):
			n.end()
			n.begin()
		default:
			n.say(": ")
		}
	}
	if !g.all(s, m.Because) || m.Clash {
		return g.begun
	}
	n.say(", so ")
	switch wolves := g.gives &^ m.Gives.NotWolf; {
	case g.gives == g.lastList && g.gives.Len() > 1 && (wolves == 0 || wolves == g.gives):
		n.say(bothOrAll(g.gives), " are ", plural(wolves))
	case s.Form() == logic.Nearest && g.lastList.Len() == 2 && wolves == 0 && g.gives&^g.lastList == 0:
		n.say("neither is a werewolf: ")
		fallthrough
	default:
		n.roles(g.gives, wolves)
	}
	n.noteGiven(m, g.gives.Len() == 1)
	return true
}

// quotes reports whether s is a street form that m gives in full. A long one goes by its number if its sentence cannot be split.
func (n *narrator) quotes(m *prove.Move, s logic.Statement) bool {
	return s.Form().IsStreet() && (!n.judgesOthers(m) || s.Form() == logic.Neighbours)
}

func (g *gloss) all(s logic.Statement, cited logic.Set) bool {
	g.statement(s, cited)
	return g.finish(cited)
}

// finish adds the cited roles that no street form is about, and reports whether anything was written.
func (g *gloss) finish(cited logic.Set) bool {
	if g.begun && cited&^g.recited != 0 {
		g.recite(cited &^ g.recited)
	}
	return g.begun
}

// clause starts what is said of one street form.
func (g *gloss) clause(words ...string) {
	if g.begun {
		g.say(", while ")
	} else if g.open != nil {
		g.open()
	}
	g.begun, g.lastList = true, 0
	g.say(words...)
}

func (g *gloss) recite(villagers logic.Set) {
	g.clause()
	g.roles(villagers, g.wolves)
	g.recited |= villagers
}

func (g *gloss) statement(s logic.Statement, cited logic.Set) {
	a, b := s.Operands()
	house, village := s.Houses(), len(g.Names)
	switch s.Form() { //nolint:exhaustive // the others can only have a street form as an operand
	case logic.Neighbours:
		g.clause()
		if inSameSentence := g.out.Len() > g.start; g.quoted && inSameSentence {
			g.say("those neighbours are ")
		} else {
			g.list(house)
			g.say("'s neighbours are ")
		}
		g.group(s.Involves(village), cited, g.some(", and "), ", and both are ")
	case logic.Between:
		g.clause("between ")
		if g.quoted {
			g.say("them")
		} else {
			g.list(house)
		}
		g.residents(s.Involves(village), cited, g.some(", of whom "))
	case logic.Nearest:
		g.distances(s, cited)
	case logic.MoreBefore, logic.MoreAfter, logic.AsMany:
		g.sides(s, cited)
	case logic.Apart, logic.Adjacent:
		g.pairs(cited)
	default:
		if s.OnStreet() {
			g.statement(a, cited)
			g.statement(b, cited)
		}
	}
}

// distances says who lives at each distance that matters. It takes the nearer ones together if several do.
func (g *gloss) distances(s logic.Statement, cited logic.Set) {
	village, far, first := len(g.Names), s.Count(), true
	at := func(doors int) logic.Set { return s.Within(doors, village) &^ s.Within(doors-1, village) }
	doors, nearer := 1, s.Within(far-1, village)
	if matter := nearer & (cited | g.gives); matter&at(1) != 0 && matter&^at(1) != 0 {
		g.clause("within ", english.Number(far-1), " doors of ")
		g.list(s.Houses())
		g.residents(nearer, cited, g.tally)
		doors, first = far, false
	}
	for ; doors <= far; doors++ {
		who := at(doors)
		if beyondTheEnds := doors == far && who == 0; who&(cited|g.gives) == 0 && !beyondTheEnds {
			continue
		}
		switch {
		case !first:
			g.say(", and ", english.Number(doors), " doors away")
		case doors == 1:
			g.clause("next door to ")
			g.list(s.Houses())
		default:
			g.clause(english.Number(doors), " doors from ")
			g.list(s.Houses())
		}
		if wolf := who & (cited | g.gives); !first && wolf.Len() == 1 && wolf&cited&g.wolves != 0 {
			g.say(" lives ")
			g.list(wolf)
			g.say(", a werewolf")
			g.recited, g.lastList = g.recited|wolf, 0
		} else {
			g.residents(who, cited, g.some(", of whom "))
		}
		first = false
	}
}

// sides says who lives on each side, and how many werewolves that allows there.
func (g *gloss) sides(s logic.Statement, cited logic.Set) {
	before, after := s.Sides(len(g.Names))
	g.clause("before ")
	g.list(s.Houses())
	g.residents(before, cited, g.tally)
	g.say("; after ")
	g.list(s.Houses())
	g.residents(after, cited, g.tally)
}

// tally writes ", with at least two werewolves (Alice and Bob)", or the like.
func (g *gloss) tally(who, cited logic.Set) {
	wolves, open := cited&g.wolves, who&^cited
	least, most := wolves.Len(), (wolves | open).Len()
	words, k := "at most ", most
	switch {
	case open == 0:
		words = "just "
	case wolves == cited:
		words, k = "at least ", least
	case wolves != 0 && open.Len() == 1:
		words = english.Number(least) + " or "
	}
	if g.say(", with ", words, english.Number(k)); !g.tallied {
		g.say([...]string{" werewolf", " werewolves"}[min(k, 2)-1])
	}
	g.say(" (")
	g.run(wolves)
	if wolves == 0 && cited.Len() <= open.Len() {
		g.roles(cited, 0)
	} else if open != 0 && wolves != cited {
		g.say([...]string{"", ", and "}[min(least, 1)], "perhaps ")
		g.run(open)
	}
	g.say(")")
	g.tallied = true
}

// pairs says which werewolf lives next door to whom, or else where two werewolves still could.
func (g *gloss) pairs(cited logic.Set) {
	nextDoor := func(villagers logic.Set) logic.Set { return villagers<<1 | villagers>>1 }
	wolves, rest := cited&g.wolves, logic.Everyone(len(g.Names))&^cited
	switch {
	case wolves&nextDoor(wolves) != 0:
		v := (wolves & nextDoor(wolves)).Slice()[0]
		g.recite(logic.SetOf(v, v+1))
		g.say(" and live next door to each other")
	case wolves != 0:
		for v := range (wolves & nextDoor(g.gives)).All() {
			g.recite(logic.SetOf(v))
			g.say(" and lives next door to ")
			g.group(g.gives&nextDoor(logic.SetOf(v)), 0, nil, "")
		}
	case cited == 0:
	case rest&nextDoor(rest) == 0:
		g.recite(cited)
		g.say(", which leaves no room for two werewolves next door to each other")
	default:
		g.recite(cited)
		g.say(", which leaves room for two werewolves next door to each other only among ")
		g.group(rest&nextDoor(rest), 0, nil, "")
	}
}

// residents follows a place with " live Alice and Bob, who are both human".
func (g *gloss) residents(who, cited logic.Set, mixed func(who, cited logic.Set)) {
	g.say([...]string{" lives nobody", " lives only ", " live "}[min(who.Len(), 2)])
	g.group(who, cited, mixed, ", who are "+bothOrAll(who)+" ")
}

// group names villagers and then gives their cited roles: after the link if all are alike, or else by mixed.
func (g *gloss) group(who, cited logic.Set, mixed func(who, cited logic.Set), alike string) {
	g.run(who)
	cited &= who
	wolves := cited & g.wolves
	g.recited, g.lastList = g.recited|cited, 0
	switch {
	case cited == 0:
		g.lastList = who
	case who.Len() == 1:
		g.say(", who is ", [...]string{"human", "a werewolf"}[wolves.Len()])
	case cited == who && (wolves == 0 || wolves == who):
		g.say(alike, plural(wolves))
	default:
		mixed(who, cited)
	}
}

// some returns a writer of a group's cited roles, after a link.
func (g *gloss) some(link string) func(who, cited logic.Set) {
	return func(who, cited logic.Set) {
		if g.say(link); cited == who {
			g.say("only ")
			cited &= g.wolves
		}
		g.roles(cited, g.wolves)
	}
}

// run is list, but writes four or more in a row as "Alice to Dorothy".
func (g *gloss) run(who logic.Set) {
	row := who.Slice()
	if len(row) < 4 || row[len(row)-1]-row[0] >= len(row) {
		g.list(who)
		return
	}
	g.name(row[0])
	g.say(" to ")
	g.name(row[len(row)-1])
	g.named |= who
}

func bothOrAll(villagers logic.Set) string {
	if villagers.Len() == 2 {
		return "both"
	}
	return "all"
}

// plural returns the role of several villagers who are alike, given the werewolves among them.
func plural(wolves logic.Set) string {
	return [...]string{"human", "werewolves"}[min(wolves.Len(), 1)]
}
