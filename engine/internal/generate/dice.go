package generate

import (
	"math/bits"
	"sync"

	"werewolf/engine/internal/logic"
)

// memberTable lists the members of each set that fits in a byte, since a loop
// over them would be a branch that cannot be predicted.
type memberTable [256][8]uint8

var members = sync.OnceValue(func() *memberTable {
	var table memberTable
	for set := range table {
		i := 0
		for v := range logic.Set(set).All() {
			table[set][i] = uint8(v)
			i++
		}
	}
	return &table
})

// nth returns the member that has i others before it, in a set of up to 16.
func (s *search) nth(set logic.Set, i int) uint8 {
	if set > 0xFF {
		if low := bits.OnesCount8(uint8(set)); i >= low {
			return 8 + s.members[uint8(set>>8)][(i-low)&7]
		}
	}
	return s.members[uint8(set)][i&7]
}

func (s *search) drawMember(among logic.Set) int { return int(s.nth(among, s.intN(among.Len()))) }

// intN returns a small number below n. It is the search's hottest call, so it
// gets eight such numbers out of each random word.
func (s *search) intN(n int) int {
	if s.rolls--; s.rolls < 0 {
		s.dice, s.rolls = s.random.Uint64(), 7
	}
	return roll(&s.dice, n)
}

// roll takes a number below n out of a random word, which is good for several.
func roll(dice *uint64, n int) int {
	high, low := bits.Mul64(*dice, uint64(n))
	*dice = low
	return int(high)
}
