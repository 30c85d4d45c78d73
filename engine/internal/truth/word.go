package truth

import (
	"math/bits"

	"werewolf/engine/internal/logic"
)

// A truth table has a bit for every set of werewolves, at the index that the
// set has as a number. Villagers 0 to 5 thus vary within a word, and the rest
// are the bits of the word's index. Each word can be computed on its own.
const (
	wordVillagers = 6
	wordBits      = 1 << wordVillagers
	ones          = ^uint64(0)
)

// wolfWord returns word w of the table of "v is a werewolf".
func wolfWord(v, w int) uint64 {
	switch v {
	case 0:
		return 0xAAAAAAAAAAAAAAAA
	case 1:
		return 0xCCCCCCCCCCCCCCCC
	case 2:
		return 0xF0F0F0F0F0F0F0F0
	case 3:
		return 0xFF00FF00FF00FF00
	case 4:
		return 0xFFFF0000FFFF0000
	case 5:
		return 0xFFFFFFFF00000000
	}
	return -uint64(w >> (v - wordVillagers) & 1)
}

// word returns word w of the table of s. In a village of under six, the bits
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
		return pairWord(form, sp.word(a, w), sp.word(b, w))
	default:
		return countWord(form, s.Involves(sp.villagers), s.Count(), w)
	}
}

func pairWord(form logic.Form, a, b uint64) uint64 {
	switch form {
	case logic.Imp:
		return ^a | b
	case logic.ImpNot, logic.Or:
		return a | b
	case logic.Eq:
		return ^(a ^ b)
	case logic.Xor:
		return a ^ b
	case logic.Neither:
		return ^(a | b)
	case logic.Nand:
		return ^(a & b)
	case logic.And:
		return a & b
	}
	panic("truth: no table for " + form.String())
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
	fixed := bits.OnesCount64(uint64(scope>>wordVillagers) & uint64(w))
	odd := sum[0] ^ -uint64(fixed&1)
	less, equal := compareSum(sum, count-fixed)
	switch form {
	case logic.CountEq:
		return equal
	case logic.CountLE:
		return less | equal
	case logic.CountGE:
		return ^less
	case logic.CountEven:
		return ^odd
	case logic.CountOdd:
		return odd
	}
	panic("truth: no table for " + form.String())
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
