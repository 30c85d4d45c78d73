package truth

import (
	"math/bits"
	"sync"

	"werewolf/engine/internal/logic"
)

// Fill is Table without the allocation: it overwrites a table of this space.
func (sp Space) Fill(table Mask, s logic.Statement) {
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
