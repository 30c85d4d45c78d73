// Package logictest draws random statements and puzzles for property tests,
// and solves puzzles the slow and obvious way.
package logictest

import (
	"cmp"
	"flag"
	"log"
	"os"
	"testing"

	"pgregory.net/rapid"

	"werewolf/engine/internal/logic"
)

// Set draws a subset of a village of n.
func Set(n int) *rapid.Generator[logic.Set] {
	return rapid.Custom(func(t *rapid.T) logic.Set {
		var set logic.Set
		for v := range n {
			if rapid.Bool().Draw(t, "member") {
				set = set.With(v)
			}
		}
		return set
	})
}

// Statement draws a statement of any form about a village of n, nested at most
// depth deep. Depth 0 gives atoms and counts. Operands may repeat, and a count
// may exceed its scope by one, but no scope is empty.
func Statement(n, depth int) *rapid.Generator[logic.Statement] {
	return rapid.Custom(func(t *rapid.T) logic.Statement { return drawStatement(t, n, depth) })
}

func drawStatement(t *rapid.T, n, depth int) logic.Statement {
	form := rapid.SampledFrom(logic.Forms()).Draw(t, "form")
	switch {
	case form.HasScope():
		return drawCount(t, n, form)
	case form.IsStreet() && n >= 3:
		return drawStreet(t, n, form)
	case form == logic.Not && depth > 0:
		return logic.Negate(drawStatement(t, n, depth-1))
	case form.IsPair() && depth > 0:
		return logic.Pair(form, drawStatement(t, n, depth-1), drawStatement(t, n, depth-1))
	case form == logic.Human:
		return logic.IsHuman(drawVillager(t, n))
	}
	return logic.IsWolf(drawVillager(t, n))
}

func drawVillager(t *rapid.T, n int) int { return rapid.IntRange(0, n-1).Draw(t, "villager") }

func drawCount(t *rapid.T, n int, form logic.Form) logic.Statement {
	if rapid.Bool().Draw(t, "all") {
		return logic.CountAll(form, rapid.IntRange(0, n+1).Draw(t, "count"))
	}
	scope := Set(n).Draw(t, "scope").With(drawVillager(t, n))
	return logic.Count(form, scope, rapid.IntRange(0, scope.Len()+1).Draw(t, "count"))
}

// drawStreet may give a number that the street has no room for.
func drawStreet(t *rapid.T, n int, form logic.Form) logic.Statement {
	if form == logic.Neighbours {
		return logic.Street(form, logic.SetOf(rapid.IntRange(1, n-2).Draw(t, "house")), rapid.IntRange(0, 2).Draw(t, "count"))
	}
	houses := rapid.SliceOfNDistinct(rapid.IntRange(0, n-1), form.Houses(), form.Houses(), rapid.ID).Draw(t, "houses")
	least := 0
	if form == logic.Nearest {
		least = 1
	}
	return logic.Street(form, logic.SetOf(houses...), rapid.IntRange(least, min(n, 5)).Draw(t, "number"))
}

// EveryForm returns statements about a village of three, at least one of each
// form. The pairs are on bare villagers and on other operands.
func EveryForm() []logic.Statement {
	a, b := logic.IsWolf(1), logic.IsHuman(2)
	statements := []logic.Statement{a, b, logic.Negate(a)}
	for _, form := range logic.Forms() {
		switch {
		case form.IsPair():
			statements = append(statements, logic.Pair(form, a, logic.IsWolf(2)), logic.Pair(form, a, b))
		case form.HasScope():
			statements = append(statements, logic.Count(form, logic.SetOf(1, 2), 1), logic.CountAll(form, 2))
		case form.IsStreet():
			statements = append(statements, logic.Street(form, []logic.Set{0, logic.SetOf(1), logic.SetOf(0, 2)}[form.Houses()], 1))
		}
	}
	return statements
}

// Puzzle draws a valid puzzle of 1 to maxVillagers, in any variant, with facts
// and silent villagers. It may have no solution, one or several.
func Puzzle(maxVillagers int) *rapid.Generator[logic.Puzzle] {
	return rapid.Custom(func(t *rapid.T) logic.Puzzle {
		n := rapid.IntRange(1, maxVillagers).Draw(t, "villagers")
		variants := []logic.Variant{logic.Classic, logic.HalfTruth, logic.Shill}
		p := logic.Puzzle{
			Variant:    rapid.SampledFrom(variants).Draw(t, "variant"),
			Statements: rapid.SliceOfN(rapid.SliceOfN(Statement(n, 2), 0, 3), n, n).Draw(t, "statements"),
			Facts:      rapid.SliceOfN(Statement(n, 2), 0, 2).Draw(t, "facts"),
		}
		// Left to chance, few large puzzles would have a solution.
		if rapid.Bool().Draw(t, "solvable") {
			makeSolvable(p, Set(n).Draw(t, "wolves"), drawVillager(t, n))
		}
		return p
	})
}

// makeSolvable rewrites the puzzle so that these werewolves solve it, with this shill
// if the variant has one.
func makeSolvable(p logic.Puzzle, wolves logic.Set, shill int) {
	s := logic.Solution{Wolves: wolves, Shill: logic.NoShill}
	if p.Variant == logic.Shill {
		s = logic.Solution{Wolves: wolves.Without(shill), Shill: shill}
	}
	makeTrue := func(statements []logic.Statement) {
		for i, statement := range statements {
			if !statement.Eval(s.Wolves) {
				statements[i] = logic.Negate(statement)
			}
		}
	}
	makeTrue(p.Facts)
	for speaker := range p.BrokenTestimonies(s).All() {
		if len(p.Statements[speaker]) == 0 {
			p.Statements[speaker] = []logic.Statement{logic.IsWolf(speaker)}
		}
		testimony := p.Statements[speaker]
		makeTrue(testimony)
		if s.Role(speaker) == logic.RoleHuman {
			continue
		}
		if p.Variant == logic.HalfTruth && len(testimony) == 1 {
			testimony = append(testimony, testimony[0])
		}
		testimony[0] = logic.Negate(testimony[0])
		p.Statements[speaker] = testimony
	}
}

// Solutions returns every solution, in the order of logic.CompareSolutions, by
// putting each world to the plain evaluator.
func Solutions(p logic.Puzzle) []logic.Solution {
	var solutions []logic.Solution
	for wolves := range logic.Set(1) << p.Villagers() {
		for shill := logic.NoShill; shill < p.Villagers(); shill++ {
			if s := (logic.Solution{Wolves: wolves, Shill: shill}); p.Consistent(s) {
				solutions = append(solutions, s)
			}
		}
	}
	return solutions
}

// RunSeeded runs a package's property tests with the same cases every time. For
// other cases, set WEREWOLF_TEST_SEED to a number, or to 0 for a random seed,
// and pass -count=1, since the test cache does not see the variable. The flag
// -rapid.seed overrides it.
func RunSeeded(m *testing.M) {
	if err := flag.Set("rapid.seed", cmp.Or(os.Getenv("WEREWOLF_TEST_SEED"), "1")); err != nil {
		log.Fatalf("WEREWOLF_TEST_SEED must be a whole number, or 0 for a random seed: %v", err)
	}
	m.Run()
}
