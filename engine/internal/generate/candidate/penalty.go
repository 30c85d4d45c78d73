package candidate

import (
	"math/bits"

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

// OpenAfterDirectMoves returns the villagers who are left once the facts, and
// then testimonies read one at a time, have settled all whom they can.
func (p *Puzzle) OpenAfterDirectMoves() logic.Set {
	live, n := p.live, p.Config.Villagers
	copy(live, p.Worlds)
	for _, fact := range p.Clues[n:] {
		for w := range live {
			live[w] &= fact.Allows[w]
		}
	}
	open := p.Village
	for speaker, fruitless := 0, 0; fruitless < n && open != 0; speaker = (speaker + 1) % n {
		settled := open
		for w, allows := range p.Clues[speaker].Allows {
			if fits := live[w] & allows; fits != 0 {
				for v := range settled.All() {
					settled &^= logic.Set(Bit(fits&p.WrongRole[v][w] != 0)) << (v & 63)
				}
				if settled == 0 {
					break
				}
			}
		}
		p.Work += n + len(live)
		fruitless++
		for v := range settled.All() {
			open, fruitless = open.Without(v), 0
			for w, wrong := range p.WrongRole[v] {
				live[w] &^= wrong
			}
		}
	}
	return open
}
