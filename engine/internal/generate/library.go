package generate

import (
	"math/rand/v2"

	"werewolf/engine/internal/logic"
)

// library is the statements that villagers may make: a relation between two
// other villagers, or a count of the werewolves among all the others. Nobody
// speaks of themselves. It is sampled rather than listed, because a puzzle
// looks at a small part of it.
type library struct {
	villagers int
	rng       *rand.Rand
}

// countLimit is how many counting statements a puzzle may have. They are
// tiring to check, and among two villagers they only restate a relation.
func (l library) countLimit() int { return l.villagers / 4 }

// draw returns a random statement for the speaker.
func (l library) draw(speaker int, mayCount bool) logic.Statement {
	const oneCountIn = 6
	if mayCount && l.rng.IntN(oneCountIn) == 0 {
		return l.drawCount(speaker)
	}
	return l.drawRelation(speaker)
}

func (l library) drawRelation(speaker int) logic.Statement {
	forms := [...]logic.Form{logic.Imp, logic.ImpNot, logic.Eq, logic.Xor, logic.Or, logic.Neither}
	a := l.villagerOutside(logic.SetOf(speaker))
	b := l.villagerOutside(logic.SetOf(speaker, a))
	return logic.Pair(forms[l.rng.IntN(len(forms))], logic.IsWolf(a), logic.IsWolf(b))
}

func (l library) drawCount(speaker int) logic.Statement {
	forms := [...]logic.Form{logic.CountEq, logic.CountLE, logic.CountGE, logic.CountEven, logic.CountOdd}
	others := logic.Everyone(l.villagers).Without(speaker)
	return logic.Count(forms[l.rng.IntN(len(forms))], others, 1+l.rng.IntN(l.villagers/2))
}

// villagerOutside returns a random villager who is not in the set.
func (l library) villagerOutside(excluded logic.Set) int {
	for {
		if v := l.rng.IntN(l.villagers); !excluded.Has(v) {
			return v
		}
	}
}
