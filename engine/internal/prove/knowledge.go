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

func (c Claim) ruledOut() Knowledge {
	out := logic.Set(Any &^ c.Roles)
	return Knowledge{
		NotHonest: out >> logic.RoleHuman & 1 << c.Villager,
		NotWolf:   out >> logic.RoleWolf & 1 << c.Villager,
		NotShill:  out >> logic.RoleShill & 1 << c.Villager,
	}
}

// Knowledge is who cannot have each role.
type Knowledge struct{ NotHonest, NotWolf, NotShill logic.Set }

// Wolves returns the known werewolves.
func (k Knowledge) Wolves() logic.Set { return k.NotHonest & k.NotShill }

// Villagers returns those of whom anything is known.
func (k Knowledge) Villagers() logic.Set { return k.NotHonest | k.NotWolf | k.NotShill }

// Roles returns the roles left to v.
func (k Knowledge) Roles(v int) Roles {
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

// size leaves out who is only known not to be the shill, which comes wholesale.
func (k Knowledge) size() int {
	return k.NotHonest.Len() + k.NotWolf.Len() + (k.NotShill & (k.NotHonest | k.NotWolf)).Len()
}

// open reports whether both c and its opposite are still possible.
func (k Knowledge) open(c Claim) bool {
	left := k.Roles(c.Villager)
	return left&c.Roles != 0 && left&^c.Roles != 0
}

func sides(wolves, humans logic.Set) Knowledge { return Knowledge{wolves, humans, wolves} }

func first(s logic.Set) int { return bits.TrailingZeros64(uint64(s)) }
