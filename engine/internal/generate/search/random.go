package search

import (
	"math"
	"math/bits"
	"math/rand/v2"

	"werewolf/engine/internal/logic"
)

// random draws small numbers, several from each word of its source, because
// drawing is what the search does most.
type random struct {
	source rand.PCG
	word   uint64 // what is left of the last word
	left   int    // how many more numbers that gives
}

// intN returns a small number from 0 to n-1.
func (r *random) intN(n int) int {
	if r.left == 0 {
		r.word, r.left = r.source.Uint64(), 8
	}
	r.left--
	return take(&r.word, n)
}

// take reads the word as a fraction from 0 to 1 and multiplies it by n. It
// returns the whole part, and leaves the fraction for the next call.
func take(word *uint64, n int) int {
	whole, fraction := bits.Mul64(*word, uint64(n))
	*word = fraction
	return int(whole)
}

func (r *random) member(among logic.Set) int { return int(nth(among, r.intN(among.Len()))) }

// nth returns the member that has i others before it.
func nth(set logic.Set, i int) uint8 {
	if set <= math.MaxUint8 {
		return members[set][i&7]
	}
	for range i {
		set &= set - 1 // drops the lowest member
	}
	return uint8(bits.TrailingZeros64(uint64(set)))
}

// members lists the members of each small set. It spares the default puzzle the
// loop in nth, whose length the processor cannot predict.
var members = func() (table [math.MaxUint8 + 1][8]uint8) {
	for set := range table {
		for i, v := range logic.Set(set).Slice() {
			table[set][i] = uint8(v)
		}
	}
	return table
}()
