package search

import (
	"fmt"
	"math/big"
	"slices"

	"werewolf/engine/internal/enginetest/logictest"
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

// These checks use the plain evaluator alone, and none of the search's masks.

func checkSolution(c generate.Config, result *Result) error {
	c, err := c.WithDefaults()
	if err != nil {
		return err
	}
	p := result.Puzzle
	if got := logictest.Solutions(p); p.Villagers() != c.Villagers || !slices.Equal(got, []logic.Solution{result.Solution}) {
		return fmt.Errorf("%d villagers with the solutions %v", p.Villagers(), got)
	}
	if wolves := result.Solution.Wolves.Len(); wolves < c.MinWolves || wolves > c.MaxWolves {
		return fmt.Errorf("%d werewolves", wolves)
	}
	least, most := c.Difficulty.Widths()
	if got := width(p, result.Solution); got < least || got > most || result.Proof.Nested && c.Difficulty != generate.Fiendish {
		return fmt.Errorf("width %d, nested %t", got, result.Proof.Nested)
	}
	for speaker, testimony := range p.Statements {
		without := p
		without.Statements = slices.Clone(p.Statements)
		without.Statements[speaker] = nil
		if c.Difficulty >= generate.Medium && len(testimony) > 0 && len(logictest.Solutions(without)) < 2 {
			return fmt.Errorf("testimony %d is not needed", speaker)
		}
	}
	return nil
}

// width follows the definition: the least k for which steps of k testimonies settle everyone.
func width(p logic.Puzzle, solution logic.Solution) int {
	type world struct{ broken, wrongRole logic.Set }
	n := p.Villagers()
	var worlds []world
	for wolves := range logic.Set(1) << n {
		for shill := logic.NoShill; shill < n; shill++ {
			if s := (logic.Solution{Wolves: wolves, Shill: shill}); p.HasValidRoles(s) && p.BrokenFact(s) < 0 {
				w := world{broken: p.BrokenTestimonies(s)}
				for v := range n {
					if s.Role(v) != solution.Role(v) {
						w.wrongRole = w.wrongRole.With(v)
					}
				}
				worlds = append(worlds, w)
			}
		}
	}
	var settled logic.Set
	for k := 0; ; {
		before := settled
		for uses := range logic.Set(1) << n {
			if uses.Len() != k {
				continue
			}
			var doubtful logic.Set
			for _, w := range worlds {
				if w.broken&uses == 0 && w.wrongRole&settled == 0 {
					doubtful |= w.wrongRole
				}
			}
			settled = logic.Everyone(n) &^ doubtful
		}
		if settled == logic.Everyone(n) {
			return k
		}
		if settled == before {
			k++
		}
	}
}

func checkStatements(c generate.Config, p logic.Puzzle) error {
	c, err := c.WithDefaults()
	if err != nil {
		return err
	}
	if len(p.Facts) != c.Facts {
		return fmt.Errorf("%d facts", len(p.Facts))
	}
	for speaker, testimony := range p.Statements {
		if err := checkTestimony(c, speaker, testimony); err != nil {
			return fmt.Errorf("villager %d: %w", speaker, err)
		}
	}
	counts, pairs, cost := 0, 0, 0
	for _, s := range slices.Concat(p.Statements...) {
		cost += s.Cost()
		if s.Form().IsPair() {
			pairs++
		} else if s.Form().HasScope() {
			counts++
		}
	}
	if counts > c.MaxCountStatements || pairs < c.MinPairStatements || cost > c.ComplexityBudget {
		return fmt.Errorf("%d counts and %d pairs that cost %d", counts, pairs, cost)
	}
	said := map[string]bool{}
	for _, s := range append(slices.Concat(p.Statements...), p.Facts...) {
		table := tableOf(c.Villagers, s).String()
		if c.Accusations && !s.Form().IsAtom() || !c.Accusations && said[table] || c.NoCountStatements && s.Form().HasScope() {
			return fmt.Errorf("%v is a repeat, or of a form not allowed", s)
		}
		said[table] = true
	}
	return nil
}

func checkTestimony(c generate.Config, speaker int, testimony []logic.Statement) error {
	n := c.Villagers
	if c.Accusations && len(testimony) == 0 {
		return nil
	}
	if len(testimony) < c.MinStatements || len(testimony) > c.MaxStatements {
		return fmt.Errorf("%d statements", len(testimony))
	}
	if tableOf(n, append(slices.Clone(testimony), logic.IsHuman(speaker))...).Sign() == 0 {
		return fmt.Errorf("no human could say %v", testimony)
	}
	for i, s := range testimony {
		if tableOf(n, slices.Delete(slices.Clone(testimony), i, i+1)...).Cmp(tableOf(n, testimony...)) == 0 {
			return fmt.Errorf("%v adds nothing", s)
		}
		if !c.SelfReference && !s.ScopeIsAll() && s.Involves(n).Has(speaker) {
			return fmt.Errorf("%v names its speaker", s)
		}
	}
	return nil
}

// tableOf returns the worlds in which all the statements are true.
func tableOf(n int, statements ...logic.Statement) *big.Int {
	table := new(big.Int)
	for wolves := range logic.Set(1) << n {
		if !slices.ContainsFunc(statements, func(s logic.Statement) bool { return !s.Eval(wolves) }) {
			table.SetBit(table, int(wolves), 1)
		}
	}
	return table
}
