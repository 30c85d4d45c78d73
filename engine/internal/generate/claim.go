package generate

import (
	"math/bits"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// claim is a statement whose operands can be changed without allocating.
type claim struct {
	form  logic.Form
	a, b  uint8 // the villagers of an atom or a pair
	count uint8
	// rows is the claim's own truth table. A count has a row for each total, and
	// the other forms one for each role of a (the low bit) and b.
	rows  uint16
	about logic.Set
}

func (c claim) statement(village logic.Set) logic.Statement {
	switch {
	case c.form == logic.Wolf:
		return logic.IsWolf(int(c.a))
	case c.form == logic.Human:
		return logic.IsHuman(int(c.a))
	case c.form.IsPair():
		return logic.Pair(c.form, logic.IsWolf(int(c.a)), logic.IsWolf(int(c.b)))
	case c.about == village:
		return logic.CountAll(c.form, int(c.count))
	}
	return logic.Count(c.form, c.about, int(c.count))
}

func (s *search) tabulate(table truth.Mask, c claim) {
	switch {
	case c.form.IsPair():
		s.space.FillPair(table, c.form, int(c.a), int(c.b))
	case c.form == logic.Wolf:
		copy(table, s.wolf[c.a])
	case c.form == logic.Human:
		s.space.FillPair(table, logic.Neither, int(c.a), int(c.a))
	default:
		s.space.Fill(table, c.statement(s.village))
	}
}

// holds reports whether the claim is true of these werewolves.
func (c *claim) holds(wolves logic.Set) bool {
	if c.form.HasScope() {
		return c.when((wolves & c.about).Len()) != 0
	}
	return c.when(int(wolves>>c.a&1|wolves>>c.b&1<<1)) != 0
}

// smallRows returns the rows of a claim that is an atom or a pair.
func smallRows(form logic.Form) (rows uint16) {
	statement := claim{form: form, b: 1}.statement(0)
	for wolves := range logic.Set(4) {
		if statement.Eval(wolves) {
			rows |= 1 << wolves
		}
	}
	return rows
}

// drawClaim returns a claim of the given form about villagers chosen at random.
// None is always true or always false.
func (s *search) drawClaim(form logic.Form, speaker int) claim {
	named := s.village
	if !s.config.SelfReference {
		named = named.Without(speaker)
	}
	if form.HasScope() {
		return s.drawCount(form, speaker, named)
	}
	if near := named & s.focus; near.Len() > 1 && s.intN(8) > 0 {
		named = near
	}
	a := s.drawNamed(named)
	if form.IsAtom() {
		return claim{form: form, a: uint8(a), b: uint8(a), rows: s.smallRows[form], about: 1 << a}
	}
	b := s.drawNamed(named.Without(a))
	return claim{form: form, a: uint8(a), b: uint8(b), rows: s.smallRows[form], about: 1<<a | 1<<b}
}

// drawCount keeps to scopes that are short to say. A scope of two would only
// restate a pair form.
func (s *search) drawCount(form logic.Form, speaker int, named logic.Set) claim {
	c := claim{form: form, about: s.village}
	switch choice := s.intN(6); {
	case choice == 0 || named.Len() < 3:
	case choice == 1 && s.config.Villagers > 3:
		c.about = s.village.Without(speaker)
	default:
		c.about = 0
		for range min(3+choice/5, named.Len()) {
			c.about = c.about.With(s.drawMember(named &^ c.about))
		}
	}
	if form.HasCount() {
		least, most := 1, min(c.about.Len()-1, max(s.config.MaxWolves, s.config.Villagers/2)+1)
		if form == logic.CountGE && c.about == s.village {
			least = 2 // everyone knows that there is a werewolf
		}
		c.count = uint8(least + s.intN(most-least+1))
	}
	c.rows = countRows(form, c.count)
	return c
}

func countRows(form logic.Form, count uint8) uint16 {
	switch form {
	case logic.CountEq:
		return 1 << count
	case logic.CountLE:
		return 2<<count - 1
	case logic.CountGE:
		return 0xFFFF << count
	case logic.CountEven:
		return 0x5555
	}
	return 0xAAAA
}

func (s *search) drawMember(among logic.Set) int {
	for range s.intN(among.Len()) {
		among &= among - 1
	}
	return bits.TrailingZeros64(uint64(among))
}

// intN returns a number below n. It is the search's hottest call, so it gets
// eight such small numbers out of each random word.
func (s *search) intN(n int) int {
	if s.dice--; s.dice < 0 {
		s.entropy, s.dice = s.random.Uint64(), 7
	}
	high, low := bits.Mul64(s.entropy, uint64(n))
	s.entropy = low
	return int(high)
}
