// Package board holds the rules of a grid puzzle, as sets of bits.
package board

import (
	"iter"
	"math/bits"
)

// MaxClues is the most clues that a puzzle may have.
const MaxClues = 64

// Set is a set of charms, numbered 3*colour+shape, or of cells, numbered
// 3*row+column. So a colour has the bits of a row, and a shape those of a column.
type Set uint16

// All is every charm, or every cell.
const All Set = 0o777

// One returns the set that holds only i.
func One(i int) Set { return 1 << i }

// Row returns the cells of a row, or the charms of a colour.
func Row(i int) Set { return 0o7 << (3 * i) }

// Column returns the cells of a column, or the charms of a shape.
func Column(i int) Set { return 0o111 << i }

// Group returns the charms of a colour and a shape, each from 1 to 3, or 0 for any.
func Group(colour, shape int) Set {
	s := All
	if colour > 0 {
		s &= Row(colour - 1)
	}
	if shape > 0 {
		s &= Column(shape - 1)
	}
	return s
}

// Traits undoes Group.
func (s Set) Traits() (colour, shape int) {
	for i := range 3 {
		if s.Within(Row(i)) {
			colour = i + 1
		}
		if s.Within(Column(i)) {
			shape = i + 1
		}
	}
	return colour, shape
}

// Has reports whether i is a member.
func (s Set) Has(i int) bool { return s>>i&1 != 0 }

// Within reports whether t holds every member of s.
func (s Set) Within(t Set) bool { return s&^t == 0 }

// Len counts the members.
func (s Set) Len() int { return bits.OnesCount16(uint16(s)) }

// First returns the least member.
func (s Set) First() int { return bits.TrailingZeros16(uint16(s)) }

// Members yields the members in order.
func (s Set) Members() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := s; rest != 0 && yield(rest.First()); rest &= rest - 1 {
		}
	}
}

// Grid gives the charm in each cell.
type Grid [9]int

// Mark is a cell of a pattern that is not blank.
type Mark struct {
	At     int // its cell when the pattern lies at the top left
	Charms Set
}

// Clue is a pattern that matches somewhere or, if Negative, nowhere.
type Clue struct {
	Rows, Columns int
	Marks         []Mark // in reading order
	Negative      bool
}

// Shifts returns the cells in which the pattern's top left corner can lie. So
// Shifts()<<m.At is the cells where mark m can lie, and cells>>m.At undoes that.
func (c Clue) Shifts() Set {
	// An octal digit is a row. A taller pattern loses rows, and a wider one columns.
	rows, columns := All>>(3*(c.Rows-1)), Row(0)>>(c.Columns-1)
	return rows & (columns | columns<<3 | columns<<6)
}

// Holds reports whether g obeys the clue.
func (c Clue) Holds(g Grid) bool {
	for shift := range c.Shifts().Members() {
		matches := true
		for _, m := range c.Marks {
			matches = matches && m.Charms.Has(g[shift+m.At])
		}
		if matches {
			return !c.Negative
		}
	}
	return c.Negative
}
