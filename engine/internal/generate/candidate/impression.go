package candidate

import (
	"math"
	"math/bits"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// impression adds up what testimonies seem to say.
type impression struct {
	lies   int                             // under the target
	scores [generate.MaxTableVillagers]int // of suspicion
}

// counters holds a number for each world of one word, a binary digit in each element.
type counters [6]uint64

func (m *impression) add(c *Clue, variant logic.Variant) {
	for i := range c.Length {
		said := &c.Statements[i]
		m.lies += int(Bit(!said.True))
		if said.Listed != nil {
			for v, score := range said.Listed.suspicion {
				m.scores[v] += score
			}
			continue
		}
		first, others := suspicion(said.Form)
		if variant == logic.Shill {
			first, others = shillSuspicion(said.Form)
		}
		for rest := uint64(said.About); rest != 0; rest &= rest - 1 {
			m.scores[bits.TrailingZeros64(rest)] += others
		}
		m.scores[said.A] += first - others
	}
}

// addLies counts the statements of c that are false in each world of word w.
func (n *counters) addLies(c *Clue, w int, worlds uint64) {
	for _, table := range c.Tables[:c.Length] {
		for d, carry := 0, worlds&^table[w]; carry != 0; d++ {
			n[d], carry = n[d]^carry, n[d]&carry
		}
	}
}

// computeImpressionWithout prepares Impression for replacements of clue i.
func (p *Puzzle) computeImpressionWithout(i int) {
	p.others = impression{}
	clear(p.otherLies)
	for k, clue := range p.Clues[:p.Config.Villagers] {
		if k != i {
			p.others.add(clue, p.Config.Variant)
			for w, worlds := range p.Sized {
				p.otherLies[w].addLies(clue, w, worlds)
			}
		}
	}
}

// Impression measures, with c as clue i, how far the statements point away from the target. The rank places it among the
// sets of werewolves that have an allowed size and fit the facts, by how many statements each makes true: a set that
// beats it counts 2, and a tie 1. Framed is the percentage of the pairs of a human and a werewolf in which the human
// looks worse: a tie counts half, and a given role is left out.
func (p *Puzzle) Impression(c *Clue, i int) (rank, framed int) {
	p.Clues[i], c = c, p.Clues[i]
	all, open, facts := p.others, p.Village, p.Clues[p.Config.Villagers:]
	if !p.Facts.Has(i) {
		all.add(p.Clues[i], p.Config.Variant)
	}
	for w, rivals := range p.Sized {
		for _, fact := range facts {
			rivals &= fact.Tables[0][w]
		}
		lies := p.otherLies[w]
		if !p.Facts.Has(i) {
			lies.addLies(p.Clues[i], w, rivals)
		}
		rank += lies.rank(all.lies, rivals)
	}
	for _, fact := range facts {
		if given := &fact.Statements[0]; given.Form.IsAtom() {
			open &^= given.About
		}
	}
	p.Clues[i] = c
	p.Work += p.Config.Villagers * len(p.Sized)
	return rank - 1, all.framed(open&p.Target.Wolves, open&^p.Target.Wolves) // the target ties with itself
}

// rank counts 2 for each of the worlds whose number is below value, and 1 for each whose number equals it.
func (n *counters) rank(value int, worlds uint64) (rank int) {
	for d := len(n) - 1; d >= 0; d-- {
		digit := -uint64(value >> d & 1)
		rank += 2 * bits.OnesCount64(worlds&digit&^n[d])
		worlds &^= digit ^ n[d]
	}
	return rank + bits.OnesCount64(worlds)
}

func (m *impression) framed(wolves, humans logic.Set) int {
	if wolves == 0 || humans == 0 {
		return 100
	}
	var halves uint64
	for w := uint64(wolves); w != 0; w &= w - 1 {
		for h := uint64(humans); h != 0; h &= h - 1 {
			lead := m.scores[bits.TrailingZeros64(h)] - m.scores[bits.TrailingZeros64(w)]
			halves += Bit(lead > 0) + Bit(lead >= 0)
		}
	}
	return 50 * int(halves) / (wolves.Len() * humans.Len())
}

// suspicion is how much a statement makes the first villager whom it names, and the others, seem werewolves.
// It is about the share of its true cases in which they are one, less the share in which they are not, in sixths.
func suspicion(form logic.Form) (first, others int) {
	switch form { //nolint:exhaustive // the others point at nobody
	case logic.Wolf:
		return 6, 6
	case logic.Human, logic.Neither:
		return -6, -6
	case logic.Or, logic.ImpNot:
		return 2, 2
	case logic.Imp:
		return -1, 2
	case logic.Xor, logic.CountGE:
		return 1, 1
	case logic.CountLE:
		return -1, -1
	}
	return 0, 0
}

// rateSuspicion works out the same shares from the table, given that of each villager's being a werewolf.
func (l *Listed) rateSuspicion(wolf []truth.Mask) {
	cases := max(1, l.Table.Len())
	for v := range l.about.All() {
		asWolf := 0
		for w, word := range l.Table {
			asWolf += bits.OnesCount64(word & wolf[v][w])
		}
		l.suspicion[v] = int(math.Round(6 * float64(2*asWolf-cases) / float64(cases)))
	}
}

// shillSuspicion is suspicion as a regular learns it for shill puzzles, where direct moves are so
// scarce that a plain accusation or defence tends to name a werewolf, and the other forms a human.
func shillSuspicion(form logic.Form) (first, others int) {
	switch form { //nolint:exhaustive // the others point at nobody
	case logic.Wolf:
		return 6, 6
	case logic.Human:
		return 4, 4
	case logic.Imp:
		return 3, -3
	case logic.Or, logic.ImpNot, logic.Xor:
		return -1, -1
	}
	return 0, 0
}
