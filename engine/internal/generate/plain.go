package generate

import (
	"math/bits"

	"werewolf/engine/internal/logic"
)

// propagatePlain is propagate for the commonest game: classic, without facts,
// and with two statements each. It spares most of the branches.
func (p *prober) propagatePlain(uses logic.Set) {
	lanes := p.lanes[:p.config.Villagers]
	for {
		var news uint64
		for rest := uint64(uses); rest != 0; rest &= rest - 1 {
			speaker := bits.TrailingZeros64(rest)
			r, x, y := &p.lanes[speaker], &p.clues[speaker].claims[0], &p.clues[speaker].claims[1]
			xTrue, xFalse := p.read(x)
			yTrue, yFalse := p.read(y)
			news |= r.note(xFalse|yFalse, xTrue&yTrue)
			news |= p.enforce(x, r.wolf, r.honest&yTrue, xTrue, xFalse)
			news |= p.enforce(y, r.wolf, r.honest&xTrue, yTrue, yFalse)
		}
		for v := range lanes {
			p.clash |= lanes[v].honest & lanes[v].wolf
		}
		p.work += hearWork * (1 + uses.Len())
		if news&^p.clash == 0 {
			return
		}
	}
}

// note is learn without a shill. It returns the lanes in which that is news.
func (r *ruledOut) note(wolf, human uint64) uint64 {
	news := wolf&^r.honest | human&^r.wolf
	r.honest |= wolf
	r.wolf |= human
	return news
}

// enforce is require without a shill. It returns the lanes that learned something.
func (p *prober) enforce(c *claim, mustHold, mustFail, isTrue, isFalse uint64) (news uint64) {
	if c.form.HasScope() {
		if (mustHold&^isTrue|mustFail&^isFalse)&^p.clash == 0 {
			return 0
		}
		before := p.lanes
		p.require(c, mustHold, mustFail)
		for v := range p.config.Villagers {
			news |= (p.lanes[v].honest ^ before[v].honest) | (p.lanes[v].wolf ^ before[v].wolf)
		}
		return news
	}
	a, b, differ := &p.lanes[c.a], &p.lanes[c.b], mustHold^mustFail
	none := a.honest | b.honest | (mustHold ^ differ&c.when(0))
	first := a.wolf | b.honest | (mustHold ^ differ&c.when(1))
	second := a.honest | b.wolf | (mustHold ^ differ&c.when(2))
	both := a.wolf | b.wolf | (mustHold ^ differ&c.when(3))
	return a.note(none&second, first&both) | b.note(none&first, second&both)
}
