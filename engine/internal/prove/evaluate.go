package prove

import "werewolf/engine/internal/logic"

// evaluator tells the truth of a statement when only some roles are known.
type evaluator struct {
	statement logic.Statement
	expanded  logic.Statement // without street forms, for evalParts
	about     logic.Set
	hasTable  bool   // it is about so few villagers that its truth table is one word
	table     uint64 // with the ith villager of about as logic.Column(i)
	repeats   bool   // it has no table, and repeatsVillager
	weight    int    // the work of one evaluation
}

// maxTried is the most villagers of unknown role for which a statement that
// repeats a villager is evaluated by trying every case.
const maxTried = 10

func compile(statements []logic.Statement, n int) []evaluator {
	evaluators := make([]evaluator, len(statements))
	for i, s := range statements {
		e := evaluator{statement: s, expanded: s.Expand(n), about: s.Involves(n), weight: s.Cost()}
		switch {
		case e.about.Len() <= logic.WordVillagers:
			e.hasTable, e.table, e.weight = true, tableOf(s, e.about), 1
		case repeatsVillager(e.expanded, n):
			const usualTries = 64
			e.repeats, e.weight = true, e.weight*usualTries
		}
		evaluators[i] = e
	}
	return evaluators
}

// tableOf returns the truth table of s over just the villagers that it is about.
func tableOf(s logic.Statement, about logic.Set) (table uint64) {
	rows := 1 << about.Len()
	var wolves logic.Set
	for row := range rows {
		if s.Eval(wolves) {
			table |= 1 << row
		}
		wolves = (wolves - about) & about // the next subset of about, in counting order
	}
	for ; rows < 64; rows *= 2 { // repeat it to fill the word
		table |= table << rows
	}
	return table
}

// repeatsVillager reports whether two operands within s are about the same villager.
func repeatsVillager(s logic.Statement, n int) bool {
	a, b := s.Operands()
	if s.Form().IsPair() {
		return a.Involves(n)&b.Involves(n) != 0 || repeatsVillager(a, n) || repeatsVillager(b, n)
	}
	return s.Form() == logic.Not && repeatsVillager(a, n)
}

// verdict is the truth of a statement, as far as it is known. Negating a
// verdict gives that of the opposite statement.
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

// rows returns the rows of the table that agree with the known roles.
func (e *evaluator) rows(wolves, humans logic.Set) uint64 {
	rows := ^uint64(0)
	for i, rest := 0, e.about; rest&(wolves|humans) != 0; i, rest = i+1, rest&(rest-1) {
		if v := rest & -rest; wolves&v != 0 {
			rows &= logic.Column(i)
		} else if humans&v != 0 {
			rows &^= logic.Column(i)
		}
	}
	return rows
}

func (e *evaluator) eval(wolves, humans logic.Set) verdict {
	open := e.about &^ wolves &^ humans
	if e.repeats && e.statement.Form().IsStreet() {
		return e.tryAlongStreet(wolves, open)
	}
	if e.repeats && open.Len() <= maxTried {
		return e.tryAll(wolves, open)
	}
	if !e.hasTable {
		return evalParts(e.expanded, e.about, wolves, humans)
	}
	rows := e.rows(wolves, humans)
	return verdictOf(rows&e.table != 0, rows&^e.table != 0)
}

func (e *evaluator) tryAll(wolves, open logic.Set) verdict {
	holds := e.statement.Eval(wolves)
	for some := open; some != 0; some = (some - 1) & open {
		if e.statement.Eval(wolves|some) != holds {
			return isOpen
		}
	}
	return verdictOf(holds, !holds)
}

// tryAlongStreet is tryAll for the sides and the pairs. It goes from one extreme to the other, a role at a
// time, which passes through every difference that there can be between the sides.
func (e *evaluator) tryAlongStreet(wolves, open logic.Set) verdict {
	_, after := e.statement.Sides(logic.MaxVillagers)
	wolves |= open & after
	holds := e.statement.Eval(wolves)
	for v := range open.All() {
		wolves ^= 1 << v
		if e.statement.Eval(wolves) != holds {
			return isOpen
		}
	}
	return verdictOf(holds, !holds)
}

// forces returns who else must be a werewolf, and human, for an open statement to
// have the wanted verdict.
func (e *evaluator) forces(want verdict, wolves, humans logic.Set) (newWolves, newHumans logic.Set) {
	for rest := e.about &^ wolves &^ humans; rest != 0; rest &= rest - 1 {
		// Someone who can be neither is left to a split into cases.
		v := rest & -rest
		switch notHuman, notWolf := e.eval(wolves, humans|v) == -want, e.eval(wolves|v, humans) == -want; {
		case notHuman && !notWolf:
			newWolves |= v
		case notWolf && !notHuman:
			newHumans |= v
		}
	}
	return newWolves, newHumans
}

// evalParts evaluates each operand on its own. It may wrongly return isOpen, but
// only while a villager that the statement names twice is unknown.
func evalParts(s logic.Statement, village, wolves, humans logic.Set) verdict {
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
		return -evalParts(a, village, wolves, humans)
	case form.IsPair():
		// Put the operands in two columns of a truth table, and keep the rows that they allow.
		rows := evalParts(a, village, wolves, humans).rows(0) & evalParts(b, village, wolves, humans).rows(1)
		table := form.JoinBits(logic.Column(0), logic.Column(1))
		return verdictOf(rows&table != 0, rows&^table != 0)
	case !form.HasScope():
		panic("prove: cannot evaluate " + form.String())
	}
	scope := s.Scope()
	if s.ScopeIsAll() {
		scope = village
	}
	// These totals cover every case that the range has: below, at or above the
	// count, and even or odd.
	fewest, most, count := (scope & wolves).Len(), (scope &^ humans).Len(), s.Count()
	holds := form.Admits(fewest, count)
	for _, total := range [...]int{most, min(fewest+1, most), min(max(count, fewest), most)} {
		if form.Admits(total, count) != holds {
			return isOpen
		}
	}
	return verdictOf(holds, !holds)
}

// rows returns the rows of a truth table in which the column agrees with v.
func (v verdict) rows(column int) uint64 {
	return [...]uint64{^logic.Column(column), ^uint64(0), logic.Column(column)}[v-isFalse]
}

// Evaluate tells the truth of a statement in a village of n, if these roles settle it.
func Evaluate(s logic.Statement, n int, wolves, humans logic.Set) (holds, settled bool) {
	found := compile([]logic.Statement{s}, n)[0].eval(wolves, humans)
	return found == isTrue, found != isOpen
}
