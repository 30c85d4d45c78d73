package graph

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"werewolf/engine/internal/logic"
)

const (
	maxChoices = 1_000_000 // in one part of the graph
	maxShown   = 12        // failed sets, and again fitting ones, in one part
)

// errTooManyChoices reports that the global search gave up.
var errTooManyChoices = errors.New("the graph method gave up its search after a million choices: use the method sat")

// search settles what the local steps left open, one connected part at a time.
func (g *graph) search(ctx context.Context, limit int) ([]logic.Solution, error) {
	if g.refutation != 0 {
		return nil, nil
	}
	known := roles{g.humans, g.wolves}
	if fact, broken := g.brokenFact(known); broken {
		g.refutation = g.record(RuleFact, "No roles are left that fit this known fact: "+g.voice().Sentence(fact), g.roleStepsFor(fact)...)
		return nil, nil
	}
	solutions := []logic.Solution{{Wolves: g.wolves, Shill: logic.NoShill}}
	for _, part := range g.parts() {
		s := partSearch{graph: g, part: part, limit: limit}
		if err := s.run(ctx, known); err != nil {
			return nil, err
		}
		if len(s.found) == 0 {
			g.refutation = g.record(RuleSearch, "Every set fails: a contradiction.", s.shown...)
			return nil, nil
		}
		g.results = append(g.results, s.shown...)
		solutions = combine(solutions, s.found, limit)
	}
	return solutions, nil
}

func combine(solutions []logic.Solution, wolfSets []logic.Set, limit int) (combined []logic.Solution) {
	for _, solution := range solutions {
		for _, wolves := range wolfSets[:min(len(wolfSets), limit-len(combined))] {
			combined = append(combined, logic.Solution{Wolves: solution.Wolves | wolves, Shill: logic.NoShill})
		}
	}
	return combined
}

// parts splits the unsettled villagers into sets that no arrow or fact joins.
func (g *graph) parts() (parts []logic.Set) {
	n := g.puzzle.Villagers()
	join := func(tied logic.Set) {
		tied &^= g.humans | g.wolves
		if tied == 0 {
			return
		}
		parts = slices.DeleteFunc(parts, func(part logic.Set) bool {
			if part&tied == 0 {
				return false
			}
			tied |= part
			return true
		})
		parts = append(parts, tied)
	}
	for v := range g.live.All() {
		tied := g.nodes[v].members | g.targets(v)
		for other := range g.open().All() {
			if g.open().Has(v) && (g.arrow(solid, v, other) != 0 || g.arrow(dashed, v, other) != 0) {
				tied = tied.With(other)
			}
		}
		join(tied)
	}
	for _, fact := range g.puzzle.Facts {
		join(fact.Involves(n))
	}
	return parts
}

func (g *graph) targets(v int) (targets logic.Set) {
	for _, arrow := range g.nodes[v].possibleLies {
		targets = targets.With(arrow.to)
	}
	return targets
}

// roles is what is known or supposed so far.
type roles struct{ humans, wolves logic.Set }

// partSearch looks for the set of humans in one part. It grows a set that has no
// dashed arrow inside, so the maximal sets come first. They suffice only when
// the solution is known to be unique, so it goes on to the smaller ones.
type partSearch struct {
	*graph
	part  logic.Set
	limit int

	chosen  roles
	used    []stepID // the arrows that the present choices followed
	choices int
	failed  int
	found   []logic.Set
	shown   []stepID
}

func (s *partSearch) run(ctx context.Context, known roles) error {
	var unions []stepID
	for v := range (s.part & s.live).All() {
		unions = append(unions, s.nodes[v].unions...)
	}
	s.show(fmt.Sprintf("No local step settles %s. Try each set of humans with no dashed arrow inside it: every werewolf who speaks must have a lie.", s.list(s.part)), unions...)
	if err := s.grow(ctx, known); err != nil {
		return err
	}
	if s.failed > maxShown {
		s.show(fmt.Sprintf("Further sets that fail in the same ways: %d.", s.failed-maxShown))
	}
	return nil
}

func (s *partSearch) show(text string, premises ...stepID) {
	s.shown = append(s.shown, s.record(RuleSearch, text, premises...))
}

func (s *partSearch) grow(ctx context.Context, r roles) error {
	s.choices++
	if s.choices > maxChoices {
		return errTooManyChoices
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	next, wolfWithoutLie := s.nextNode(r)
	if wolfWithoutLie >= 0 {
		s.failed++
		if s.failed <= maxShown {
			at := &s.nodes[wolfWithoutLie]
			s.showCase(r, fmt.Sprintf("That fails: %s would be a werewolf with no lie.", s.names[wolfWithoutLie]), at.crossings...)
		}
		return nil
	}
	if fact, broken := s.brokenFact(r); broken {
		s.failed++
		if s.failed <= maxShown {
			s.showCase(r, "That fails on a known fact: "+s.voice().Sentence(fact), s.roleStepsFor(fact)...)
		}
		return nil
	}
	if next < 0 {
		s.found = append(s.found, r.wolves&s.part)
		if len(s.found) <= maxShown {
			s.showCase(r, "That fits.")
		}
		return nil
	}
	chosen, used := s.chosen, len(s.used)
	for _, human := range [...]bool{true, false} {
		if err := s.grow(ctx, s.choose(r, next, human)); err != nil || len(s.found) == s.limit {
			return err
		}
		s.chosen, s.used = chosen, s.used[:used]
	}
	return nil
}

func (s *partSearch) showCase(r roles, outcome string, premises ...stepID) {
	text := "Suppose " + s.rolesText(s.chosen.humans, s.chosen.wolves) + ". "
	if humans, wolves := r.humans&s.part&^s.chosen.humans, r.wolves&s.part&^s.chosen.wolves; humans|wolves != 0 {
		text += "Then " + s.rolesText(humans, wolves) + ". "
	}
	s.show(text+outcome, slices.Concat(s.used, premises)...)
}

// nextNode returns the node to decide next and a werewolf left without a lie,
// each -1 if there is none. Deciding first where the fewest possible lies remain
// makes a bad set fail early.
func (s *partSearch) nextNode(r roles) (next, wolfWithoutLie int) {
	undecided := s.part & s.live &^ (r.humans | r.wolves)
	tightest := undecided
	for v := range (s.live &^ r.humans).All() {
		targets := s.targets(v)
		if targets&s.part == 0 || slices.ContainsFunc(s.nodes[v].possibleLies, func(arrow possibleLie) bool {
			_, isFalse := evalArrow(arrow, r.humans, r.wolves)
			return isFalse
		}) {
			continue
		}
		if ways := targets.With(v) & undecided; ways == 0 {
			return -1, v
		} else if ways.Len() < tightest.Len() {
			tightest = ways
		}
	}
	for v := range tightest.All() {
		return v, -1
	}
	return -1, -1
}

// choose decides one node. Arrow adding has left no chain without its shortcut,
// so following that node's own arrows draws every consequence, and none clashes.
func (s *partSearch) choose(r roles, v int, human bool) roles {
	others := (s.part & s.live &^ (r.humans | r.wolves)).Without(v)
	follow := func(why stepID, side *logic.Set, other int) {
		if why != 0 {
			*side |= s.nodes[other].members
			s.used = append(s.used, why)
		}
	}
	if human {
		s.chosen.humans, r.humans = s.chosen.humans.With(v), r.humans|s.nodes[v].members
	} else {
		s.chosen.wolves, r.wolves = s.chosen.wolves.With(v), r.wolves|s.nodes[v].members
	}
	for other := range others.All() {
		if human {
			follow(s.arrow(solid, v, other), &r.humans, other)
			follow(s.arrow(dashed, v, other), &r.wolves, other)
		} else {
			follow(s.arrow(solid, other, v), &r.wolves, other)
		}
	}
	return r
}
