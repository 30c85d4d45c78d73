package logic

import (
	"strconv"
	"strings"
)

// Form is the outermost operator of a statement. Its numeric value means
// nothing, except that the zero Form is Wolf.
type Form uint8

// The forms. Each has a row in formTable.
const (
	Wolf      Form = iota // the villager is a werewolf
	Human                 // the villager is not a werewolf
	Imp                   // if a then b
	ImpNot                // if not a then b
	Eq                    // both or neither
	Xor                   // exactly one
	Or                    // at least one
	Neither               // none
	Nand                  // at most one
	And                   // both
	Not                   // not a
	CountEq               // exactly count werewolves in the scope
	CountLE               // at most count
	CountGE               // at least count
	CountEven             // an even number, zero included
	CountOdd              // an odd number

	Neighbours // exactly count of a villager's two neighbours are werewolves
	Nearest    // the nearest other werewolf lives so many doors from a villager
	Between    // exactly count werewolves live between two villagers
	MoreBefore // more werewolves live before a villager's house than after it
	MoreAfter  // more live after it
	AsMany     // as many live on each side
	Apart      // no two werewolves are neighbours
	Adjacent   // some two are

	// NumForms is the length of an array indexed by Form.
	NumForms = iota
)

// shape is what a form takes as arguments.
type shape uint8

const (
	atomShape    shape = iota + 1 // a villager
	notShape                      // a statement
	pairShape                     // two statements
	compareShape                  // a scope and a count
	parityShape                   // a scope

	streetShape     // nothing
	houseShape      // a house
	houseCountShape // a house and a count
	houseDoorsShape // a house and a distance
	stretchShape    // two houses and a count
)

// Cases is a set of the cases that a form tells apart.
type Cases uint16

// The cases of a pair form, of a form that compares the number of werewolves
// with a count, and of a parity form.
const (
	NeitherHolds Cases = 1 << iota
	OnlyFirstHolds
	OnlySecondHolds
	BothHold

	BelowCount
	AtCount
	AboveCount

	EvenTotal
	OddTotal
)

type formRow struct {
	name      string
	rank      uint8 // place in the canonical order; ids and codes depend on it, so it never changes
	shape     shape
	cost      uint8 // of reading it, apart from its operands
	symmetric bool  // it is worded the same with its operands swapped
	trueIn    Cases
}

// formTable describes the forms. It is never written. A new form takes the
// next rank.
var formTable = [NumForms]formRow{
	Wolf:      {"WOLF", 0, atomShape, 1, false, 0},
	Human:     {"HUMAN", 1, atomShape, 1, false, 0},
	Imp:       {"IMP", 2, pairShape, 1, false, NeitherHolds | OnlySecondHolds | BothHold},
	ImpNot:    {"IMP_NOT", 3, pairShape, 1, false, OnlyFirstHolds | OnlySecondHolds | BothHold},
	Eq:        {"EQ", 4, pairShape, 0, true, NeitherHolds | BothHold},
	Xor:       {"XOR", 5, pairShape, 0, true, OnlyFirstHolds | OnlySecondHolds},
	Or:        {"OR", 6, pairShape, 0, true, OnlyFirstHolds | OnlySecondHolds | BothHold},
	Neither:   {"NEITHER", 7, pairShape, 0, true, NeitherHolds},
	Nand:      {"NAND", 8, pairShape, 0, true, NeitherHolds | OnlyFirstHolds | OnlySecondHolds},
	And:       {"AND", 9, pairShape, 0, true, BothHold},
	Not:       {"NOT", 10, notShape, 1, false, 0},
	CountEq:   {"COUNT_EQ", 11, compareShape, 4, false, AtCount},
	CountLE:   {"COUNT_LE", 12, compareShape, 4, false, BelowCount | AtCount},
	CountGE:   {"COUNT_GE", 13, compareShape, 4, false, AtCount | AboveCount},
	CountEven: {"COUNT_EVEN", 14, parityShape, 5, false, EvenTotal},
	CountOdd:  {"COUNT_ODD", 15, parityShape, 5, false, OddTotal},

	Neighbours: {"NEIGHBOURS", 16, houseCountShape, 3, false, 0},
	Nearest:    {"NEAREST", 17, houseDoorsShape, 4, false, 0},
	Between:    {"BETWEEN", 18, stretchShape, 4, false, 0},
	MoreBefore: {"MORE_BEFORE", 19, houseShape, 5, false, AboveCount},
	MoreAfter:  {"MORE_AFTER", 20, houseShape, 5, false, BelowCount},
	AsMany:     {"AS_MANY", 21, houseShape, 5, false, AtCount},
	Apart:      {"APART", 22, streetShape, 4, false, 0},
	Adjacent:   {"ADJACENT", 23, streetShape, 4, false, 0},
}

// Forms returns every form, in the canonical order.
func Forms() []Form {
	forms := make([]Form, NumForms)
	for f := range Form(NumForms) {
		forms[formTable[f].rank] = f
	}
	return forms
}

// FormNamed returns the form with this name, in upper or lower case.
func FormNamed(name string) (Form, bool) {
	for f := range Form(NumForms) {
		if strings.EqualFold(name, formTable[f].name) {
			return f, true
		}
	}
	return 0, false
}

// String returns the name that the form has in a statement's id.
func (f Form) String() string {
	if f >= NumForms {
		return "Form(" + strconv.Itoa(int(f)) + ")"
	}
	return formTable[f].name
}

// IsAtom reports whether the form names one villager: Wolf or Human.
func (f Form) IsAtom() bool { return formTable[f].shape == atomShape }

// IsPair reports whether the form joins two operands.
func (f Form) IsPair() bool { return formTable[f].shape == pairShape }

// IsSymmetric reports whether the form reads the same with its two operands
// swapped. ImpNot means the same when swapped, but is worded differently.
func (f Form) IsSymmetric() bool { return formTable[f].symmetric }

// HasScope reports whether the form counts the werewolves of a scope.
func (f Form) HasScope() bool { return f.HasCount() || formTable[f].shape == parityShape }

// HasCount reports whether the form compares that number with a count.
func (f Form) HasCount() bool { return formTable[f].shape == compareShape }

// IsStreet reports whether the form speaks of where werewolves live.
func (f Form) IsStreet() bool { return formTable[f].shape >= streetShape }

// Houses returns how many villagers a street form names.
func (f Form) Houses() int {
	return [...]int{houseShape: 1, houseCountShape: 1, houseDoorsShape: 1, stretchShape: 2}[formTable[f].shape]
}

// NumberKey returns the name of the number that the form takes, or "" if it takes none.
func (f Form) NumberKey() string {
	return [...]string{compareShape: "count", houseCountShape: "count", houseDoorsShape: "doors", stretchShape: "count"}[formTable[f].shape]
}

// Cost is the Cost of a statement of this form whose operands are atoms.
func (f Form) Cost() int {
	cost := int(formTable[f].cost)
	switch {
	case f.IsPair():
		return cost + 2
	case f == Not:
		return cost + 1
	}
	return cost
}

// TrueIn returns the cases in which a pair form or a counting form is true.
func (f Form) TrueIn() Cases { return formTable[f].trueIn }

// Mask returns all ones if c has the case, and otherwise zero.
func (c Cases) Mask(one Cases) uint64 {
	if c&one == 0 {
		return 0
	}
	return ^uint64(0)
}

// Join returns the truth of a pair form, given that of its operands.
func (f Form) Join(a, b bool) bool {
	c := NeitherHolds
	switch {
	case a && b:
		c = BothHold
	case a:
		c = OnlyFirstHolds
	case b:
		c = OnlySecondHolds
	}
	return f.TrueIn()&c != 0
}

// JoinBits is Join for 64 pairs of truth values at once.
func (f Form) JoinBits(a, b uint64) uint64 {
	in := f.TrueIn()
	return ^a&^b&in.Mask(NeitherHolds) | a&^b&in.Mask(OnlyFirstHolds) | b&^a&in.Mask(OnlySecondHolds) | a&b&in.Mask(BothHold)
}

// Admits returns the truth of a counting form whose scope has this many
// werewolves. The parity forms ignore count.
func (f Form) Admits(wolves, count int) bool {
	c := AtCount
	if wolves < count {
		c = BelowCount
	} else if wolves > count {
		c = AboveCount
	}
	parity := EvenTotal
	if wolves%2 != 0 {
		parity = OddTotal
	}
	return f.TrueIn()&(c|parity) != 0
}

// Totals is Admits for 0 to 63 werewolves at once: bit k is Admits(k, count).
func (f Form) Totals(count int) uint64 {
	in, at, odd := f.TrueIn(), uint64(1)<<count, Column(0)
	below := at - 1
	return below&in.Mask(BelowCount) | at&in.Mask(AtCount) | ^(below|at)&in.Mask(AboveCount) |
		^odd&in.Mask(EvenTotal) | odd&in.Mask(OddTotal)
}
