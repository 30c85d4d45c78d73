package e2e

import (
	"regexp"
	"strings"

	"werewolf/engine"
)

var seersFinding = regexp.MustCompile(`seer has (cleared|unmasked) (\w+)`)

// shownVillage is the text of a message that shows five or more of the default villagers.
type shownVillage string

// wrongRoles has "w" or "h" for each villager. It agrees with the seer, spares one
// villager, and accuses the rest. That is always wrong, since at most half are werewolves.
func (v shownVillage) wrongRoles(spared int) (roles string, suspects []string) {
	finding := seersFinding.FindStringSubmatch(string(v))
	for i, full := range engine.DefaultNames(10) {
		_, name, _ := strings.Cut(full, " ")
		if !strings.Contains(string(v), name) {
			break
		}
		accused := i != spared
		if finding != nil && finding[2] == name {
			accused = finding[1] == "unmasked"
		}
		if accused {
			roles, suspects = roles+"w", append(suspects, name)
		} else {
			roles += "h"
		}
	}
	return roles, suspects
}

// wrongGuess is the option of "accuse" for wrongRoles. Each spared villager gives another guess.
func (v shownVillage) wrongGuess(spared int) string {
	_, suspects := v.wrongRoles(spared)
	return "suspects:" + strings.Join(suspects, " ")
}
