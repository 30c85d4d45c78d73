package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"werewolf/engine"
	"werewolf/engine/grid"
)

type status string

const (
	statusNone     status = "none"
	statusUnique   status = "unique"
	statusMultiple status = "multiple"
)

// listing is the solutions that are shown for a puzzle of any kind.
type listing[S engine.Solution | grid.Solution] struct {
	Status    status `json:"status"`
	Solutions []S    `json:"solutions"`
	cutShort  bool
}

func newListing[S engine.Solution | grid.Solution](found []S, most int) (listing[S], error) {
	switch shown := min(len(found), most); {
	case shown > mostSolutions:
		return listing[S]{}, fmt.Errorf("too many solutions to list: use a --max-solutions of at most %d", mostSolutions)
	case len(found) == 0:
		return listing[S]{Status: statusNone, Solutions: []S{}}, nil
	case len(found) == 1:
		return listing[S]{Status: statusUnique, Solutions: found}, nil
	default:
		return listing[S]{Status: statusMultiple, Solutions: found[:shown], cutShort: len(found) > most}, nil
	}
}

// tally is the sentence that stands before one or more solutions.
func (l listing[S]) tally() string {
	switch {
	case l.Status == statusUnique:
		return "One solution."
	case l.cutShort:
		return fmt.Sprintf("Several solutions. Showing %d; raise --max-solutions for more.", len(l.Solutions))
	}
	return fmt.Sprintf("%d solutions.", len(l.Solutions))
}

// result is what "solve" prints for one village or accusations puzzle.
type result struct {
	listing[engine.Solution]
	*engine.Proof
	NoProof string             `json:"no_proof,omitempty"` // why a unique solution has none
	Trace   []engine.GraphStep `json:"trace,omitempty"`
}

// prove adds the proof. A puzzle too hard to explain is still valid input, and so no error.
func (r *result) prove(ctx context.Context, puzzle engine.Puzzle) error {
	verified, err := engine.Verify(ctx, puzzle)
	if err != nil {
		return err
	}
	switch proof, err := verified.Proof(ctx); {
	case errors.Is(err, engine.ErrTooHard):
		r.NoProof = err.Error()
	case err != nil:
		return err
	default:
		r.Proof = &proof
	}
	return nil
}

// explanation returns the proof and the trace as text, or "" if there is neither.
func (r result) explanation() string {
	var out strings.Builder
	if r.NoProof != "" {
		fmt.Fprintf(&out, "No proof: %s.\n", r.NoProof)
	}
	if r.Proof != nil {
		bound := ""
		if r.AtMost {
			bound = "at most "
		}
		fmt.Fprintf(&out, "Difficulty: %s%s (score %g)\n\nProof\n", bound, r.Difficulty, r.Score)
		for i, step := range r.Steps {
			fmt.Fprintf(&out, "  %d. %s\n", i+1, step.Text)
		}
	}
	if len(r.Trace) > 0 {
		out.WriteString(`
Graph method
  "B is human", said by A, is a solid arrow from A to B: if A is human, so is B.
  "B is a werewolf" is a dashed arrow between them: they are not both human.
`)
		for i, step := range r.Trace {
			fmt.Fprintf(&out, "  %d. [%s] %s\n", i+1, step.Rule, step.Text)
		}
	}
	return out.String()
}

func (r result) text(names []string) string {
	switch r.Status {
	case statusNone:
		return "No solution: the testimonies contradict each other, whoever the werewolves are."
	case statusUnique:
		return r.tally() + " " + describe(r.Solutions[0], names)
	}
	lines := []string{r.tally()}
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
