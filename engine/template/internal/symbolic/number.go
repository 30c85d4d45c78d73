package symbolic

import (
	"slices"

	"werewolf/engine/internal/solve/sat"
)

const (
	maxChoices = 64   // the widest symbol that gets a literal for each value
	maxPairs   = 1500 // the largest table of results; beyond it, adders are smaller
)

// number is an int in a CNF: a choice among values, or bits, or both.
type number struct {
	interval
	values []int64   // ascending
	is     []sat.Lit // exactly one is true
	upTo   []sat.Lit // upTo[i]: at most values[i]; built on demand
	bits   []sat.Lit // two's complement, lowest first; built on demand for a choice
}

// circuit does arithmetic in a CNF.
type circuit struct {
	sat.CNF
	adders int
}

func choice(values []int64, is []sat.Lit) *number {
	return &number{interval: interval{values[0], values[len(values)-1]}, values: values, is: is}
}

func constant(v int64) *number { return choice([]int64{v}, []sat.Lit{sat.True}) }

// fresh is a number that can be anything in r.
func (c *circuit) fresh(r interval) *number {
	if r.lo == r.hi {
		return constant(r.lo)
	}
	if r.hi-r.lo >= maxChoices {
		free := &number{bits: c.Vars(r.width())}
		c.Clause(c.bitsAtMost(free, r.hi))
		c.Clause(c.bitsAtMost(free, r.lo-1).Not())
		free.interval = r
		return free
	}
	// Neighbours in an order encoding give a choice in few clauses.
	n := &number{interval: r, upTo: append(c.Vars(int(r.hi-r.lo)), sat.True)}
	below := sat.False
	for i, upTo := range n.upTo {
		c.Clause(below.Not(), upTo)
		n.values, n.is = append(n.values, r.lo+int64(i)), append(n.is, c.And(below.Not(), upTo))
		below = upTo
	}
	c.Clause(n.is...)
	return n
}

func (n *number) read(m sat.Model) int64 {
	if n.values != nil {
		return n.values[slices.IndexFunc(n.is, m.Value)]
	}
	v := -bit(m.Value(n.bits[len(n.bits)-1]))
	for _, l := range slices.Backward(n.bits) {
		v = v<<1 | bit(m.Value(l))
	}
	return v
}

func (c *circuit) equals(n *number, v int64) sat.Lit {
	if i, ok := slices.BinarySearch(n.values, v); ok {
		return n.is[i]
	} else if n.values != nil || !n.has(v) {
		return sat.False
	}
	same := slices.Clone(n.bits)
	for i := range same {
		if v>>i&1 == 0 {
			same[i] = same[i].Not()
		}
	}
	return c.And(same...)
}

func (c *circuit) atMost(n *number, v int64) sat.Lit {
	switch {
	case v < n.lo:
		return sat.False
	case v >= n.hi:
		return sat.True
	case n.values == nil:
		return c.bitsAtMost(n, v)
	}
	if n.upTo == nil {
		below := sat.False
		for _, is := range n.is {
			c.Clause(below.Not(), is.Not())
			below = c.Or(below, is)
			n.upTo = append(n.upTo, below)
		}
		c.Clause(below)
	}
	above, _ := slices.BinarySearch(n.values, v+1)
	return n.upTo[above-1]
}

// combine applies opSum, opMul, opDiv or opMod by a table if the numbers are
// small choices, and otherwise returns nil.
func (c *circuit) combine(op operator, a, b *number) *number {
	if pairs := len(a.values) * len(b.values); pairs == 0 || pairs > maxPairs {
		return nil
	}
	var values []int64
	for _, x := range a.values {
		for _, y := range b.values {
			values = append(values, apply(op, x, y))
		}
	}
	if len(b.values) == 1 && op == opSum {
		return &number{interval: a.plus(b.interval), values: values, is: a.is, upTo: a.upTo}
	}
	slices.Sort(values)
	values = slices.Compact(values)
	if len(values)*min(len(a.values), len(b.values)) > 3*maxPairs {
		return nil
	}
	out := choice(values, c.Vars(len(values)))
	for i, x := range a.values {
		for j, y := range b.values {
			c.Clause(a.is[i].Not(), b.is[j].Not(), c.equals(out, apply(op, x, y)))
		}
	}
	c.atMost(out, out.lo) // the order encoding rules out a second result
	return out
}

// scale is n times a weight that is not 0.
func (c *circuit) scale(n *number, weight int64) *number {
	switch {
	case weight == 1:
		return n
	case n.values == nil:
		return c.multiply(n, constant(weight), n.times(point(weight)))
	}
	values, is := slices.Clone(n.values), slices.Clone(n.is)
	for i := range values {
		values[i] *= weight
	}
	if weight < 0 {
		slices.Reverse(values)
		slices.Reverse(is)
	}
	return choice(values, is)
}

func (c *circuit) add(a, b *number) *number {
	if sum := c.combine(opSum, a, b); sum != nil {
		return sum
	}
	r := a.plus(b.interval)
	return &number{interval: r, bits: c.adder(c.binary(a, r.width()), c.binary(b, r.width()))}
}

// pick is a if the condition holds, and otherwise b.
func (c *circuit) pick(condition sat.Lit, a, b *number) *number {
	if a.values != nil && b.values != nil && len(a.values)+len(b.values) <= maxPairs {
		values := slices.Compact(slices.Sorted(slices.Values(slices.Concat(a.values, b.values))))
		is := make([]sat.Lit, len(values))
		for i, v := range values {
			is[i] = c.mux(condition, c.equals(a, v), c.equals(b, v))
		}
		return choice(values, is)
	}
	r := a.hull(b.interval)
	bits := c.binary(a, r.width())
	for i, l := range c.binary(b, r.width()) {
		bits[i] = c.mux(condition, bits[i], l)
	}
	return &number{interval: r, bits: bits}
}

// compare is true when a + b == 0 (opZero) or a + b <= 0 (opNotPositive).
func (c *circuit) compare(op operator, a, b *number) sat.Lit {
	test := c.atMost
	if op == opZero {
		test = c.equals
	}
	switch {
	case len(a.values) == 1:
		return test(b, -a.lo)
	case len(b.values) == 1:
		return test(a, -b.lo)
	case a.values == nil || b.values == nil:
		return test(c.add(a, b), 0)
	}
	out := c.Var()
	for _, pair := range [][2]*number{{a, b}, {b, a}} {
		for i, v := range pair[0].values {
			holds := test(pair[1], -v)
			c.Clause(pair[0].is[i].Not(), holds.Not(), out)
			c.Clause(pair[0].is[i].Not(), holds, out.Not())
		}
	}
	return out
}
