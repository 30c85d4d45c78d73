package logic_test

import (
	"strings"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/logic"
)

func TestExpandKeepsTheMeaning(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		for _, n := range []int{rapid.IntRange(3, 10).Draw(t, "n"), logic.MaxVillagers} {
			s := logictest.Statement(n, 2).Filter(logic.Statement.OnStreet).Draw(t, "s")
			expanded := s.Expand(n)
			if expanded.OnStreet() || expanded.Involves(n)&^logic.Everyone(n) != 0 {
				t.Fatalf("%v became %v in a village of %d", s, expanded, n)
			}
			// A long street needs few werewolves for the nearest to be far, or for all to live apart.
			wolves := logic.Everyone(n)
			for range 6 {
				wolves &= logictest.Set(n).Draw(t, "wolves")
				if expanded.Eval(wolves) != s.Eval(wolves) {
					t.Fatalf("%v and its expansion differ on werewolves %v of %d", s, wolves.Slice(), n)
				}
			}
		}
	})
}

func TestExpandAtEveryHouse(t *testing.T) {
	for n := 1; n <= 6; n++ {
		for _, f := range logic.Forms() {
			for houses := range logic.Set(1) << n {
				for number := 0; f.IsStreet() && houses.Len() == f.Houses() && number <= n; number++ {
					s := logic.Street(f, houses, number)
					expanded := s.Expand(n)
					for wolves := range logic.Set(1) << n {
						if expanded.Eval(wolves) != s.Eval(wolves) {
							t.Fatalf("%v and its expansion differ on werewolves %v of %d", s, wolves.Slice(), n)
						}
					}
				}
			}
		}
	}
}

func TestCheckStreet(t *testing.T) {
	for _, c := range []struct {
		statement logic.Statement
		want      string
	}{
		{street(logic.Neighbours, 1, 0), "only one neighbour"},
		{logic.Negate(street(logic.Neighbours, 1, 3)), "only one neighbour"},
		{logic.Pair(logic.Imp, logic.IsWolf(0), street(logic.Neighbours, 3, 1)), "a count of 0, 1 or 2"},
		{street(logic.Nearest, 0, 1), "use 1 for next door"},
	} {
		if err := c.statement.CheckStreet(4); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v gave %v; want %q", c.statement, err, c.want)
		}
	}
}
