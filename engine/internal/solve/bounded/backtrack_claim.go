package bounded

import "werewolf/engine/internal/logic"

// roles is who is known to be a werewolf, and who not to be one.
type roles struct{ wolves, humans logic.Set }

func (r roles) known() logic.Set { return r.wolves | r.humans }

// outcomes is a set of truth values.
type outcomes uint8

const (
	fails outcomes = 1 << iota
	holds
	either = fails | holds
)

func outcome(value bool) outcomes {
	if value {
		return holds
	}
	return fails
}

// claim is a compiled statement: a pair of claims, or else a condition on the
// number of werewolves in a scope.
type claim struct {
	about logic.Set
	size  int  // the claims that it is made of, itself included
	not   bool // a pair is negated

	form   logic.Form
	a, b   *claim
	joined [either + 1][either + 1]outcomes // by the outcomes of a and b

	// next gives, by outcome, the least total from each one up that has that outcome.
	next [2][logic.MaxVillagers + 2]uint8
	// words gives, by the number of werewolves outside the last villagers, the
	// truth table over those.
	words []uint64
}

func (s *backtracker) compile(statement logic.Statement, not bool) *claim {
	c := &claim{about: statement.Involves(s.question.Villagers()), size: 1, form: statement.Form(), not: not}
	a, b := statement.Operands()
	switch {
	case c.form == logic.Not:
		return s.compile(a, !not)
	case c.form.IsStreet():
		return s.compile(statement.Expand(s.question.Villagers()), not)
	case c.form.IsPair():
		c.a, c.b = s.compile(a, false), s.compile(b, false)
		c.size += c.a.size + c.b.size
		for _, x := range [...]bool{false, true} {
			for _, y := range [...]bool{false, true} {
				for _, ofA := range [...]outcomes{outcome(x), either} {
					c.joined[ofA][outcome(y)] |= outcome(c.form.Join(x, y) != not)
					c.joined[ofA][either] |= outcome(c.form.Join(x, y) != not)
				}
			}
		}
		return c
	}
	c.tabulate(s.last, func(total int) bool {
		if c.form.IsAtom() {
			return (total == 1) == (c.form == logic.Wolf) != not
		}
		return c.form.Admits(total, statement.Count()) != not
	})
	return c
}

func (c *claim) tabulate(last []int, admits func(total int) bool) {
	exactly := [logic.WordVillagers + 1]uint64{^uint64(0)} // by the werewolves among last
	for i, v := range last {
		if c.about.Has(v) {
			for k := len(last); k > 0; k-- {
				exactly[k] = exactly[k]&^logic.Column(i) | exactly[k-1]&logic.Column(i)
			}
			exactly[0] &^= logic.Column(i)
		}
	}
	most := c.about.Len()
	c.words = make([]uint64, most+1)
	c.next[0][most+1], c.next[1][most+1] = uint8(most+1), uint8(most+1)
	for total := most; total >= 0; total-- {
		c.next[0][total], c.next[1][total] = c.next[0][total+1], c.next[1][total+1]
		c.next[outcome(admits(total))-1][total] = uint8(total)
		for k := 0; k <= min(total, len(last)) && int(c.next[1][total]) == total; k++ {
			c.words[total-k] |= exactly[k]
		}
	}
}

// eval returns every outcome that the roles leave possible. It may return too
// many while a villager who is named twice is unknown.
func (c *claim) eval(r roles) (can outcomes) {
	if c.a != nil {
		return c.joined[c.a.eval(r)][c.b.eval(r)]
	}
	fewest, most := (c.about & r.wolves).Len(), uint8((c.about &^ r.humans).Len())
	if c.next[0][fewest] <= most {
		can = fails
	}
	if c.next[1][fewest] <= most {
		can |= holds
	}
	return can
}

// force adds roles that an open claim needs in order to have the wanted outcome.
func (c *claim) force(r roles, want outcomes) roles {
	if c.a != nil {
		ofA, ofB := c.a.eval(r), c.b.eval(r)
		for _, o := range [...]outcomes{fails, holds} {
			if ofA == either && c.joined[o][ofB]&want == 0 {
				return c.a.force(r, either^o)
			}
			if ofB == either && c.joined[ofA][o]&want == 0 {
				return c.b.force(r, either^o)
			}
		}
		return r
	}
	fewest, most := (c.about & r.wolves).Len(), uint8((c.about &^ r.humans).Len())
	if next := &c.next[want-1]; next[fewest] == most {
		r.wolves |= c.about &^ r.known()
	} else if next[fewest+1] > most {
		r.humans |= c.about &^ r.known()
	}
	return r
}

// word returns the truth table over the last villagers, given the other werewolves.
func (c *claim) word(wolves logic.Set) uint64 {
	if c.a == nil {
		return c.words[(c.about & wolves).Len()]
	}
	word := c.form.JoinBits(c.a.word(wolves), c.b.word(wolves))
	if c.not {
		return ^word
	}
	return word
}
