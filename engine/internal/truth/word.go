package truth

import (
	"math/bits"
	"sync"

	"werewolf/engine/internal/logic"
)

// A truth table has a bit for every set of werewolves, at the index that the
// set has as a number. Villagers 0 to 5 thus vary within a word, and the rest
// are the bits of the word's index. Each word can be computed on its own.
const (
	wordVillagers = logic.WordVillagers
	wordBits      = 1 << wordVillagers
	ones          = ^uint64(0)
)

// wolfWord returns word w of the table of "v is a werewolf".
func wolfWord(v, w int) uint64 {
	if v < wordVillagers {
		return logic.Column(v)
	}
	// Negation turns the bit into all ones or all zeros.
	return -uint64(w >> (v - wordVillagers) & 1)
}

// word returns word w of the table of s, which has no street form. In a village of under six, the bits
// past the end of the table are arbitrary.
func (sp Space) word(s logic.Statement, w int) uint64 {
	switch form := s.Form(); {
	case form == logic.Wolf:
		return wolfWord(s.Villager(), w)
	case form == logic.Human:
		return ^wolfWord(s.Villager(), w)
	case form == logic.Not:
		a, _ := s.Operands()
		return ^sp.word(a, w)
	case form.IsPair():
		a, b := s.Operands()
		return form.JoinBits(sp.word(a, w), sp.word(b, w))
	default:
		return countWord(form, s.Involves(sp.villagers), s.Count(), w)
	}
}

func countWord(form logic.Form, scope logic.Set, count, w int) uint64 {
	// Add up the villagers who vary within the word, in three bit planes.
	var sum [3]uint64
	for v := range (scope & logic.Everyone(wordVillagers)).All() {
		carry := wolfWord(v, w)
		for i := range sum {
			sum[i], carry = sum[i]^carry, sum[i]&carry
		}
	}
	// The other villagers have one role throughout the word, given by w.
	fixed := bits.OnesCount64(uint64(scope>>wordVillagers) & uint64(w))
	odd := sum[0] ^ -uint64(fixed&1)
	less, equal := compareSum(sum, count-fixed)
	in := form.TrueIn()
	return less&in.Mask(logic.BelowCount) | equal&in.Mask(logic.AtCount) | ^(less|equal)&in.Mask(logic.AboveCount) |
		^odd&in.Mask(logic.EvenTotal) | odd&in.Mask(logic.OddTotal)
}

// compareSum returns the bits at which the sum is less than k, and equal to it.
func compareSum(sum [3]uint64, k int) (less, equal uint64) {
	switch {
	case k < 0:
		return 0, 0
	case k > wordVillagers:
		return ones, 0
	}
	equal = ones
	for i := len(sum) - 1; i >= 0; i-- {
		digit := -uint64(k >> i & 1)
		less |= equal & digit &^ sum[i]
		equal &^= digit ^ sum[i]
	}
	return less, equal
}

// Fill is Table without the allocation: it overwrites a table of this space.
func (sp Space) Fill(table Mask, s logic.Statement) {
	s = s.Expand(sp.villagers)
	for w := range table {
		table[w] = sp.word(s, w) & sp.used
	}
}

// TotalsWord returns word w of the table of a count, which is true when the
// scope holds k werewolves and bit k of totals is set.
func (sp Space) TotalsWord(scope logic.Set, totals uint16, w int) uint64 {
	var word uint64
	totals >>= bits.OnesCount64(uint64(scope>>wordVillagers) & uint64(w))
	for k, exactly := range &totalWords()[scope%wordBits] {
		word |= exactly & -uint64(totals>>k&1)
	}
	return word & sp.used
}

// totalWords holds, for each scope within a word, the bits at which it has each
// number of werewolves.
var totalWords = sync.OnceValue(func() *[wordBits][wordVillagers + 1]uint64 {
	var words [wordBits][wordVillagers + 1]uint64
	for scope := range words {
		for wolves := range wordBits {
			words[scope][bits.OnesCount(uint(scope&wolves))] |= 1 << wolves
		}
	}
	return &words
})
