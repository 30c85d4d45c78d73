package candidate

import (
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// Statement is a logic.Statement without nesting, which can be changed without
// allocating.
type Statement struct {
	Form    logic.Form
	A, B    uint8 // the villagers of a pair; both are the villager of an atom
	IsCount bool  // Form.HasScope, for the inner loops
	Count   uint8
	// Rows has a bit for each case in which the statement is true. The cases of a
	// count are the numbers of werewolves. Those of the other forms are 0 if
	// neither A nor B is a werewolf, 1 for A alone, 2 for B alone and 3 for both.
	Rows  uint16
	True  bool      // under the target
	About logic.Set // everyone named or counted
	// Listed is set for a clue of the street, whose truth is in its table and not in Rows.
	Listed *Listed
}

// Listed is a statement that is taken whole from a list.
type Listed struct {
	logic.Statement
	Table     truth.Mask
	about     logic.Set
	suspicion [generate.MaxTableVillagers]int
}

// NewListed tabulates a statement about this village.
func (p *Puzzle) NewListed(s logic.Statement) Listed {
	l := Listed{Statement: s, Table: p.space.Table(s), about: s.Involves(p.Config.Villagers)}
	l.rateSuspicion(p.Wolf)
	return l
}

// Said returns the statement as a clue holds it.
func (l *Listed) Said(wolves logic.Set) Statement {
	return Statement{Form: l.Form(), Count: uint8(l.Count()), About: l.about, True: l.Table.Has(int(wolves)), Listed: l}
}

// Rows returns the Rows of an atom or a pair form.
func Rows(form logic.Form) uint16 { return rowsByForm[form] }

var rowsByForm = func() (rows [logic.NumForms]uint16) {
	const a, b = 0b1010, 0b1100 // the rows in which each is a werewolf
	for _, form := range logic.Forms() {
		rows[form] = uint16(form.JoinBits(a, b))
	}
	rows[logic.Wolf], rows[logic.Human] = a, ^uint16(a)
	return rows
}()

func (s Statement) expand(village logic.Set) logic.Statement {
	switch {
	case s.Listed != nil:
		return s.Listed.Statement
	case s.Form == logic.Wolf:
		return logic.IsWolf(int(s.A))
	case s.Form == logic.Human:
		return logic.IsHuman(int(s.A))
	case s.Form.IsPair():
		return logic.Pair(s.Form, logic.IsWolf(int(s.A)), logic.IsWolf(int(s.B)))
	case s.About == village:
		return logic.CountAll(s.Form, int(s.Count))
	}
	return logic.Count(s.Form, s.About, int(s.Count)) // panics unless the form is a count
}

// When returns a word of ones if the statement is true in the row, and else 0.
func (s *Statement) When(row int) uint64 { return -uint64(s.Rows >> (row & 15) & 1) }

// Bit returns 1 for true and 0 for false. It compiles to no branch, which
// matters where the outcome is random.
func Bit(b bool) uint64 {
	if b {
		return 1
	}
	return 0
}

// IsTrueOf evaluates the statement for a set of werewolves.
func (s *Statement) IsTrueOf(wolves logic.Set) bool {
	if s.Listed != nil {
		return s.Listed.Table.Has(int(wolves))
	}
	if s.IsCount {
		return s.When((s.About & wolves).Len()) != 0
	}
	return s.When(int(wolves>>(s.A&63)&1|wolves>>(s.B&63)&1<<1)) != 0
}
