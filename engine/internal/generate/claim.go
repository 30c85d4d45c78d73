package generate

import (
	"sync"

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

func (s *search) tabulate(table truth.Mask, c *claim) {
	for w := range table {
		table[w] = s.tableWord(c, w)
	}
}

// tableWord returns word w of the claim's truth table.
func (s *search) tableWord(c *claim, w int) uint64 {
	if c.form.HasScope() {
		return s.space.TotalsWord(c.about, c.rows, w)
	}
	a, b := s.wolf[c.a][w], s.wolf[c.b][w]
	return (c.when(0)&^a|c.when(1)&a)&^b&s.used | (c.when(2)&^a|c.when(3)&a)&b
}

// truth returns 1 if the claim is true of these werewolves, and otherwise 0.
func (c *claim) truth(wolves logic.Set) int {
	row := int(wolves>>(c.a&63)&1 | wolves>>(c.b&63)&1<<1)
	if c.form.HasScope() {
		row = (wolves & c.about).Len()
	}
	return int(c.rows >> (row & 15) & 1)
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

var allSmallRows = sync.OnceValue(func() (rows [logic.Neither + 1]uint16) {
	for form := range rows {
		rows[form] = smallRows(logic.Form(form))
	}
	return rows
})

// verdicts is the truth values that a new claim may have, as masks of its rows.
type verdicts struct{ ifTrue, ifFalse uint16 }

func (v verdicts) rows(c *claim) uint16 { return c.rows&v.ifTrue | v.ifFalse&^c.rows }

const anyRow = 0xFFFF

// drawClaim makes c a claim of the given form about villagers chosen at random,
// with one of the verdicts. None is always true or always false. It reports
// whether it found one.
func (s *search) drawClaim(c *claim, form logic.Form, speaker int, want verdicts) bool {
	named := s.village
	if !s.config.SelfReference {
		named = named.Without(speaker)
	}
	if form.HasScope() {
		*c = s.drawCount(form, speaker, named)
		return want.rows(c)>>(s.target.Wolves&c.about).Len()&1 != 0
	}
	c.form, c.count, c.rows = form, 0, s.smallRows[form]
	rows := want.rows(c)
	if near := named & s.focus; near&(near-1) != 0 && s.intN(32) > 0 && s.drawOperands(c, near, rows) {
		return true
	}
	return s.drawOperands(c, named, rows)
}

// drawOperands names villagers whose roles make one of the rows. It picks the
// row first, by the ways to make it, so that no draw is wasted.
func (s *search) drawOperands(c *claim, among logic.Set, rows uint16) bool {
	byRole := [2]logic.Set{among &^ s.target.Wolves, among & s.target.Wolves}
	weight := s.naming
	if s.focus != 0 {
		weight = s.openingNaming
	}
	humans, wolves := byRole[0].Len()*weight.human, byRole[1].Len()*weight.wolf
	ways0, mixed, ways3 := humans*(humans-weight.human), humans*wolves, wolves*(wolves-weight.wolf)
	if c.form.IsAtom() {
		ways0, mixed, ways3 = humans, 0, wolves
	}
	end0 := ways0 * int(rows&1)
	end1 := end0 + mixed*int(rows>>1&1)
	end2 := end1 + mixed*int(rows>>2&1)
	total := end2 + ways3*int(rows>>3&1)
	if total == 0 {
		return false
	}
	dice := s.random.Uint64()
	way := roll(&dice, total)
	row := 3 + (way-end0)>>63 + (way-end1)>>63 + (way-end2)>>63
	first := byRole[row&1]
	a := s.nth(first, roll(&dice, first.Len()))
	b := a
	if !c.form.IsAtom() {
		second := byRole[row>>1&1] &^ (1 << (a & 63))
		b = s.nth(second, roll(&dice, second.Len()))
	}
	c.a, c.b, c.about = a, b, 1<<(a&63)|1<<(b&63)
	return true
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
