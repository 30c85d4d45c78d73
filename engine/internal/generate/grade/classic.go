package grade

import (
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
)

// IsTwoStatementClassic reports whether the game is a classic village without
// facts, and with two statements from each villager.
func IsTwoStatementClassic(c generate.Config) bool {
	twoEach := c.MinStatements == 2 && c.MaxStatements == 2
	return c.Variant == logic.Classic && !c.Accusations && c.Facts == 0 && twoEach
}

// propagateClassic is propagate for that game, which is the default one, with
// far fewer branches. Released seeds depend on the Work that it counts.
func (p *prober) propagateClassic(uses logic.Set) {
	for {
		var changed uint64
		for speaker := range uses.All() {
			r, x, y := &p.out[speaker], &p.Clues[speaker].Statements[0], &p.Clues[speaker].Statements[1]
			xTrue, xFalse := p.read(x)
			yTrue, yFalse := p.read(y)
			changed |= r.learnClassic(xFalse|yFalse, xTrue&yTrue)
			changed |= p.requireClassic(x, r.wolf, r.honest&yTrue, xTrue, xFalse)
			changed |= p.requireClassic(y, r.wolf, r.honest&xTrue, yTrue, yFalse)
		}
		for _, r := range p.out[:p.Config.Villagers] {
			p.clash |= r.honest & r.wolf
		}
		p.Work += testimonyWork * (1 + uses.Len())
		if changed&^p.clash == 0 {
			return
		}
	}
}

// learnClassic is learn without a shill. It returns the lanes in which that is new.
func (r *ruledOut) learnClassic(wolf, human uint64) uint64 {
	changed := wolf&^r.honest | human&^r.wolf
	r.honest |= wolf
	r.wolf |= human
	return changed
}

// requireClassic is require without a shill. It returns the lanes that learned something.
func (p *prober) requireClassic(s *candidate.Statement, mustHold, mustFail, isTrue, isFalse uint64) (changed uint64) {
	if s.IsCount {
		if (mustHold&^isTrue|mustFail&^isFalse)&^p.clash == 0 {
			return 0
		}
		before := p.out
		p.require(s, mustHold, mustFail)
		for v := range p.Config.Villagers {
			changed |= (p.out[v].honest ^ before[v].honest) | (p.out[v].wolf ^ before[v].wolf)
		}
		return changed
	}
	// For each row, the lanes that rule it out: by a role, or by its truth value.
	a, b, differ := &p.out[s.A], &p.out[s.B], mustHold^mustFail
	none := a.honest | b.honest | (mustHold ^ differ&s.When(0))
	first := a.wolf | b.honest | (mustHold ^ differ&s.When(1))
	second := a.honest | b.wolf | (mustHold ^ differ&s.When(2))
	both := a.wolf | b.wolf | (mustHold ^ differ&s.When(3))
	return a.learnClassic(none&second, first&both) | b.learnClassic(none&first, second&both)
}
