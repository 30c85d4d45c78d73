package bounded

import (
	"math/bits"
	"slices"

	"werewolf/engine/internal/logic"
)

// backtracker solves a village puzzle by trying roles in a fixed order, and can be paused. It
// is strong where clause learning is weak: on counts and parities of many villagers.
//
// It takes each possible shill in turn, and first eliminates among the parity
// equations. After each choice it adds the roles that are forced. The last few
// villagers are tried all at once, as the bits of a word.
type backtracker struct {
	question    logic.Question
	order, last []int     // last is the end of order
	chosen      logic.Set // everyone but last
	facts       []*claim
	testimonies []testimony // those that are heard, and not silent

	shills    []int // yet to be tried
	shill     int
	equations []equation
	stack     []node
	spent     int
	found     []logic.Solution
}

type testimony struct {
	speaker int
	claims  []*claim
	about   logic.Set // with the speaker
	size    int
	isWolf  *claim // of the speaker
}

// node is some roles, of which those in changed have yet to be followed up.
type node struct {
	roles
	changed logic.Set
}

// newBacktracker starts a search on a valid puzzle.
func newBacktracker(q logic.Question) *backtracker {
	s := &backtracker{question: q, order: order(q), shills: []int{logic.NoShill}}
	cut := max(0, len(s.order)-logic.WordVillagers)
	s.chosen, s.last = logic.SetOf(s.order[:cut]...), s.order[cut:]
	for _, fact := range q.Facts {
		s.facts = append(s.facts, s.compile(fact, false))
	}
	shills := q.Unheard
	for speaker, said := range q.Statements {
		if len(said) == 0 || q.Unheard.Has(speaker) {
			continue
		}
		t := testimony{speaker: speaker, about: logic.SetOf(speaker), isWolf: s.compile(logic.IsWolf(speaker), false)}
		for _, statement := range said {
			c := s.compile(statement, false)
			t.claims, t.about, t.size = append(t.claims, c), t.about|c.about, t.size+c.size
		}
		s.testimonies, shills = append(s.testimonies, t), shills.With(speaker)
	}
	if q.Variant == logic.Shill {
		s.shills = (shills &^ q.NotShill).Slice()
	}
	return s
}

// order lists the villagers so that testimonies and facts are decided early.
func order(q logic.Question) (villagers []int) {
	n := q.Villagers()
	groups := []logic.Set{logic.Everyone(n)}
	for _, fact := range q.Facts {
		groups = append(groups, fact.Involves(n))
	}
	for speaker := range (logic.Everyone(n) &^ q.Unheard).All() {
		for _, statement := range q.Statements[speaker] {
			groups = append(groups, statement.Involves(n).With(speaker))
		}
	}
	for left := logic.Everyone(n); left != 0; {
		groups = slices.DeleteFunc(groups, func(g logic.Set) bool { return g&left == 0 })
		next := left & slices.MinFunc(groups, func(a, b logic.Set) int { return (a & left).Len() - (b & left).Len() })
		villagers, left = append(villagers, next.Slice()...), left&^next
	}
	return villagers
}

// run goes on for about so many steps, and returns how many it took. It is done
// when it has limit solutions, or all of them.
func (s *backtracker) run(steps, limit int) (found []logic.Solution, spent int, done bool) {
	for s.spent = 0; len(s.found) < limit && len(s.stack)+len(s.shills) > 0; {
		switch top := len(s.stack) - 1; {
		case s.spent > steps:
			return nil, s.spent, false
		case top >= 0:
			next := s.stack[top]
			s.stack = s.stack[:top]
			s.visit(next)
		default:
			s.shill, s.shills = s.shills[0], s.shills[1:]
			root := node{changed: ^logic.Set(0)}
			if s.shill != logic.NoShill {
				root.humans = logic.SetOf(s.shill)
			}
			if s.eliminate() {
				s.stack = append(s.stack, root)
			}
		}
	}
	return s.found[:min(limit, len(s.found))], s.spent, true
}

func (s *backtracker) visit(n node) {
	const fewEnough = 4 // to try every case sooner than to follow each up
	r, ok := s.propagate(n)
	if !ok {
		return
	}
	open := s.chosen &^ r.known()
	if open.Len() <= fewEnough {
		for some := open; ; some = (some - 1) & open {
			s.tryLast(r.wolves&s.chosen | some)
			if some == 0 {
				return
			}
		}
	}
	v := logic.SetOf(s.order[slices.IndexFunc(s.order, open.Has)])
	s.stack = append(s.stack, node{roles{r.wolves | v, r.humans}, v}, node{roles{r.wolves, r.humans | v}, v})
}

// propagate adds the roles that are forced, and reports false at a contradiction.
func (s *backtracker) propagate(n node) (r roles, ok bool) {
	r = n.roles
	for changed := n.changed; changed != 0; {
		before := r.known()
		s.spent += 4 + (len(s.equations)+len(s.facts)+len(s.testimonies))/4
		for _, e := range s.equations {
			open, met := e.scope&^r.known(), (e.scope&r.wolves).Len()%2 == 1 == e.odd
			switch {
			case open&(open-1) != 0:
			case met:
				r.humans |= open
			case open == 0:
				return r, false
			default:
				r.wolves |= open
			}
		}
		for _, fact := range s.facts {
			if fact.about&changed == 0 {
				continue
			}
			s.spent += 2 * fact.size
			if can := fact.eval(r); can == fails {
				return r, false
			} else if can == either {
				r = fact.force(r, holds)
			}
		}
		for i := range s.testimonies {
			if t := &s.testimonies[i]; t.about&changed != 0 {
				s.spent += 1 + t.size
				if r = s.apply(t, r); r.wolves&r.humans != 0 {
					return r, false
				}
			}
		}
		changed = r.known() &^ before
	}
	return r, true
}

// apply adds what a testimony forces. At a contradiction, the speaker has both roles.
func (s *backtracker) apply(t *testimony, r roles) roles {
	speaker := logic.SetOf(t.speaker)
	honest := r.humans&speaker != 0 && t.speaker != s.shill
	var seen outcomes
	var lastOpen *claim
	open := 0
	for _, c := range t.claims {
		if can := c.eval(r); can != either {
			seen |= can
		} else if open, lastOpen = open+1, c; honest {
			r = c.force(r, holds)
		}
	}
	needs := fails // of a liar
	if s.question.Variant == logic.HalfTruth {
		needs = either
	}
	missing := needs &^ seen
	if seen&fails != 0 && t.speaker != s.shill {
		r.wolves |= speaker
	}
	switch {
	case bits.OnesCount8(uint8(missing)) > open:
		r.humans |= speaker
		if t.speaker == s.shill {
			r.wolves |= speaker
		}
	case open == 1 && missing != 0 && (r.wolves&speaker != 0 || t.speaker == s.shill):
		r = lastOpen.force(r, missing)
	}
	return r
}

// tryLast records every solution that has just these werewolves outside s.last.
func (s *backtracker) tryLast(wolves logic.Set) {
	fits := ^uint64(0) >> (64 - 1<<len(s.last))
	if i := slices.Index(s.last, s.shill); i >= 0 {
		fits &^= logic.Column(i)
	}
	for i := 0; i < len(s.testimonies) && fits != 0; i++ {
		t := &s.testimonies[i]
		s.spent += 1 + t.size/2
		all, some, wolf := ^uint64(0), uint64(0), t.isWolf.word(wolves)
		for _, c := range t.claims {
			word := c.word(wolves)
			all, some = all&word, some|word
		}
		if t.speaker == s.shill {
			fits &^= all
		} else {
			fits &= all ^ wolf
		}
		if s.question.Variant == logic.HalfTruth {
			fits &= some
		}
	}
	for i := 0; i < len(s.facts) && fits != 0; i++ {
		s.spent += s.facts[i].size
		fits &= s.facts[i].word(wolves)
	}
	for row := range logic.Set(fits).All() {
		solution := logic.Solution{Wolves: wolves, Shill: s.shill}
		for i := range logic.Set(row).All() {
			solution.Wolves = solution.Wolves.With(s.last[i])
		}
		s.found = append(s.found, solution)
	}
}
