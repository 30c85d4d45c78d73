package terminal

import (
	"slices"
	"strings"
)

const slashCommand = "/werewolf"

// complete extends the command at the end of typed as far as all that match it agree.
// Where that adds nothing, it also lists them.
func complete(typed string, commands []string) (completed, choices string) {
	word := strings.TrimLeft(typed, " ")
	if word != "" && strings.HasPrefix(slashCommand, word) {
		return slashCommand + " ", ""
	}
	word = strings.TrimLeft(strings.TrimPrefix(word, slashCommand+" "), " ")
	before := strings.TrimSuffix(typed, word)

	var matches []string
	for _, command := range slices.Sorted(slices.Values(commands)) {
		if strings.HasPrefix(command, strings.ToLower(word)) {
			matches = append(matches, command)
		}
	}
	switch len(matches) {
	case 0:
		return typed, ""
	case 1:
		return before + matches[0] + " ", ""
	}

	shared := matches[0]
	for !strings.HasPrefix(matches[len(matches)-1], shared) {
		shared = shared[:len(shared)-1]
	}
	if len(shared) > len(word) {
		return before + shared, ""
	}
	return typed, strings.Join(matches, "  ")
}
