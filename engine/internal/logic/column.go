package logic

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
