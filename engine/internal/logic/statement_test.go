package logic_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/logic"
)

func pair(f logic.Form, a, b int) logic.Statement {
	return logic.Pair(f, logic.IsWolf(a), logic.IsWolf(b))
}

func street(f logic.Form, number int, houses ...int) logic.Statement {
	return logic.Street(f, logic.SetOf(houses...), number)
}

func TestIDAndCost(t *testing.T) {
	for _, c := range []struct {
		statement logic.Statement
		id        string
		cost      int
	}{
		{logic.Statement{}, "WOLF(0)", 1},
		{logic.IsWolf(2), "WOLF(2)", 1},
		{logic.IsHuman(63), "HUMAN(63)", 1},
		{pair(logic.Imp, 3, 2), "IMP(3,2)", 3},
		{pair(logic.ImpNot, 3, 2), "IMP_NOT(3,2)", 3},
		{pair(logic.Xor, 10, 9), "XOR(9,10)", 2},
		{logic.Negate(logic.IsWolf(1)), "NOT(1)", 2},
		{logic.Pair(logic.And, pair(logic.Or, 1, 0), logic.IsHuman(4)), "AND(HUMAN(4),OR(0,1))", 3},
		{logic.CountAll(logic.CountEq, 3), "COUNT_EQ(scope=ALL,count=3)", 4},
		{logic.Count(logic.CountLE, logic.SetOf(3, 0, 2), 1), "COUNT_LE(scope=[0,2,3],count=1)", 4},
		{logic.Count(logic.CountEven, logic.SetOf(1, 2), 7), "COUNT_EVEN(scope=[1,2])", 5},
		{street(logic.Neighbours, 1, 2), "NEIGHBOURS(2,count=1)", 3},
		{street(logic.Nearest, 2, 0), "NEAREST(0,doors=2)", 4},
		{street(logic.Between, 0, 5, 1), "BETWEEN(1,5,count=0)", 4},
		{street(logic.MoreBefore, 7, 3), "MORE_BEFORE(3)", 5},
		{street(logic.Apart, 0), "APART()", 4},
	} {
		if id, cost := c.statement.ID(), c.statement.Cost(); id != c.id || cost != c.cost {
			t.Errorf("got %s at cost %d, want %s at cost %d", id, cost, c.id, c.cost)
		}
	}
}

// Every evaluator reads the table of forms, so this is the one independent record of what each form means.
func TestEval(t *testing.T) {
	tested := map[logic.Form]bool{}
	both := logic.SetOf(0, 1)
	// Each table lists the werewolves {}, {0}, {1} and {0,1}. On a street of four, it goes on
	// with the same and 2, the same and 3, and the same and both.
	for _, c := range []struct {
		statement logic.Statement
		table     string
	}{
		{logic.IsWolf(0), "0101"},
		{logic.IsHuman(1), "1100"},
		{logic.Negate(logic.IsWolf(0)), "1010"},
		{pair(logic.Imp, 0, 1), "1011"},
		{pair(logic.ImpNot, 0, 1), "0111"},
		{pair(logic.Eq, 0, 1), "1001"},
		{pair(logic.Xor, 0, 1), "0110"},
		{pair(logic.Or, 0, 1), "0111"},
		{pair(logic.Neither, 0, 1), "1000"},
		{pair(logic.Nand, 0, 1), "1110"},
		{pair(logic.And, 0, 1), "0001"},
		{logic.CountAll(logic.CountEq, 1), "0110"},
		{logic.Count(logic.CountEq, logic.SetOf(1), 1), "0011"},
		{logic.Count(logic.CountLE, both, 1), "1110"},
		{logic.Count(logic.CountGE, both, 1), "0111"},
		{logic.Count(logic.CountEven, both, 0), "1001"},
		{logic.CountAll(logic.CountOdd, 0), "0110"},

		{street(logic.Neighbours, 0, 1), "1010 0000 1010 0000"},
		{street(logic.Neighbours, 1, 1), "0101 1010 0101 1010"},
		{street(logic.Neighbours, 2, 2), "0000 0000 0011 0011"},
		{street(logic.Nearest, 1, 0), "0011 0011 0011 0011"}, // the street is no ring
		{street(logic.Nearest, 3, 0), "0000 0000 1100 0000"},
		{street(logic.Nearest, 1, 1), "0101 1111 0101 1111"}, // on either side, or on both
		{street(logic.Nearest, 2, 1), "0000 0000 1010 0000"}, // its own house does not count
		{street(logic.Nearest, 2, 3), "0011 0000 0011 0000"},
		{street(logic.Nearest, 3, 1), "0000 0000 0000 0000"},
		{street(logic.Between, 0, 0, 3), "1100 0000 1100 0000"},
		{street(logic.Between, 1, 0, 3), "0011 1100 0011 1100"},
		{street(logic.Between, 2, 0, 3), "0000 0011 0000 0011"},
		{street(logic.Between, 0, 1, 2), "1111 1111 1111 1111"},
		{street(logic.MoreBefore, 0, 1), "0101 0000 0000 0000"},
		{street(logic.MoreBefore, 0, 0), "0000 0000 0000 0000"},
		{street(logic.MoreBefore, 0, 3), "0111 1111 0111 1111"},
		{street(logic.MoreAfter, 0, 1), "0000 1010 1010 1111"},
		{street(logic.MoreAfter, 0, 3), "0000 0000 0000 0000"},
		{street(logic.AsMany, 0, 1), "1010 0101 0101 0000"}, // also with none on either side
		{street(logic.AsMany, 0, 0), "1100 0000 0000 0000"},
		{street(logic.Apart, 0), "1110 1100 1110 0000"},
		{street(logic.Adjacent, 0), "0001 0011 0001 1111"},
	} {
		tested[c.statement.Form()] = true
		for wolves, want := range strings.ReplaceAll(c.table, " ", "") {
			if got := c.statement.Eval(logic.Set(wolves)); got != (want == '1') {
				t.Errorf("%v is %t of werewolves %v", c.statement, got, logic.Set(wolves).Slice())
			}
		}
	}
	for _, f := range logic.Forms() {
		if !tested[f] {
			t.Errorf("%v has no truth table in this test: add one", f)
		}
	}
}

func TestOrderIsCanonical(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		a, b := logictest.Statement(2, 2).Draw(t, "a"), logictest.Statement(2, 2).Draw(t, "b")
		if a.Equal(b) != (a.ID() == b.ID()) || logic.Compare(a, b) != -logic.Compare(b, a) {
			t.Fatalf("%v and %v compare as %d and %d", a, b, logic.Compare(a, b), logic.Compare(b, a))
		}
		for _, f := range logic.Forms() {
			if f.IsSymmetric() && logic.Pair(f, a, b).ID() != logic.Pair(f, b, a).ID() {
				t.Fatalf("%v of %v and %v depends on their order", f, a, b)
			}
		}
	})
}

func TestOnlyInvolvedVillagersMatter(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := rapid.IntRange(1, logic.MaxVillagers).Draw(t, "n")
		s, wolves := logictest.Statement(n, 2).Draw(t, "s"), logictest.Set(n).Draw(t, "wolves")
		if s.Eval(wolves) != s.Eval(wolves&s.Involves(n)) {
			t.Fatalf("%v depends on more than %v", s, s.Involves(n).Slice())
		}
	})
}
