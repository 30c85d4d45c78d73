package english

import (
	"cmp"
	"slices"

	"werewolf/engine/internal/logic"
)

// The objections to a guess that does not fit the village, whatever is said there.
const (
	UnknownVillager = "That names someone who does not live in this village."
	MissingShill    = "That leaves out the shill."
	UnexpectedShill = "This village has no shill."
)

// ShillIsWolf objects to a guess that gives villager v both roles.
func (c *Cast) ShillIsWolf(v int) string {
	return fill("The shill is human, so {name} cannot be both the shill and a werewolf.", "{name}", c.Names[v])
}

// BrokenFact objects to a guess that makes the fact false.
func (c *Cast) BrokenFact(fact logic.Statement) string {
	return fill("That goes against a known fact: {fact}", "{fact}", Voice{Names: c.Names, Speaker: Narrator}.Sentence(fact))
}

// BrokenTestimony words the clash as a consequence of the whole guess. "If Bob
// is human, his statement is false" would tell the player, wrongly, that Bob
// must be a werewolf.
func (c *Cast) BrokenTestimony(p logic.Puzzle, speaker int, guess logic.Solution) string {
	testimony := p.Statements[speaker]
	lie := slices.IndexFunc(testimony, func(s logic.Statement) bool { return !s.Eval(guess.Wolves) })
	var sentence string
	switch role := guess.Role(speaker); {
	case role == logic.RoleHuman && p.Variant == logic.Shill:
		sentence = "That would make {name} a human who lies but is not the shill: {lie} would be false."
	case role == logic.RoleHuman:
		sentence = "That would make {name} a human who lies: {lie} would be false."
	case len(testimony) == 0:
		sentence = "The shill says something false, but {name} says nothing."
	case role == logic.RoleShill:
		sentence = "That would make {name} a shill who never lies: {testimony} would be true."
	case lie < 0:
		sentence = "That would make {name} a werewolf who never lies: {testimony} would be true."
	default:
		sentence = "That would make {name} a werewolf who says nothing true: {testimony} would be false."
	}
	one, all := "{whose} statement", "{whose} statement"
	if len(testimony) == 2 {
		one, all = "{whose} {nth} statement", "both of {whose} statements"
	} else if len(testimony) > 2 {
		one, all = "{whose} {nth} statement", "all of {whose} statements"
	}
	name := c.Names[speaker]
	whose := cmp.Or(c.Pronouns[speaker].Possessive(), name+"'s")
	return fill(fill(sentence, "{lie}", one, "{testimony}", all), "{name}", name, "{whose}", whose, "{nth}", Ordinal(max(lie, 0)+1))
}
