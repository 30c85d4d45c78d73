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
	roles, problem := v.readGuess(guess)
	if problem != "" {
		return problem, true
	}
	if i := v.logic.BrokenFact(roles); i >= 0 {
		return "That goes against a known fact: " + v.Facts()[i], true
	}
	for speaker := range v.logic.BrokenTestimonies(roles).All() {
		return v.objectTo(speaker, roles), true
	}
	return "", false
}

// readGuess returns the roles, or why the guess does not fit this village at all.
func (v *Verified) readGuess(guess Solution) (roles logic.Solution, problem string) {
	stranger := func(villager int) bool { return villager < 0 || villager >= len(v.names) }
	if slices.ContainsFunc(guess.Wolves, stranger) || guess.Shill != nil && stranger(*guess.Shill) {
		return roles, "That names someone who does not live in this village."
	}
	roles = logic.Solution{Wolves: logic.SetOf(guess.Wolves...), Shill: logic.NoShill}
	switch hasShill := v.logic.Variant == logic.Shill; {
	case guess.Shill == nil && hasShill:
		return roles, "That leaves out the shill."
	case guess.Shill == nil:
		return roles, ""
	case !hasShill:
		return roles, "This village has no shill."
	case roles.Wolves.Has(*guess.Shill):
		return roles, "The shill is human, so " + v.ShortNames()[*guess.Shill] + " cannot be both the shill and a werewolf."
	}
	roles.Shill = *guess.Shill
	return roles, ""
}

// objectTo words the clash as a consequence of the whole guess. "If Bob is
// human, his statement is false" would tell the player, wrongly, that Bob must
// be a werewolf.
func (v *Verified) objectTo(speaker int, roles logic.Solution) string {
	name, testimony := v.ShortNames()[speaker], v.logic.Statements[speaker]
	whose := possessive(v.names[speaker], name)
	lie := slices.IndexFunc(testimony, func(s logic.Statement) bool { return !s.Eval(roles.Wolves) })
	opening := "That would make " + name
	switch role := roles.Role(speaker); {
	case role == logic.RoleHuman && v.logic.Variant == logic.Shill:
		return opening + " a human who lies but is not the shill: " + oneStatement(whose, lie, len(testimony)) + " would be false."
	case role == logic.RoleHuman:
		return opening + " a human who lies: " + oneStatement(whose, lie, len(testimony)) + " would be false."
	case len(testimony) == 0:
		return "The shill says something false, but " + name + " says nothing."
	case role == logic.RoleShill:
		return opening + " a shill who never lies: " + everyStatement(whose, len(testimony)) + " would be true."
	case lie < 0:
		return opening + " a werewolf who never lies: " + everyStatement(whose, len(testimony)) + " would be true."
	}
	return opening + " a werewolf who says nothing true: " + everyStatement(whose, len(testimony)) + " would be false."
}

func oneStatement(whose string, index, statements int) string {
	if statements == 1 {
		return whose + " statement"
	}
	return whose + " " + english.Ordinal(index+1) + " statement"
}

func everyStatement(whose string, statements int) string {
	switch statements {
	case 1:
		return whose + " statement"
	case 2:
		return "both of " + whose + " statements"
	}
	return "all of " + whose + " statements"
}
