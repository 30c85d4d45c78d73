package candidate

import (
	"math/bits"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

// BelieverRank places the target among the sets of werewolves that have an allowed size and fit the
// facts, by how many statements each makes true. A set that beats the target counts 2, and one that ties with it 1.
func (p *Puzzle) BelieverRank() (rank int) {
	testimonies, lies := p.Clues[:p.Config.Villagers], 0
	for _, clue := range testimonies {
		for _, said := range clue.Said() {
			lies += int(Bit(!said.True))
		}
	}
	for w, rivals := range p.sized {
		for _, fact := range p.Clues[p.Config.Villagers:] {
			rivals &= fact.Tables[0][w]
		}
		var digits [6]uint64 // of each set's count of false statements, in binary
		for _, clue := range testimonies {
			for _, table := range clue.Tables[:clue.Length] {
				for d, carry := 0, rivals&^table[w]; carry != 0; d++ {
					digits[d], carry = digits[d]^carry, digits[d]&carry
				}
			}
		}
		for d := len(digits) - 1; d >= 0; d-- {
			digit := -uint64(lies >> d & 1)
			rank += 2 * bits.OnesCount64(rivals&digit&^digits[d])
			rivals &^= digit ^ digits[d]
		}
		rank += bits.OnesCount64(rivals)
	}
	p.Work += len(testimonies) * len(p.sized)
	return rank - 1 // the target ties with itself
}

// Framed returns in what percentage of the pairs of a human and a werewolf the statements
// make the human look worse. A tie counts half. A given role is left out.
func (p *Puzzle) Framed() int {
	var scores [generate.MaxTableVillagers]int
	for _, clue := range p.Clues[:p.Config.Villagers] {
		for _, said := range clue.Said() {
			first, others := suspicion(said.Form)
			if p.Config.Variant == logic.Shill {
				first, others = shillSuspicion(said.Form)
			}
			for v := range said.About.All() {
				scores[v] += others
			}
			scores[said.A] += first - others
		}
	}
	open := p.Village
	for _, fact := range p.Clues[p.Config.Villagers:] {
		if given := fact.Statements[0]; given.Form.IsAtom() {
			open &^= given.About
		}
	}
	halves, pairs := 0, 0
	for wolf := range (open & p.Target.Wolves).All() {
		for human := range (open &^ p.Target.Wolves).All() {
			halves, pairs = halves+int(Bit(scores[human] > scores[wolf])+Bit(scores[human] >= scores[wolf])), pairs+1
		}
	}
	if pairs == 0 {
		return 100
	}
	return 50 * halves / pairs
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
