package encode

import (
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/solve/sat"
)

// totals is a set of numbers of werewolves, from none to three, with a bit for each.
type totals uint8

const everyTotal totals = 0b1111

// countOfThree is bothWays for a count of three villagers, which takes far
// fewer clauses without a counter.
func countOfThree(s logic.Statement, wolves [3]sat.Lit) (holds, fails clauses) {
	exactly := totals(1) << min(s.Count(), 4)
	var allowed totals
	switch s.Form() {
	case logic.CountEq:
		allowed = exactly
	case logic.CountLE:
		allowed = exactly | (exactly - 1)
	case logic.CountGE:
		allowed = ^(exactly - 1)
	case logic.CountEven:
		allowed = 0b0101
	default:
		allowed = 0b1010
	}
	return forbid(everyTotal&^allowed, wolves), forbid(everyTotal&allowed, wolves)
}

// forbid returns the condition that the werewolves number none of the totals.
func forbid(t totals, wolves [3]sat.Lit) (out clauses) {
	const none, one, two, three totals = 1, 2, 4, 8
	const no = sat.False
	for i, a := range wolves {
		b, c := wolves[(i+1)%3], wolves[(i+2)%3]
		switch {
		case t&(none|one) == none|one:
			out.add([3]sat.Lit{b, c, no})
		case t&one != 0:
			out.add([3]sat.Lit{a.Not(), b, c})
		}
		switch {
		case t&(two|three) == two|three:
			out.add([3]sat.Lit{b.Not(), c.Not(), no})
		case t&two != 0:
			out.add([3]sat.Lit{a, b.Not(), c.Not()})
		}
	}
	if t&(none|one) == none {
		out.add(wolves)
	}
	if t&(two|three) == three {
		out.add([3]sat.Lit{wolves[0].Not(), wolves[1].Not(), wolves[2].Not()})
	}
	return out
}
