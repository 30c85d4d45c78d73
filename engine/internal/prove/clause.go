package prove

import "werewolf/engine/internal/logic"

// clause is a statement, ready to be read when only some roles are known.
type clause struct {
	statement logic.Statement
	about     logic.Set
	small     bool   // about so few that it has a table
	tangled   bool   // not small, and names someone in two of its parts
	table     uint64 // bit i: true when the bits of i pick the werewolves out of about
	weight    int    // the work of one reading
}

const (
	tableVillagers = 6
	// A tangled clause is tried every way once so few of its villagers are open.
	triedVillagers = 10
)

// column returns the rows of a table in which its ith villager is a werewolf.
func column(i int) uint64 {
	switch i {
	case 0:
		return 0xAAAAAAAAAAAAAAAA
	case 1:
		return 0xCCCCCCCCCCCCCCCC
	case 2:
		return 0xF0F0F0F0F0F0F0F0
	case 3:
		return 0xFF00FF00FF00FF00
	case 4:
		return 0xFFFF0000FFFF0000
	}
	return 0xFFFFFFFF00000000
}

func compile(statements []logic.Statement, n int) []clause {
	clauses := make([]clause, len(statements))
	for i, s := range statements {
		c := clause{statement: s, about: s.Involves(n), weight: s.Cost()}
		if size := c.about.Len(); size <= tableVillagers {
			c.small, c.weight = true, 1
			var wolves logic.Set
			for row := range 1 << size {
				if s.Eval(wolves) {
					c.table |= 1 << row
				}
				wolves = (wolves - c.about) & c.about
			}
			for rows := 1 << size; rows < 64; rows *= 2 {
				c.table |= c.table << rows
			}
		}
		if c.tangled = !c.small && tangled(s, n); c.tangled {
			const usualTries = 64
			c.weight *= usualTries
		}
		clauses[i] = c
	}
	return clauses
}

func tangled(s logic.Statement, n int) bool {
	a, b := s.Operands()
	if s.Form().IsPair() {
		return a.Involves(n)&b.Involves(n) != 0 || tangled(a, n) || tangled(b, n)
	}
	return s.Form() == logic.Not && tangled(a, n)
}

// verdict is the truth of a statement, as far as it is known.
type verdict int8

const (
	isFalse verdict = iota - 1
	isOpen
	isTrue
)

func verdictOf(canBeTrue, canBeFalse bool) verdict {
	switch {
	case !canBeFalse:
		return isTrue
	case !canBeTrue:
		return isFalse
	}
	return isOpen
}

func (c *clause) rows(wolves, humans logic.Set) uint64 {
	rows := ^uint64(0)
	for i, rest := 0, c.about; rest&(wolves|humans) != 0; i, rest = i+1, rest&(rest-1) {
		if v := rest & -rest; wolves&v != 0 {
			rows &= column(i)
		} else if humans&v != 0 {
			rows &^= column(i)
		}
	}
	return rows
}

func (c *clause) read(wolves, humans logic.Set) verdict {
	if open := c.about &^ wolves &^ humans; c.tangled && open.Len() <= triedVillagers {
		return c.tryAll(wolves, open)
	}
	if !c.small {
		return readParts(c.statement, c.about, wolves, humans)
	}
	rows := c.rows(wolves, humans)
	return verdictOf(rows&c.table != 0, rows&^c.table != 0)
}

func (c *clause) tryAll(wolves, open logic.Set) verdict {
	holds := c.statement.Eval(wolves)
	for some := open; some != 0; some = (some - 1) & open {
		if c.statement.Eval(wolves|some) != holds {
			return isOpen
		}
	}
	return verdictOf(holds, !holds)
}

// forces returns who else must be a werewolf, and human, for an open clause to
// have the wanted verdict.
func (c *clause) forces(want verdict, wolves, humans logic.Set) (newWolves, newHumans logic.Set) {
	for rest := c.about &^ wolves &^ humans; rest != 0; rest &= rest - 1 {
		// Someone who can be neither is left to a split into cases.
		v := rest & -rest
		switch notHuman, notWolf := c.read(wolves, humans|v) == -want, c.read(wolves|v, humans) == -want; {
		case notHuman && !notWolf:
			newWolves |= v
		case notWolf && !notHuman:
			newHumans |= v
		}
	}
	return newWolves, newHumans
}

// readParts judges each operand on its own. It may call open what is not, but
// only while a villager that the statement names twice is unknown.
func readParts(s logic.Statement, village, wolves, humans logic.Set) verdict {
	a, b := s.Operands()
	form := s.Form()
	switch {
	case form.IsAtom():
		if !(wolves | humans).Has(s.Villager()) {
			return isOpen
		}
		holds := s.Eval(wolves)
		return verdictOf(holds, !holds)
	case form == logic.Not:
		return -readParts(a, village, wolves, humans)
	case form.IsPair():
		return join(form, readParts(a, village, wolves, humans), readParts(b, village, wolves, humans))
	}
	scope := s.Scope()
	if s.ScopeIsAll() {
		scope = village
	}
	fewest, most, k := (scope & wolves).Len(), (scope &^ humans).Len(), s.Count()
	switch form {
	case logic.CountEq:
		return verdictOf(fewest <= k && k <= most, fewest != k || most != k)
	case logic.CountLE:
		return verdictOf(fewest <= k, most > k)
	case logic.CountGE:
		return verdictOf(most >= k, fewest < k)
	}
	holds := (fewest%2 == 0) == (form == logic.CountEven)
	return verdictOf(holds || fewest < most, !holds || fewest < most)
}

func join(form logic.Form, a, b verdict) verdict {
	switch form {
	case logic.Imp:
		return max(-a, b)
	case logic.ImpNot, logic.Or:
		return max(a, b)
	case logic.Eq:
		return a * b
	case logic.Xor:
		return -a * b
	case logic.Neither:
		return -max(a, b)
	case logic.Nand:
		return -min(a, b)
	}
	return min(a, b)
}
