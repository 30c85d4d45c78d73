package sat

// A gate returns a literal that is true exactly when the gate's condition
// holds. It can thus be negated or nested, and it never rules out a model:
// pass it to Clause to require it.

// And is true when all of the literals are.
func (c *CNF) And(lits ...Lit) Lit { return c.conjunction(lits, 1) }

// Or is true when at least one of the literals is.
func (c *CNF) Or(lits ...Lit) Lit { return c.conjunction(lits, -1).Not() }

// conjunction is the And of the literals, each negated if sign is -1.
func (c *CNF) conjunction(lits []Lit, sign Lit) Lit {
	var buffer [8]Lit
	negated := buffer[:0]
	for _, l := range lits {
		l *= sign
		switch l {
		case False:
			return False
		case True:
		default:
			negated = append(negated, l.Not())
		}
	}
	switch len(negated) {
	case 0:
		return True
	case 1:
		return negated[0].Not()
	}
	out := c.Var()
	for _, l := range negated {
		c.Clause(out.Not(), l.Not())
	}
	c.Clause(append(negated, out)...)
	return out
}

// Xor is true when exactly one of a and b is.
func (c *CNF) Xor(a, b Lit) Lit {
	switch {
	case a == False:
		return b
	case a == True:
		return b.Not()
	case b == False || b == True:
		return c.Xor(b, a)
	}
	out := c.Var()
	c.Clause(a, b, out.Not())
	c.Clause(a.Not(), b.Not(), out.Not())
	c.Clause(a.Not(), b, out)
	c.Clause(a, b.Not(), out)
	return out
}

// Odd is true when an odd number of the literals are.
func (c *CNF) Odd(lits ...Lit) Lit {
	odd := False
	for _, l := range lits {
		odd = c.Xor(odd, l)
	}
	return odd
}

// ExactlyOne requires one of the literals, and no more, to be true. It is not
// a gate, and is smaller than requiring a Counter's Exactly(1).
func (c *CNF) ExactlyOne(lits ...Lit) {
	c.Clause(lits...)
	const pairwiseUpTo = 10 // beyond this, a clause for each pair costs more than a counter
	if len(lits) > pairwiseUpTo {
		c.Clause(c.Counter(lits).AtMost(1))
		return
	}
	for i, a := range lits {
		for _, b := range lits[:i] {
			c.Clause(a.Not(), b.Not())
		}
	}
}

// Counter makes gates on how many of some literals are true. It builds only
// the cells of a sequential counter that are asked for, and shares them
// between its gates.
type Counter struct {
	cnf   *CNF
	lits  []Lit
	cells [][]Lit // cells[k-1][n-1]: at least k of the first n are true; 0 until built
}

// Counter returns a counter of the literals, which must not change afterwards.
func (c *CNF) Counter(lits []Lit) *Counter {
	return &Counter{cnf: c, lits: lits}
}

// AtLeast is true when k or more of the literals are.
func (t *Counter) AtLeast(k int) Lit { return t.cell(k, len(t.lits)) }

// AtMost is true when k or fewer of the literals are.
func (t *Counter) AtMost(k int) Lit { return t.AtLeast(min(k, len(t.lits)) + 1).Not() }

// Exactly is true when k of the literals are.
func (t *Counter) Exactly(k int) Lit { return t.cnf.And(t.AtLeast(k), t.AtMost(k)) }

func (t *Counter) cell(k, n int) Lit {
	switch {
	case k <= 0:
		return True
	case k > n:
		return False
	case n == 1:
		return t.lits[0]
	}
	for len(t.cells) < k {
		t.cells = append(t.cells, make([]Lit, len(t.lits)))
	}
	cell := &t.cells[k-1][n-1]
	if *cell == 0 {
		enough, oneShort, next := t.cell(k, n-1), t.cell(k-1, n-1), t.lits[n-1]
		*cell = t.cnf.Var()
		// cell = enough or (oneShort and next), where enough implies oneShort.
		t.cnf.Clause(enough.Not(), *cell)
		t.cnf.Clause(oneShort.Not(), next.Not(), *cell)
		t.cnf.Clause(cell.Not(), oneShort)
		t.cnf.Clause(cell.Not(), enough, next)
	}
	return *cell
}
