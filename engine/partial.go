package engine

import (
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// Eval tells whether the statement holds, if the given roles settle that. There
// is one role for each villager, empty where it is unknown. The shill counts as
// human. A statement that names a villager twice may stay unsettled while more
// than ten of its villagers are unknown.
func (s Statement) Eval(roles []Role) (holds, settled bool) {
	if len(roles) > logic.MaxVillagers {
		return false, false
	}
	var wolves, humans logic.Set
	for villager, role := range roles {
		switch role {
		case RoleWolf:
			wolves = wolves.With(villager)
		case RoleHuman, RoleShill:
			humans = humans.With(villager)
		}
	}
	return prove.Evaluate(s.claim, len(roles), wolves, humans)
}
