// Package drafttest holds the puzzles of packages cover and large to their
// settings, with the SAT solver and the plain evaluator rather than with tables.
package drafttest

import (
	"slices"
	"testing"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/quality"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
	"werewolf/engine/internal/solve/encode"
)

// Check fails the test unless p is what c asks for, and returns its solution.
func Check(t testing.TB, c generate.Config, p logic.Puzzle) logic.Solution {
	t.Helper()
	c, err := c.WithDefaults()
	if err != nil {
		t.Fatal(err)
	}
	found, err := encode.Solve(t.Context(), p, 2)
	if err != nil || len(found) != 1 {
		t.Fatalf("%v has the solutions %v, %v", p, found, err)
	}
	wolves := found[0].Wolves.Len()
	sameGame := p.Villagers() == c.Villagers && p.Variant == c.Variant && len(p.Facts) == c.Facts
	if !sameGame || wolves < c.MinWolves || wolves > c.MaxWolves {
		t.Errorf("%v, with %d werewolves, does not meet %+v", p, wolves, c)
	}
	checkCaps(t, c, p)
	faults, err := quality.StatementFaults(t.Context(), p)
	if c.Accusations {
		faults[quality.SharedStatement] = 0 // there are too few not to share them
	}
	if err != nil || faults != (quality.Faults{}) {
		t.Errorf("%v has the faults %v, %v", p, faults, err)
	}
	proof, err := prove.Prove(t.Context(), p, found[0])
	least, most := c.Difficulty.Widths()
	unnested := generate.Easy <= c.Difficulty && c.Difficulty <= generate.Hard
	inBand := least <= proof.Width && proof.Width <= most
	if err != nil || !inBand || unnested && proof.Nested {
		t.Errorf("%v is not %v: width %d, nested %t, %v", p, c.Difficulty, proof.Width, proof.Nested, err)
	}
	if c.Difficulty >= generate.Medium && c.Villagers <= generate.MaxAllNeeded {
		for v := range p.Statements {
			without := p
			without.Statements = slices.Clone(p.Statements)
			without.Statements[v] = nil
			if left, _ := encode.Solve(t.Context(), without, 2); slices.Equal(left, found) {
				t.Errorf("%v does not need testimony %d", p, v)
			}
		}
	}
	return found[0]
}

func checkCaps(t testing.TB, c generate.Config, p logic.Puzzle) {
	var cost, counts, pairs int
	for v, testimony := range p.Statements {
		if len(testimony) < c.MinStatements || len(testimony) > c.MaxStatements {
			t.Errorf("%v has the wrong length", testimony)
		}
		for _, s := range testimony {
			if s.Form().IsAtom() != c.Accusations || !c.SelfReference && !s.ScopeIsAll() && s.Involves(c.Villagers).Has(v) {
				t.Errorf("villager %d may not say %v", v, s)
			}
			cost += s.Cost()
			if s.Form().HasScope() {
				counts++
			} else if s.Form().IsPair() {
				pairs++
			}
		}
	}
	if cost > c.ComplexityBudget || counts > c.MaxCountStatements || pairs < c.MinPairStatements {
		t.Errorf("cost %d, %d counts and %d pairs do not meet %+v", cost, counts, pairs, c)
	}
}

// Tells counts who uses each form, as werewolf analyze does.
type Tells struct{ tally quality.Tally }

// Add counts the statements of a puzzle.
func (c *Tells) Add(p logic.Puzzle, s logic.Solution) {
	c.tally.Add(quality.Finding{Puzzle: p, Answer: &quality.Answer{Wolves: s.Wolves}})
}

// Worst returns the number of forms used, and the most points by which the
// share of werewolves among the users of one differs from the overall share.
func (c *Tells) Worst() (forms int, points float64) {
	rows := c.tally.Report(nil).Forms
	for _, row := range rows {
		points = max(points, row.Gap, -row.Gap)
	}
	return len(rows), points
}
