package engine

import (
	"slices"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
)

// Objection returns false if guess is the solution. Otherwise it returns true,
// and a sentence that names one fact or testimony that the guess contradicts.
// The sentence depends on the guess alone, so it tells nothing of the solution
// that a player could not check unaided.
func (v *Verified) Objection(guess Solution) (string, bool) {
	cast := english.NewCast(v.names)
	unknown := func(villager int) bool { return villager < 0 || villager >= len(v.names) }
	switch hasShill := v.logic.Variant == logic.Shill; {
	case slices.ContainsFunc(guess.Wolves, unknown), guess.Shill != nil && unknown(*guess.Shill):
		return english.UnknownVillager, true
	case guess.Shill == nil && hasShill:
		return english.MissingShill, true
	case guess.Shill != nil && !hasShill:
		return english.UnexpectedShill, true
	case hasShill && slices.Contains(guess.Wolves, *guess.Shill):
		return cast.ShillIsWolf(*guess.Shill), true
	}
	roles := logic.Solution{Wolves: logic.SetOf(guess.Wolves...), Shill: logic.NoShill}
	if guess.Shill != nil {
		roles.Shill = *guess.Shill
	}
	if i := v.logic.BrokenFact(roles); i >= 0 {
		return cast.BrokenFact(v.logic.Facts[i]), true
	}
	for speaker := range v.logic.BrokenTestimonies(roles).All() {
		return cast.BrokenTestimony(v.logic, speaker, roles), true
	}
	return "", false
}
