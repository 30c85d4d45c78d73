// Package reason solves a grid puzzle as a person would, and keeps the grounds
// of each deduction.
//
// It tracks the charms that each cell can still hold. A pass applies every rule
// of one [Level] to them, and the level rises only when a pass crosses nothing
// out. As soon as a charm can be placed, the shortest chain of deductions that
// places one is the next [Step].
package reason

import (
	"cmp"
	"math/bits"
	"slices"

	"werewolf/engine/grid/internal/board"
)

// Level is a kind of reasoning. Each includes those before it.
type Level int

// The levels.
const (
	Direct    Level = iota + 1 // a clue about one charm, or with one place left to fit
	Narrowing                  // a clue that may still fit in several places
	Counting                   // two or three charms that must share as many cells
	Supposing                  // a supposition that leads to a contradiction
	Nesting                    // suppositions within a supposition
)

// Form is what a Fact says of its cells and charms.
type Form int

// The forms.
const (
	Holds    Form = iota // each of the cells holds one of the charms
	Absent               // none of the cells holds any of the charms
	Confined             // all of the charms are among the cells
	Placed               // the one charm is in the one cell
)

// Fact is a claim about the grid.
type Fact struct {
	Form          Form
	Cells, Charms board.Set
}

// Rule is the way in which a deduction follows from its premises.
type Rule int

// The rules. The last three draw no conclusion: they end a supposition.
const (
	ByClue Rule = iota
	OnlyCharm
	OnlyCell
	Sharing
	Assumed
	Refuted
	BrokenClue
	NoCharm
	NoCell
)

// Deduction is one sentence of an argument.
type Deduction struct {
	Rule       Rule
	Clue       int // for ByClue and BrokenClue
	Premises   []Fact
	Conclusion Fact         // for NoCharm and NoCell, what has run out
	Inner      []*Deduction // for Refuted: from the assumption to the contradiction
	Parents    []*Deduction // these and the known cells establish the premises

	removes     pairs
	cost, order int
}

// Chain returns d and all that it rests on, in order.
func (d *Deduction) Chain() []*Deduction {
	chain := []*Deduction{d}
	for i := 0; i < len(chain); i++ {
		for _, parent := range chain[i].Parents {
			if !slices.Contains(chain, parent) {
				chain = append(chain, parent)
			}
		}
	}
	slices.SortFunc(chain, func(a, b *Deduction) int { return cmp.Compare(a.order, b.order) })
	return chain
}

// Excludes returns the charms that f rules out of a cell.
func (f Fact) Excludes(cell int) board.Set {
	here := f.Cells.Has(cell)
	switch {
	case here && (f.Form == Holds || f.Form == Placed):
		return board.All &^ f.Charms
	case here && f.Form == Absent, !here && (f.Form == Confined || f.Form == Placed):
		return f.Charms
	}
	return 0
}

// pairs is a set of (cell, charm) pairs, as nine bits a cell and seven cells a word.
type pairs [2]uint64

func (f Fact) removes() (p pairs) {
	for cell := range 9 {
		p[cell/7] |= uint64(f.Excludes(cell)) << (cell % 7 * 9)
	}
	return p
}

func (p pairs) with(q pairs) pairs    { return pairs{p[0] | q[0], p[1] | q[1]} }
func (p pairs) without(q pairs) pairs { return pairs{p[0] &^ q[0], p[1] &^ q[1]} }
func (p pairs) shared(q pairs) int {
	return bits.OnesCount64(p[0]&q[0]) + bits.OnesCount64(p[1]&q[1])
}
