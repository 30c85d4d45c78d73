package prove

import (
	"math/bits"

	"werewolf/engine/internal/logic"
)

// Roles is a set of roles.
type Roles uint8

// The sets that an argument speaks of.
const (
	Honest Roles = 1 << logic.RoleHuman
	Wolf   Roles = 1 << logic.RoleWolf
	Shill  Roles = 1 << logic.RoleShill
	Human        = Honest | Shill
	Liar         = Wolf | Shill
	Any          = Honest | Wolf | Shill
)

// Claim says that a villager has one of some roles.
type Claim struct {
	Villager int
	Roles    Roles
}

// Opposite returns the claim that holds when c does not.
func (c Claim) Opposite() Claim { return Claim{c.Villager, Any &^ c.Roles} }

// ruledOut returns c as Knowledge.
func (c Claim) ruledOut() Knowledge {
	unless := func(role Roles) logic.Set {
		if c.Roles&role != 0 {
			return 0
		}
		return 1 << c.Villager
	}
	return Knowledge{NotHonest: unless(Honest), NotWolf: unless(Wolf), NotShill: unless(Shill)}
}

// Knowledge is who cannot have each role.
type Knowledge struct{ NotHonest, NotWolf, NotShill logic.Set }

// Wolves returns the known werewolves.
func (k Knowledge) Wolves() logic.Set { return k.NotHonest & k.NotShill }

// Villagers returns those of whom anything is known.
func (k Knowledge) Villagers() logic.Set { return k.NotHonest | k.NotWolf | k.NotShill }

// Roles returns the roles left to v.
func (k Knowledge) Roles(v int) Roles {
	// Move v's bit of each set to that role's bit.
	out := k.NotHonest>>v&1<<logic.RoleHuman | k.NotWolf>>v&1<<logic.RoleWolf | k.NotShill>>v&1<<logic.RoleShill
	return Any &^ Roles(out)
}

func (k Knowledge) with(o Knowledge) Knowledge {
	return Knowledge{k.NotHonest | o.NotHonest, k.NotWolf | o.NotWolf, k.NotShill | o.NotShill}
}

func (k Knowledge) without(o Knowledge) Knowledge {
	return Knowledge{k.NotHonest &^ o.NotHonest, k.NotWolf &^ o.NotWolf, k.NotShill &^ o.NotShill}
}

func (k Knowledge) shared(o Knowledge) Knowledge { return k.without(k.without(o)) }

func (k Knowledge) empty() bool { return k.Villagers() == 0 }

// size counts the roles that are ruled out. It skips villagers who are only known
// not to be the shill, since one move can show that of the whole village.
func (k Knowledge) size() int {
	return k.NotHonest.Len() + k.NotWolf.Len() + (k.NotShill & (k.NotHonest | k.NotWolf)).Len()
}

// open reports whether both c and its opposite are still possible.
func (k Knowledge) open(c Claim) bool {
	left := k.Roles(c.Villager)
	return left&c.Roles != 0 && left&^c.Roles != 0
}

func knownRoles(wolves, humans logic.Set) Knowledge {
	return Knowledge{NotHonest: wolves, NotWolf: humans, NotShill: wolves}
}

func first(s logic.Set) int { return bits.TrailingZeros64(uint64(s)) }
