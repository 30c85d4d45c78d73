// Package sat builds formulas in conjunctive normal form and solves them with
// gophersat, or with a Search where that could take long. No other package may
// import gophersat, because its solvers share memory and need the lock kept here.
package sat

import (
	"fmt"
	"slices"
)

// Lit is a variable of a CNF, its negation, or a constant.
type Lit int

// The constants belong to every CNF. Clauses and gates fold them away.
const (
	True  Lit = 1
	False Lit = -True
)

// Not returns the negation.
func (l Lit) Not() Lit { return -l }

func (l Lit) variable() int { return int(max(l, -l)) }

// CNF is a formula under construction. The zero CNF is empty and ready to use.
// Several goroutines may solve a CNF at once, if none is adding to it.
type CNF struct {
	declared int   // variables so far; they are numbered from 2, after True
	lits     []int // every clause, end to end, to save an allocation for each
	ends     []int // where each clause ends in lits
}

// Grow makes room for that many more short clauses.
func (c *CNF) Grow(clauses int) {
	c.lits = slices.Grow(c.lits, 3*clauses)
	c.ends = slices.Grow(c.ends, clauses)
}

// Var declares a variable.
func (c *CNF) Var() Lit {
	c.declared++
	return Lit(c.lastVariable())
}

// Vars declares n variables.
func (c *CNF) Vars(n int) []Lit {
	lits := make([]Lit, n)
	for i := range lits {
		lits[i] = c.Var()
	}
	return lits
}

func (c *CNF) lastVariable() int { return c.declared + 1 }

// Clause requires at least one of the literals to be true. With no literals,
// it makes the formula unsatisfiable.
func (c *CNF) Clause(lits ...Lit) {
	start := len(c.lits)
	for _, l := range lits {
		if l == False {
			continue
		}
		c.mustBeDeclared(l)
		switch clause := c.lits[start:]; {
		case l == True || slices.Contains(clause, int(l.Not())):
			c.lits = c.lits[:start]
			return
		case !slices.Contains(clause, int(l)):
			c.lits = append(c.lits, int(l))
		}
	}
	c.ends = append(c.ends, len(c.lits))
}

// mustBeDeclared panics on an undeclared variable, which gophersat mishandles.
func (c *CNF) mustBeDeclared(l Lit) {
	if l == 0 || l.variable() > c.lastVariable() {
		panic(fmt.Sprintf("sat: literal %d was not declared", l))
	}
}

// clauses returns the formula as gophersat reads it, in a list of its own.
func (c *CNF) clauses() [][]int {
	clauses := make([][]int, 0, len(c.ends)+2)
	start := 0
	for _, end := range c.ends {
		clauses = append(clauses, c.lits[start:end])
		start = end
	}
	return append(clauses, []int{int(True)})
}
