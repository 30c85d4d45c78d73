package graph

import "werewolf/engine/internal/logic"

// brokenFact returns a fact that is false however the undecided turn out. It may
// miss one while some are undecided, but never once all that it names are.
func (g *graph) brokenFact(r roles) (logic.Statement, bool) {
	for i, fact := range g.facts {
		if !g.outcomes(fact, r).canBeTrue {
			return g.puzzle.Facts[i], true
		}
	}
	return logic.Statement{}, false
}

// roleStepsFor returns the steps that settled the villagers whom a fact is about.
func (g *graph) roleStepsFor(fact logic.Statement) (steps []stepID) {
	for v := range (g.live &^ g.open()).All() {
		if g.nodes[v].members&fact.Involves(len(g.nodes)) != 0 {
			steps = append(steps, g.nodes[v].roleStep)
		}
	}
	return steps
}

type outcomes struct{ canBeTrue, canBeFalse bool }

func (o *outcomes) add(value bool) {
	o.canBeTrue, o.canBeFalse = o.canBeTrue || value, o.canBeFalse || !value
}

func (o outcomes) has(value bool) bool { return value && o.canBeTrue || !value && o.canBeFalse }

func (g *graph) outcomes(s logic.Statement, r roles) (result outcomes) {
	first, second := s.Operands()
	switch {
	case s.Form() == logic.Not:
		inner := g.outcomes(first, r)
		return outcomes{inner.canBeFalse, inner.canBeTrue}
	case s.Form().IsPair():
		a, b := g.outcomes(first, r), g.outcomes(second, r)
		for values := range logic.Set(4) {
			if a.has(values.Has(0)) && b.has(values.Has(1)) {
				result.add(s.Form().Join(values.Has(0), values.Has(1)))
			}
		}
		return result
	}
	// An atom or a count depends only on how many in its scope are werewolves.
	wolves := r.wolves
	result.add(s.Eval(wolves))
	for v := range (s.Involves(len(g.nodes)) &^ (r.humans | r.wolves)).All() {
		wolves = wolves.With(v)
		result.add(s.Eval(wolves))
	}
	return result
}
