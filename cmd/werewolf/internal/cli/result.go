package cli

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"

	"werewolf/engine"
)

type status string

const (
	statusNone     status = "none"
	statusUnique   status = "unique"
	statusMultiple status = "multiple"
)

// result is what "solve" prints for one puzzle.
type result struct {
	Status    status            `json:"status"`
	Solutions []engine.Solution `json:"solutions"`
	cutShort  bool
}

func newResult(found []engine.Solution, most int) result {
	switch len(found) {
	case 0:
		return result{Status: statusNone, Solutions: []engine.Solution{}}
	case 1:
		return result{Status: statusUnique, Solutions: found}
	}
	return result{Status: statusMultiple, Solutions: found[:min(len(found), most)], cutShort: len(found) > most}
}

func (r result) writeJSON(out io.Writer) error {
	return json.NewEncoder(out).Encode(r)
}

func (r result) text(names []string) string {
	switch r.Status {
	case statusNone:
		return "No solution: the testimonies contradict each other, whoever the werewolves are."
	case statusUnique:
		return "One solution. " + describe(r.Solutions[0], names)
	}
	lines := []string{fmt.Sprintf("%d solutions.", len(r.Solutions))}
	if r.cutShort {
		lines[0] = fmt.Sprintf("Several solutions. Showing %d; raise --max-solutions for more.", len(r.Solutions))
	}
	for _, solution := range r.Solutions {
		lines = append(lines, "  "+describe(solution, names))
	}
	return strings.Join(lines, "\n")
}

func describe(solution engine.Solution, names []string) string {
	wolves := make([]string, len(solution.Wolves))
	for i, wolf := range solution.Wolves {
		wolves[i] = names[wolf]
	}
	text := "Werewolves: " + strings.Join(wolves, ", ") + "."
	switch len(wolves) {
	case 0:
		text = "No werewolves."
	case 1:
		text = "Werewolf: " + wolves[0] + "."
	}
	if solution.Shill != nil {
		text += " Shill: " + names[*solution.Shill] + "."
	}
	return text
}
