package villagekind

import (
	"cmp"
	"slices"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

// The grammar of an accusation, in which filler may stand anywhere:
//
//	accusation = clause...
//	clause     = names | names [is] [not] role | role [is] names | not name | "so is" names
//	names      = name, name and name... | everyone [except names] | nobody [except names]
//
// A name without a role is a werewolf's. Whatever else is typed, and a role that could belong to
// the names on either side of it, gives a doubt.

// claim gives a role to a name, or to everyone or nobody.
type claim struct {
	term
	// link is the strongest term between it and the claim before: 0 if there is none.
	link       class
	linkWord   string
	isExcepted bool
	// hasRole is whether a role was typed for it. It is then in role.
	hasRole bool
}

// parse is one way to read an accusation.
type parse struct {
	claims []claim // names and roles, in the order typed
	doubt  string
}

func (p *parse) question(t term) { p.doubt = cmp.Or(p.doubt, kind.NotUnderstood(t.typed)) }

func (p *parse) questionRole(t term) {
	p.doubt = cmp.Or(p.doubt, say.Plain("I'm not sure who “{typed}” goes with.", say.User("typed", say.Tidy(t.typed, maxName))))
}

// refuse admits any doubt first, since the fault may lie in the reading and not in what was meant.
func (p *parse) refuse(reason view.Line) error {
	if p.doubt == "" {
		return say.Refuse("{reason}", say.Phrase("reason", reason))
	}
	return say.Refuse("{doubt} So I may have misread you.", say.Phrase("doubt", view.Line{{Style: view.UserText, Text: p.doubt}})).
		And("{reason}", say.Phrase("reason", reason))
}

func (p *parse) isName(at int) bool {
	return termAt(p.claims, at).in(name, everyone, nobody) && !termAt(p.claims, at).isExcepted
}

func (p *parse) has(test func(claim) bool) bool { return slices.ContainsFunc(p.claims, test) }

func (p *parse) mentions(r byte) bool {
	return p.has(func(c claim) bool { return c.class == role && c.role == r })
}

func parseTerms(terms []term) *parse {
	p := new(parse)
	for i, t := range terms {
		p.doubt = cmp.Or(p.doubt, t.doubt)
		if t.orName && t.class == filler && termAt(terms, i+1).in(edge, and, comma, stop, is) {
			p.question(t)
		}
	}
	p.link(slices.DeleteFunc(slices.Clone(terms), func(t term) bool { return t.class == filler }))
	p.markExcepted()
	for at, c := range p.claims {
		if c.in(role, not, likewise) {
			p.spread(at, p.side(at))
		}
	}
	return p
}

// link folds the terms that stand between names and roles into the claims that follow them.
func (p *parse) link(terms []term) {
	var next claim
	lastRole := byte(werewolf)
	for i := 0; i < len(terms); i++ {
		t, before, after := terms[i], termAt(terms, i-1), termAt(terms, i+1)
		hasRest := p.has(func(c claim) bool { return c.in(everyone, nobody) })
		startsClause := t.word == "but" && slices.ContainsFunc(terms[i:], func(o term) bool { return o.in(role, not) })
		isLeadIn := before.class == edge && t.says(":", "gotta be", "must be", "has to be")
		switch {
		case t.class == not && after.class == role:
			if after.role == shill || !before.in(name, is, everyone) {
				p.question(t)
			}
			t.class, t.role, t.typed = role, opposite(after.role), t.typed+" "+after.typed
			next.link = is
			if t.says("isnt", "wasnt") {
				next.linkWord = "is"
			}
			i++
		case t.class == role && before.class == role && t.role == before.role && before.says("🐺", "🙂", "🎭"):
			continue // "🐺 werewolf", as the board has it
		case t.class == not && before.class == is && after.in(edge, comma, stop): // "Alice is a wolf, Bob is not"
			if !p.has(claim.isWolfOrHuman) || lastRole == shill {
				p.question(t)
			}
			t.class, t.role = role, opposite(lastRole)
		case t.class == not:
			if before.class == is {
				p.question(t)
			}
			t.role = human
		case t.class == likewise:
			t.role = lastRole
		case t.class == except && !hasRest && !startsClause:
			p.question(t)
			t.class, t.role = not, human
		case t.class == except && !hasRest:
			t.class = stop
		case t.class == is && !before.in(role, is) && !after.in(role, not, is) && !isLeadIn:
			p.question(t)
		case t.class == and && !after.in(name, everyone, role, not, likewise, and) && after.word != "\n":
			p.question(t)
		}
		if t.in(is, and, comma, stop) {
			// A label on a line of its own still belongs to what follows.
			if next.link == is && before.class == is && t.in(stop, comma) {
				next.linkWord = "\n"
			} else if t.class > next.link {
				next.link, next.linkWord = t.class, t.word
			}
			continue
		}
		if t.class == role {
			lastRole = t.role
		}
		next.term = t
		p.claims, next = append(p.claims, next), claim{}
	}
}

func opposite(r byte) byte {
	if r == werewolf {
		return human
	}
	return werewolf
}

// markExcepted moves the names after "except" to the end, so that a role after them reaches "everyone".
func (p *parse) markExcepted() {
	at := slices.IndexFunc(p.claims, func(c claim) bool { return c.class == except })
	if at < 0 {
		return
	}
	end := at + 1
	for end < len(p.claims) && p.claims[end].class == name && (end == at+1 || p.claims[end].link != stop) {
		end++
	}
	if end < len(p.claims) && p.claims[end].class == role && end > at+2 {
		isShill := p.claims[end].role == shill
		if isShill && p.side(end) < 0 {
			end--
		} else if !isShill && p.claims[end-1].link != and {
			p.questionRole(p.claims[end].term)
		}
	}
	excepted := slices.Clone(p.claims[at+1 : end])
	if len(excepted) == 0 {
		p.question(p.claims[at].term)
	}
	for i := range excepted {
		excepted[i].isExcepted = true
	}
	p.claims = append(slices.Delete(p.claims, at, end), excepted...)
	if again := slices.IndexFunc(p.claims, func(c claim) bool { return c.class == except }); again >= 0 {
		p.question(p.claims[again].term)
	}
}

// tie is how closely a claim follows the one before it.
func (c claim) tie() int {
	switch c.link {
	case is:
		return 4
	case edge:
		return 3
	case stop:
		return 1
	}
	return 2
}

// side returns -1 if a role belongs to the names before it, and 1 if to those after.
func (p *parse) side(at int) int {
	c := p.claims[at]
	var left, right int
	if p.isName(at-1) && c.class == role {
		left = c.tie()
	}
	if p.isName(at + 1) {
		right = p.claims[at+1].tie()
	}
	startsWithRole, endsWithRole := !p.isName(0), p.claims[len(p.claims)-1].class == role
	isOnly := !slices.ContainsFunc(slices.Delete(slices.Clone(p.claims), at, at+1), func(o claim) bool { return o.class == role })
	touchesAnd := c.link == and || right > 0 && p.claims[at+1].link == and
	isLoose := max(left, right) < 3 && (c.role != werewolf || !isOnly || touchesAnd)
	endsBareList := c.link == edge && p.isName(at-2) && p.claims[at-1].link == edge
	mayLabelNext := c.role == shill && endsBareList && left > right && right > 0 // "Alice Bob shill, Edith"
	if isLoose || mayLabelNext {
		p.questionRole(c.term)
	}
	switch {
	case left > right, left == right && endsWithRole && !startsWithRole:
		return -1
	case left == right && (startsWithRole == endsWithRole) && (!isOnly || c.role == human):
		p.questionRole(c.term)
	}
	return 1
}

// spread gives the role at claims[at] to the names on one side of it.
func (p *parse) spread(at, step int) {
	r := p.claims[at]
	first := termAt(p.claims, at+step)
	followsSingularVerb := step < 0 && r.link == is && slices.Contains([]string{"is", "is the", "was", "hes", "shes"}, r.linkWord)
	isSingle := r.role == shill || first.class != name || followsSingularVerb
	for i, n := at+step, 0; p.isName(i); i, n = i+step, n+1 {
		// The link is between this name and its neighbour towards the role.
		c, link, next := &p.claims[i], p.claims[max(i, i-step)], termAt(p.claims, i+1)
		if n > 0 {
			isColumn := step > 0 && first.linkWord == "\n" && link.linkWord == "\n"
			isOwn := step > 0 && next.class == role && next.link == is && link.link != edge
			startsClause := link.link == stop && !isColumn || isOwn && link.link != and
			isAhead := step > 0 && !isOwn
			mayShareHuman := r.role == human && link.link == and && first.class == name
			continuesList := link.link == and || p.isName(at-1) && link.link != stop
			mayShare := mayShareHuman || isAhead && continuesList
			switch {
			case isSingle && !c.hasRole && mayShare:
				p.questionRole(r.term)
				return
			case isSingle, startsClause, c.class != name:
				endsDenial := r.class == not && link.linkWord == "."
				if isAhead && r.role == human && c.class == name && !endsDenial {
					p.questionRole(r.term)
				}
				return
			case r.class == not:
				p.questionRole(r.term)
				if link.link == comma {
					return
				}
			case r.role == human && step < 0 && !p.mentions(werewolf):
				p.questionRole(r.term)
				if link.link != and && r.linkWord != "are" {
					return
				}
			}
		}
		isLabelled := link.link != is && c.link == edge && i > 0 && !p.isName(i-1)
		becomesShill := r.role == shill && n == 0 && !isLabelled
		if c.hasRole && c.role != r.role && !becomesShill {
			p.questionRole(r.term)
		}
		c.role, c.hasRole = r.role, true
	}
}

// roles returns the names with their roles, and the role of everyone else: 0 if none was typed.
func (p *parse) roles() (named []claim, rest byte) {
	for _, c := range p.claims {
		if !c.in(everyone, nobody) {
			continue
		}
		r := cmp.Or(c.role, werewolf)
		if r == shill || rest != 0 || c.class == nobody && r == human {
			p.question(c.term)
		}
		if rest = r; c.class == nobody || r == shill {
			rest = opposite(r)
		}
		// "Alice and everyone", "Alice nobody"
		isAccused := func(o claim) bool { return o.class == name && !o.isExcepted && cmp.Or(o.role, werewolf) == werewolf }
		if !c.hasRole && p.has(isAccused) {
			p.question(c.term)
		}
	}
	for _, c := range p.claims {
		switch {
		case c.class != name:
			continue
		case c.isExcepted:
			c.role = opposite(rest)
		case !c.hasRole:
			c.role = werewolf
			if rest == werewolf || p.mentions(human) && p.mentions(werewolf) {
				p.doubt = cmp.Or(p.doubt, say.Plain("I'm not sure whether you accuse “{typed}”.", say.User("typed", say.Tidy(c.typed, maxName))))
			}
		}
		named = append(named, c)
	}
	return named, rest
}
