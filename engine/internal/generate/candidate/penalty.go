package candidate

import (
	"math/bits"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

// ComputeMasksWithout prepares the penalties for replacements of clue i. It finds
// the worlds that break none of the other clues, and those that break just one.
func (p *Puzzle) ComputeMasksWithout(i int) {
	for w, none := range p.Worlds {
		var one uint64
		for k, clue := range p.Clues {
			allows := clue.Allows[w] | -Bit(k == i) // clue i allows everything
			none, one = none&allows, one&allows|none&^allows
		}
		p.breakNone[w], p.breakOne[w] = none, one
	}
	if p.Config.Misleading {
		p.computeImpressionWithout(i)
	}
	p.Work += len(p.Clues) * len(p.Worlds)
}

// witnesses returns the worlds of word w that break clue k alone, with c as
// clue i. Any such world would be a second solution if k were left out.
func (p *Puzzle) witnesses(c *Clue, i, k, w int) uint64 {
	if k == i {
		return p.breakNone[w] &^ c.Allows[w]
	}
	return p.breakOne[w] & c.Allows[w] &^ p.Clues[k].Allows[w]
}

// Penalty counts, with c as clue i, the solutions besides the target, plus the
// clues of required that could be left out, beyond those that the shape spares.
// At zero, the solution is unique.
func (p *Puzzle) Penalty(c *Clue, i int, required logic.Set) int {
	p.Work += 3 * len(c.Allows)
	if len(c.Allows) == 1 {
		// The same in one word, so with no shill. The default puzzle is faster for it.
		none, one, allows := p.breakNone[0], p.breakOne[0], c.Allows[0]
		var needed uint64
		for k, clue := range p.Clues {
			needed |= Bit(one&allows&^clue.Allows[0] != 0) << (k & 63)
		}
		needed = needed&^(1<<(i&63)) | Bit(none&^allows != 0)<<(i&63)
		return bits.OnesCount64(none&allows) - 1 + max(0, (required&^logic.Set(needed)).Len()-p.Config.Shape.MaxSpare)
	}
	solutions, droppable, shillWitnesses := 0, required, 0
	for w, allows := range c.Allows {
		solutions += bits.OnesCount64(p.breakNone[w] & allows)
		if p.breakNone[w]&^allows|p.breakOne[w]&allows == 0 {
			continue // no witnesses here
		}
		shill := p.shillOf(w)
		for k := range droppable.All() {
			witnesses := p.witnesses(c, i, k, w)
			if witnesses == 0 || k == shill { // a silent villager cannot be the shill
				continue
			}
			if k == p.Target.Shill {
				shillWitnesses += bits.OnesCount64(witnesses)
			}
			// Silencing the shill loses the target too, so it takes two other worlds.
			if k != p.Target.Shill || shillWitnesses >= 2 {
				droppable = droppable.Without(k)
			}
		}
	}
	return solutions - 1 + max(0, droppable.Len()-p.Config.Shape.MaxSpare)
}

// WholeVillagePenalty is a finer Penalty for a puzzle whose first step must use
// every testimony, and whose worlds fit in one word. For each testimony, it
// counts the villagers who are still settled without it.
func (p *Puzzle) WholeVillagePenalty(c *Clue, i int) int {
	p.Work += 60
	penalty := bits.OnesCount64(p.breakNone[0]&c.Allows[0]) - 1
	for k := range p.Config.Villagers {
		witnesses := p.witnesses(c, i, k, 0)
		for _, wrong := range p.WrongRole {
			penalty += int(Bit(witnesses&wrong[0] == 0))
		}
	}
	return penalty
}

// OpenAfterDirectMoves returns the villagers who are left once testimonies, read
// one at a time, have settled all whom they can. The one fact must give a role.
func (p *Puzzle) OpenAfterDirectMoves() logic.Set {
	live, n := p.live, p.Config.Villagers
	copy(live, p.Worlds)
	var concerns [generate.MaxTableVillagers]logic.Set
	for speaker, clue := range p.Clues[:n] {
		concerns[speaker] = logic.SetOf(speaker)
		for j := range clue.Length {
			concerns[speaker] |= clue.Statements[j].About
		}
	}
	open := p.Village
	for news := p.Clues[n].Statements[0].About; news != 0; {
		open &^= news
		for v := range news.All() {
			for w, wrong := range p.WrongRole[v] {
				live[w] &^= wrong
			}
		}
		var next logic.Set
		for speaker, clue := range p.Clues[:n] {
			if concerns[speaker]&news != 0 {
				next |= p.settledBy(clue, open&concerns[speaker]&^next)
			}
		}
		news = next
	}
	return open
}

// settledBy returns those of some villagers whom one clue settles, in the live worlds.
func (p *Puzzle) settledBy(clue *Clue, among logic.Set) (settled logic.Set) {
	p.Work += len(p.live)
	for v := range among.All() {
		var doubt uint64
		for w, wrong := range p.WrongRole[v] {
			doubt = wrong & p.live[w] & clue.Allows[w]
			if doubt != 0 {
				break
			}
		}
		settled |= logic.Set(Bit(doubt == 0)) << (v & 63)
	}
	return settled
}
