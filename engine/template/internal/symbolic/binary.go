package symbolic

import (
	"slices"

	"werewolf/engine/internal/solve/sat"
)

// binary returns n modulo 2^width, in a list of its own. Sums and products of
// such lists are exact whenever the true result fits the width.
func (c *circuit) binary(n *number, width int) []sat.Lit {
	if n.bits == nil {
		for i := range n.width() {
			var set, unset []sat.Lit
			for j, v := range n.values {
				if v>>i&1 == 1 {
					set = append(set, n.is[j])
				} else {
					unset = append(unset, n.is[j])
				}
			}
			l := sat.True
			if len(unset) > 0 {
				l = c.Or(set...)
				c.Clause(append(unset, l)...)
			}
			n.bits = append(n.bits, l)
		}
	}
	bits := make([]sat.Lit, width)
	for i := range bits {
		bits[i] = n.bits[min(i, len(n.bits)-1)]
		if n.lo >= 0 && i >= len(n.bits)-1 {
			bits[i] = sat.False
		}
	}
	return bits
}

func (c *circuit) bitsAtMost(n *number, v int64) sat.Lit {
	width := max(len(n.bits), point(v).width())
	atMost := sat.True
	for i := range width {
		l, set := n.bits[min(i, len(n.bits)-1)], v>>i&1 == 1
		if i == width-1 { // the sign bit counts against the number
			l, set = l.Not(), !set
		}
		if set {
			atMost = c.Or(l.Not(), atMost)
		} else {
			atMost = c.And(l.Not(), atMost)
		}
	}
	return atMost
}

func (c *circuit) mux(condition, then, otherwise sat.Lit) sat.Lit {
	if then == otherwise {
		return then
	}
	return c.Or(c.And(condition, then), c.And(condition.Not(), otherwise))
}

// adder adds b to a in place.
func (c *circuit) adder(a, b []sat.Lit) []sat.Lit {
	c.adders++
	carry := sat.False
	for i := range a {
		half := c.Xor(a[i], b[i])
		a[i], carry = c.Xor(half, carry), c.Or(c.And(a[i], b[i]), c.And(half, carry))
	}
	return a
}

// multiply needs an interval that holds the product.
func (c *circuit) multiply(a, b *number, r interval) *number {
	width := r.width()
	x, product := c.binary(a, width), slices.Repeat([]sat.Lit{sat.False}, width)
	if b.hi < 0 && b.values != nil { // -x * -b has fewer rows, as a negative b is mostly ones
		for i := range x {
			x[i] = x[i].Not()
		}
		x, b = c.adder(x, c.binary(constant(1), width)), c.scale(b, -1)
	}
	for shift, l := range c.binary(b, width) {
		row := make([]sat.Lit, width-shift)
		for i := range row {
			row[i] = c.And(x[i], l)
		}
		c.adder(product[shift:], row)
	}
	return &number{interval: r, bits: product}
}
