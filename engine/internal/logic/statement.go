// Package logic defines statements, puzzles and solutions, and the plain
// evaluator that gives them their meaning. The solvers are held to it.
package logic

import (
	"cmp"
	"fmt"
	"strconv"
)

// Statement is a claim about who the werewolves are. It is immutable, cheap to
// copy and always canonical. The zero Statement is WOLF(0).
//
// The constructors panic on a form or villager that makes no sense, so code
// that reads outside input checks those first.
type Statement struct {
	_        [0]func() // == would compare operands by address: use Equal
	form     Form
	all      bool
	number   int // the villager of an atom, or the count or the doors
	scope    Set // or the houses of a street form
	operands *[2]Statement
}

// IsWolf returns the statement that villager v is a werewolf.
func IsWolf(v int) Statement { return atom(Wolf, v) }

// IsHuman returns the statement that villager v is not a werewolf.
func IsHuman(v int) Statement { return atom(Human, v) }

func atom(f Form, v int) Statement {
	if v < 0 || v >= MaxVillagers {
		panic(fmt.Sprintf("logic: villager %d is out of range", v))
	}
	return Statement{form: f, number: v}
}

// Pair joins two statements with a pair form.
func Pair(f Form, a, b Statement) Statement {
	if !f.IsPair() {
		panic(fmt.Sprintf("logic: %v does not take two operands", f))
	}
	if f.IsSymmetric() && Compare(a, b) > 0 {
		a, b = b, a
	}
	return Statement{form: f, operands: &[2]Statement{a, b}}
}

// Negate returns NOT(a), without simplifying it.
func Negate(a Statement) Statement {
	return Statement{form: Not, operands: &[2]Statement{a}}
}

// Count returns a statement of a counting form about the listed villagers.
// The parity forms ignore count.
func Count(f Form, scope Set, count int) Statement {
	if !f.HasScope() {
		panic(fmt.Sprintf("logic: %v does not take a scope", f))
	}
	if !f.HasCount() {
		count = 0
	}
	if count < 0 {
		panic(fmt.Sprintf("logic: count %d is negative", count))
	}
	return Statement{form: f, scope: scope, number: count}
}

// CountAll is like Count for the scope ALL: the whole village, speaker included.
func CountAll(f Form, count int) Statement {
	s := Count(f, 0, count)
	s.all = true
	return s
}

// Form returns the outermost form.
func (s Statement) Form() Form { return s.form }

// Villager returns whom a Wolf or Human statement names, and otherwise -1.
func (s Statement) Villager() int {
	if !s.form.IsAtom() {
		return -1
	}
	return s.number
}

// Operands returns the two operands of a pair form. Not has only the first,
// and the other forms have neither.
func (s Statement) Operands() (a, b Statement) {
	if s.operands == nil {
		return a, b
	}
	return s.operands[0], s.operands[1]
}

// Scope returns the villagers that a counting form lists. It is empty for the
// scope ALL, which Involves spells out.
func (s Statement) Scope() Set { return s.scope }

// ScopeIsAll reports whether the statement counts the whole village.
func (s Statement) ScopeIsAll() bool { return s.all }

// Count returns the number that the form takes, or 0 if it has none.
func (s Statement) Count() int {
	if s.form.IsAtom() {
		return 0
	}
	return s.number
}

// Involves returns the villagers that the statement is about in a village of n.
func (s Statement) Involves(n int) Set {
	switch {
	case s.form.IsAtom():
		return Set(0).With(s.number)
	case s.form.IsPair():
		return s.operands[0].Involves(n) | s.operands[1].Involves(n)
	case s.form == Not:
		return s.operands[0].Involves(n)
	case s.all:
		return Everyone(n)
	case s.form.IsStreet():
		return s.reach(n)
	}
	return s.scope
}

// Named returns the villagers whose names the statement uses. A street form is about others than those.
func (s Statement) Named() Set {
	switch {
	case s.form.IsAtom():
		return Set(0).With(s.number)
	case s.form.IsPair():
		return s.operands[0].Named() | s.operands[1].Named()
	case s.form == Not:
		return s.operands[0].Named()
	}
	return s.scope
}

// Cost rates the effort of reading the statement: 1 for an atom, 2 or 3 for a
// pair of villagers, 4 for a count and 5 for a parity. Nesting adds up.
func (s Statement) Cost() int {
	cost := int(formTable[s.form].cost)
	switch {
	case s.form.IsPair():
		return cost + s.operands[0].Cost() + s.operands[1].Cost()
	case s.form == Not:
		return cost + s.operands[0].Cost()
	}
	return cost
}

// Equal reports whether two statements have the same id.
func (s Statement) Equal(t Statement) bool { return Compare(s, t) == 0 }

// Compare is the canonical order: by rank of form, then by what the form holds. Bare
// villagers thus come first, in numeric order.
func Compare(s, t Statement) int {
	switch {
	case s.form != t.form:
		return cmp.Compare(formTable[s.form].rank, formTable[t.form].rank)
	case s.operands != nil:
		if order := Compare(s.operands[0], t.operands[0]); order != 0 {
			return order
		}
		return Compare(s.operands[1], t.operands[1])
	case s.all && !t.all:
		return -1
	case t.all && !s.all:
		return 1
	}
	return cmp.Or(cmp.Compare(s.scope, t.scope), cmp.Compare(s.number, t.number))
}

// ID returns the canonical text, such as IMP(2,3) or COUNT_EQ(scope=ALL,count=3).
func (s Statement) ID() string { return string(s.appendID(make([]byte, 0, 64))) }

// String returns the id.
func (s Statement) String() string { return s.ID() }

func (s Statement) appendID(id []byte) []byte {
	id = append(append(id, s.form.String()...), '(')
	switch {
	case s.form.IsAtom():
		id = appendNumber(id, s.number)
	case s.form.IsPair():
		id = append(s.operands[0].appendOperand(id), ',')
		id = s.operands[1].appendOperand(id)
	case s.form == Not:
		id = s.operands[0].appendOperand(id)
	case s.form.IsStreet():
		id = appendList(id, s.scope)
	default:
		id = s.appendScope(append(id, "scope="...))
	}
	if key := s.form.NumberKey(); key != "" {
		id = appendNumber(append(append(append(id, ','), key...), '='), s.number)
	}
	return append(id, ')')
}

func (s Statement) appendOperand(id []byte) []byte {
	if s.form == Wolf {
		return appendNumber(id, s.number)
	}
	return s.appendID(id)
}

func (s Statement) appendScope(id []byte) []byte {
	if s.all {
		return append(id, "ALL"...)
	}
	return append(appendList(append(id, '['), s.scope), ']')
}

func appendList(id []byte, villagers Set) []byte {
	for i, v := range villagers.Slice() {
		if i > 0 {
			id = append(id, ',')
		}
		id = appendNumber(id, v)
	}
	return id
}

func appendNumber(id []byte, n int) []byte { return strconv.AppendInt(id, int64(n), 10) }
