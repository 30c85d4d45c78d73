package grade

import (
	"math/bits"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
)

// testimonyWork is the Work of applying one testimony.
const testimonyWork = 70

// prober follows every single supposition at once. Each has a lane: the same
// bit of every word here, so that one operation on words applies a rule under
// all the suppositions. The rules are the one-sentence rules of package prove,
// so what the prober settles needs no supposition inside a supposition.
type prober struct {
	*candidate.Puzzle
	out                 [generate.MaxTableVillagers]ruledOut // by villager
	notRole             [generate.MaxTableVillagers]ruledOut // every lane, for each role but the true one
	clash               uint64                               // the lanes that have met a contradiction
	twoStatementClassic bool
}

// ruledOut holds the lanes in which a villager cannot have each role.
type ruledOut struct{ honest, wolf, shill uint64 }

func (r *ruledOut) mayBeHuman() uint64 { return ^(r.honest & r.shill) }

// learn notes the lanes in which the villager is a werewolf, and is not.
func (r *ruledOut) learn(wolf, human uint64) {
	r.honest |= wolf
	r.shill |= wolf
	r.wolf |= human
}

// Villager v has five lanes. They suppose that v is a werewolf or is not, that v
// is honest or lies, and that v is the shill. The first four lie side by side, as
// two pairs of opposites, and only a game with a shill uses the last three.
const (
	everyLane  = ^uint64(0)
	firstLanes = 0x5555_5555_5555 // the first lane of each pair
)

func lanesIf(b bool) uint64   { return -candidate.Bit(b) } // every lane, or none
func wolfLane(v int) uint64   { return 1 << (4 * v) }
func humanLane(v int) uint64  { return 2 << (4 * v) }
func honestLane(v int) uint64 { return 4 << (4 * v) }
func liarLane(v int) uint64   { return 8 << (4 * v) }
func shillLane(v int) uint64  { return 1 << (4*generate.MaxTableVillagers + v) }

// Probe returns whom the facts and the testimonies in uses settle, given those
// settled already. If nobody, reach tells how far the suppositions led.
func (p *prober) Probe(uses, settled logic.Set) (found logic.Set, reach int) {
	p.suppose(uses, settled)
	for {
		p.propagate(uses)
		if found := p.settledEitherWay() &^ settled; found != 0 {
			return found, 0
		}
		if p.Config.Variant != logic.Shill || !p.dropRefuted() {
			return 0, p.knowledge()
		}
	}
}

// knowledge counts the roles ruled out, over all lanes. A clash rules out everything.
func (p *prober) knowledge() (total int) {
	for _, r := range p.out[:p.Config.Villagers] {
		total += bits.OnesCount64(r.honest|p.clash) + bits.OnesCount64(r.wolf|p.clash) + bits.OnesCount64(r.shill|p.clash)
	}
	return total
}

// suppose starts each lane with its supposition, and the roles of the settled.
func (p *prober) suppose(uses, settled logic.Set) {
	p.clash = 0
	shillUnknown := p.Config.Variant == logic.Shill && !settled.Has(p.Target.Shill)
	for v := range p.Config.Villagers {
		r := &p.out[v]
		switch {
		case settled.Has(v):
			*r = p.notRole[v]
		case shillUnknown:
			*r = ruledOut{wolfLane(v) | shillLane(v), humanLane(v) | shillLane(v), wolfLane(v)}
			if uses.Has(v) {
				r.honest |= liarLane(v)
				r.wolf |= honestLane(v)
				r.shill |= honestLane(v)
			}
		default:
			*r = ruledOut{wolfLane(v), humanLane(v), everyLane}
		}
	}
}

// settledEitherWay returns the villagers who have their true role in both lanes
// of some pair of opposites. A lane with a contradiction counts as agreeing.
func (p *prober) settledEitherWay() (found logic.Set) {
	for v := range p.Config.Villagers {
		r, wrong := &p.out[v], &p.notRole[v]
		stillOpen := wrong.honest&^r.honest | wrong.wolf&^r.wolf | wrong.shill&^r.shill
		agree := p.clash | ^stillOpen
		found |= logic.Set(candidate.Bit(agree&(agree>>1)&firstLanes != 0)) << v
	}
	return found
}

// dropRefuted tells every lane what the clashes prove, and reports whether that
// is new. With three roles, that can help without settling anyone.
func (p *prober) dropRefuted() (changed bool) {
	for v := range p.Config.Villagers {
		r, before := &p.out[v], p.out[v]
		if p.clash&(wolfLane(v)|liarLane(v)) != 0 {
			r.wolf = everyLane
		}
		if p.clash&(humanLane(v)|honestLane(v)) != 0 {
			r.honest = everyLane
		}
		if p.clash&(humanLane(v)|liarLane(v)|shillLane(v)) != 0 {
			r.shill = everyLane
		}
		changed = changed || *r != before
	}
	return changed
}

// propagate applies the facts and these testimonies until nothing more follows.
func (p *prober) propagate(uses logic.Set) {
	if p.twoStatementClassic {
		p.propagateClassic(uses)
		return
	}
	n := p.Config.Villagers
	for known := 0; ; {
		for i := n; i < len(p.Clues); i++ {
			p.require(&p.Clues[i].Statements[0], everyLane, 0)
		}
		for speaker := range uses.All() {
			p.applyTestimony(speaker)
		}
		if p.Config.Variant == logic.Shill {
			p.countShills()
		}
		for _, r := range p.out[:n] {
			p.clash |= r.honest & r.wolf & r.shill
		}
		now := p.knowledge()
		p.Work += testimonyWork * (1 + uses.Len())
		if now == known {
			return
		}
		known = now
	}
}

// applyTestimony learns the speaker's role from the truth of their statements,
// and the truth of their statements from their role.
func (p *prober) applyTestimony(speaker int) {
	testimony, r := p.Clues[speaker], &p.out[speaker]
	if testimony.Length == 0 {
		return
	}
	// A missing statement counts as both true and false, so that it spoils neither
	// "all are true" nor "all are false".
	isTrue := [generate.MaxStatements]uint64{everyLane, everyLane, everyLane}
	isFalse := isTrue
	for j := range testimony.Length {
		isTrue[j], isFalse[j] = p.read(&testimony.Statements[j])
		r.honest |= isFalse[j]
	}
	allTrue := isTrue[0] & isTrue[1] & isTrue[2]
	r.wolf |= allTrue
	r.shill |= allTrue
	halfTruth := p.Config.Variant == logic.HalfTruth
	if halfTruth {
		p.clash |= isFalse[0] & isFalse[1] & isFalse[2]
	}
	for j := range testimony.Length {
		k, l := (j+1)%generate.MaxStatements, (j+2)%generate.MaxStatements
		mustHold, mustFail := r.wolf&r.shill, r.honest&isTrue[k]&isTrue[l]
		if halfTruth {
			mustHold |= r.honest & isFalse[k] & isFalse[l]
		}
		if (mustHold&^isTrue[j]|mustFail&^isFalse[j])&^p.clash != 0 {
			p.require(&testimony.Statements[j], mustHold, mustFail)
		}
	}
}

// countShills applies the rule that there is exactly one shill.
func (p *prober) countShills() {
	out := p.out[:p.Config.Villagers]
	var oneSure, twoSure, onePossible, twoPossible uint64
	for _, r := range out {
		twoSure |= oneSure & r.honest & r.wolf
		oneSure |= r.honest & r.wolf
		twoPossible |= onePossible &^ r.shill
		onePossible |= ^r.shill
	}
	p.clash |= twoSure | ^onePossible
	for v := range out {
		r := &out[v]
		last := ^r.shill &^ twoPossible
		r.shill |= oneSure &^ (r.honest & r.wolf)
		r.honest |= last
		r.wolf |= last
	}
}
