package logic

import "strconv"

// Form is the outermost shape of a statement.
type Form uint8

// The forms. Their order decides the canonical order of operands, so a new
// form goes last.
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
)

// Forms returns every form, in order.
func Forms() []Form {
	return []Form{
		Wolf, Human, Imp, ImpNot, Eq, Xor, Or, Neither, Nand, And, Not,
		CountEq, CountLE, CountGE, CountEven, CountOdd,
	}
}

// String returns the name that the form has in a statement's id.
func (f Form) String() string {
	names := [...]string{
		"WOLF", "HUMAN", "IMP", "IMP_NOT", "EQ", "XOR", "OR", "NEITHER", "NAND", "AND", "NOT",
		"COUNT_EQ", "COUNT_LE", "COUNT_GE", "COUNT_EVEN", "COUNT_ODD",
	}
	if int(f) >= len(names) {
		return "Form(" + strconv.Itoa(int(f)) + ")"
	}
	return names[f]
}

// IsAtom reports whether the form names one villager: Wolf or Human.
func (f Form) IsAtom() bool { return f <= Human }

// IsPair reports whether the form joins two operands.
func (f Form) IsPair() bool { return Imp <= f && f <= And }

// IsSymmetric reports whether the form reads the same with its two operands
// swapped. ImpNot means the same when swapped, but is worded differently.
func (f Form) IsSymmetric() bool { return Eq <= f && f <= And }

// HasScope reports whether the form counts the werewolves of a scope.
func (f Form) HasScope() bool { return CountEq <= f && f <= CountOdd }

// HasCount reports whether the form compares that number with a count.
func (f Form) HasCount() bool { return CountEq <= f && f <= CountGE }
