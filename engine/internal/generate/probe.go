package generate

import (
	"math/bits"

	"werewolf/engine/internal/logic"
)

// prober follows every single supposition at once, each in one bit, or lane,
// of a word. It knows the same one-sentence rules as package deduce, so what it
// settles needs no supposition inside a supposition.
type prober struct {
	*search
	lanes [MaxTableVillagers]ruledOut
	roles [MaxTableVillagers]ruledOut // every lane, under the true role alone
	plain bool                        // propagatePlain applies
	clash uint64                      // the lanes that have met a contradiction
}

// ruledOut holds the lanes in which a villager cannot have each role.
type ruledOut struct{ honest, wolf, shill uint64 }

func (r *ruledOut) mayBeHuman() uint64 { return ^(r.honest & r.shill) }

func (r *ruledOut) learn(wolf, human uint64) {
	r.honest |= wolf
	r.shill |= wolf
	r.wolf |= human
}

// Villager v has five lanes. The first four are two pairs of opposites.
const (
	everyLane  = ^uint64(0)
	firstLanes = 0x5555_5555_5555 // the first lane of each pair
)

func wolfLane(v int) uint64   { return 1 << (4 * v) }
func humanLane(v int) uint64  { return 2 << (4 * v) }
func honestLane(v int) uint64 { return 4 << (4 * v) }
func liarLane(v int) uint64   { return 8 << (4 * v) }
func shillLane(v int) uint64  { return 1 << (4*MaxTableVillagers + v) }

// probe returns whom the facts and the testimonies in uses settle, given those
// settled already. If nobody, reach tells how far the suppositions led.
func (p *prober) probe(uses, settled logic.Set) (found logic.Set, reach int) {
	p.suppose(uses, settled)
	for {
		p.propagate(uses)
		if found = p.decided(settled); found != 0 {
			return found, 0
		}
		if p.config.Variant != logic.Shill || !p.dropRefuted() {
			break
		}
	}
	return 0, p.knowledge()
}

// knowledge counts the roles ruled out, over all lanes. A clash rules out everything.
func (p *prober) knowledge() (total int) {
	for _, r := range p.lanes[:p.config.Villagers] {
		total += bits.OnesCount64(r.honest|p.clash) + bits.OnesCount64(r.wolf|p.clash) + bits.OnesCount64(r.shill|p.clash)
	}
	return total
}

func (p *prober) suppose(uses, settled logic.Set) {
	p.clash = 0
	shillAtLarge := p.config.Variant == logic.Shill && !settled.Has(p.target.Shill)
	for v := range p.config.Villagers {
		r := &p.lanes[v]
		switch {
		case settled.Has(v):
			own := &p.roles[v]
			*r = ruledOut{^own.honest, ^own.wolf, ^own.shill}
		case shillAtLarge:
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

func (r *ruledOut) of(role logic.Role) *uint64 {
	switch role {
	case logic.RoleWolf:
		return &r.wolf
	case logic.RoleShill:
		return &r.shill
	}
	return &r.honest
}

// decided returns those who have their true role in both cases of some question.
func (p *prober) decided(settled logic.Set) (found logic.Set) {
	for v := range p.config.Villagers {
		r, own := &p.lanes[v], &p.roles[v]
		done := p.clash | (r.honest|own.honest)&(r.wolf|own.wolf)&(r.shill|own.shill)
		found |= logic.Set(nonzero(done&(done>>1)&firstLanes)) << (v & 63)
	}
	return found &^ settled
}

// markRoles notes the solution for decided and suppose.
func (p *prober) markRoles() {
	for v := range p.config.Villagers {
		p.roles[v] = ruledOut{}
		*p.roles[v].of(p.target.Role(v)) = everyLane
	}
}

// dropRefuted tells every lane what the clashes prove, and reports whether that
// is news. With three roles, that can help without settling anyone.
func (p *prober) dropRefuted() (news bool) {
	for v := range p.config.Villagers {
		r, before := &p.lanes[v], p.lanes[v]
		if p.clash&(wolfLane(v)|liarLane(v)) != 0 {
			r.wolf = everyLane
		}
		if p.clash&(humanLane(v)|honestLane(v)) != 0 {
			r.honest = everyLane
		}
		if p.clash&(humanLane(v)|liarLane(v)|shillLane(v)) != 0 {
			r.shill = everyLane
		}
		news = news || *r != before
	}
	return news
}

func (p *prober) propagate(uses logic.Set) {
	if p.plain {
		p.propagatePlain(uses)
		return
	}
	n := p.config.Villagers
	for known := 0; ; {
		for i := n; i < len(p.clues); i++ {
			p.require(&p.clues[i].claims[0], everyLane, 0)
		}
		for speaker := range uses.All() {
			p.hear(speaker)
		}
		if p.config.Variant == logic.Shill {
			p.countShills()
		}
		for _, r := range p.lanes[:n] {
			p.clash |= r.honest & r.wolf & r.shill
		}
		now := p.knowledge()
		p.work += hearWork * (1 + uses.Len())
		if now == known {
			return
		}
		known = now
	}
}

func (p *prober) hear(speaker int) {
	testimony, r := p.clues[speaker], &p.lanes[speaker]
	if testimony.length == 0 {
		return
	}
	// The places past the end of the testimony count as both, and so as neither.
	isTrue := [MaxStatements]uint64{everyLane, everyLane, everyLane}
	isFalse := isTrue
	for j := range testimony.length {
		isTrue[j], isFalse[j] = p.read(&testimony.claims[j])
		r.honest |= isFalse[j]
	}
	vouched := isTrue[0] & isTrue[1] & isTrue[2]
	r.wolf |= vouched
	r.shill |= vouched
	halfTruth := p.config.Variant == logic.HalfTruth
	if halfTruth {
		p.clash |= isFalse[0] & isFalse[1] & isFalse[2]
	}
	for j := range testimony.length {
		k, l := (j+1)%MaxStatements, (j+2)%MaxStatements
		mustHold, mustFail := r.wolf&r.shill, r.honest&isTrue[k]&isTrue[l]
		if halfTruth {
			mustHold |= r.honest & isFalse[k] & isFalse[l]
		}
		if (mustHold&^isTrue[j]|mustFail&^isFalse[j])&^p.clash != 0 {
			p.require(&testimony.claims[j], mustHold, mustFail)
		}
	}
}

func (p *prober) countShills() {
	lanes := p.lanes[:p.config.Villagers]
	var oneSure, twoSure, onePossible, twoPossible uint64
	for _, r := range lanes {
		twoSure |= oneSure & r.honest & r.wolf
		oneSure |= r.honest & r.wolf
		twoPossible |= onePossible &^ r.shill
		onePossible |= ^r.shill
	}
	p.clash |= twoSure | ^onePossible
	for v := range lanes {
		r := &lanes[v]
		last := ^r.shill &^ twoPossible
		r.shill |= oneSure &^ (r.honest & r.wolf)
		r.honest |= last
		r.wolf |= last
	}
}
