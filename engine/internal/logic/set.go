package logic

import (
	"iter"
	"math/bits"
)

// MaxVillagers is the size of the largest village: one bit of a Set each.
const MaxVillagers = 64

// Set is a set of villagers, in which bit v stands for villager v.
type Set uint64

// SetOf returns the set of the given villagers.
func SetOf(villagers ...int) Set {
	var s Set
	for _, v := range villagers {
		s = s.With(v)
	}
	return s
}

// Everyone returns the villagers 0 to n-1.
func Everyone(n int) Set { return Set(1)<<n - 1 }

// Has reports whether v is in the set. No set has a negative villager.
func (s Set) Has(v int) bool { return s>>uint(v)&1 != 0 }

// With returns the set with v added.
func (s Set) With(v int) Set { return s | 1<<v }

// Without returns the set with v removed.
func (s Set) Without(v int) Set { return s &^ (1 << v) }

// Len returns the number of villagers in the set.
func (s Set) Len() int { return bits.OnesCount64(uint64(s)) }

// All yields the villagers in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for rest := uint64(s); rest != 0; rest &= rest - 1 {
			if !yield(bits.TrailingZeros64(rest)) {
				return
			}
		}
	}
}

// Slice returns the villagers in increasing order. It is never nil.
func (s Set) Slice() []int {
	villagers := make([]int, 0, s.Len())
	for v := range s.All() {
		villagers = append(villagers, v)
	}
	return villagers
}

// WordVillagers is the most villagers whose truth table fits in one uint64.
const WordVillagers = 6

// columns is never written.
var columns = [WordVillagers]uint64{
	0xAAAAAAAAAAAAAAAA,
	0xCCCCCCCCCCCCCCCC,
	0xF0F0F0F0F0F0F0F0,
	0xFF00FF00FF00FF00,
	0xFFFF0000FFFF0000,
	0xFFFFFFFF00000000,
}

// Column returns the one-word truth table of "villager v is a werewolf", for v
// below WordVillagers: bit i is set if Set(i) has v.
func Column(v int) uint64 { return columns[v] }
