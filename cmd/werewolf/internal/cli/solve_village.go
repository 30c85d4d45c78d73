package cli

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"werewolf/engine"
)

const graphHeading = `Graph method
  "B is human", said by A, is a solid arrow from A to B: if A is human, so is B.
  "B is a werewolf" is a dashed arrow between them: they are not both human.`

// villageResult is the result for a village or accusations puzzle.
type villageResult struct {
	listing[engine.Solution]
	*engine.Proof
	NoProof string             `json:"no_proof,omitempty"` // why there is no explanation
	Trace   []engine.GraphStep `json:"trace,omitempty"`
	*engine.Diagnosis
	Villagers []string `json:"villagers"`
	puzzle    engine.Puzzle
	sentences [][]engine.Sentence
}

func (s solver) solveVillage(ctx context.Context, puzzle engine.Puzzle) (r villageResult, err error) {
	found, err := engine.Solve(ctx, puzzle, engine.SolveOptions{Method: s.method, Max: s.searchLimit()})
	if err != nil {
		return r, err
	}
	r.puzzle, r.Villagers = puzzle, puzzle.Villagers
	r.listing, err = newListing(found, s.most)
	if err == nil && s.explain && s.method == engine.MethodGraph {
		r.Trace, err = engine.TraceGraph(ctx, puzzle)
	}
	if err != nil || !s.explain {
		return r, err
	}
	err = r.explain(ctx)
	if errors.Is(err, engine.ErrOverBudget) {
		r.NoProof, err = s.budget.refusal(err).Error(), nil
	}
	return r, err
}

func (r *villageResult) explain(ctx context.Context) error {
	if r.Status != statusUnique {
		diagnosis, err := engine.Diagnose(ctx, r.puzzle)
		if err == nil {
			r.Diagnosis = &diagnosis
		}
		return err
	}
	verified, err := engine.Verify(ctx, r.puzzle)
	if err == nil {
		r.Proof, r.sentences, r.NoProof, err = prove(ctx, verified)
	} else if errors.Is(err, engine.ErrTooHard) { // an inquest that stalls
		r.NoProof, err = err.Error(), nil
	}
	return err
}

func (r villageResult) text() string {
	text := r.solutionsText() + "\n"
	if r.NoProof != "" {
		text += fmt.Sprintf("No proof: %s.\n", r.NoProof)
	}
	if r.Proof != nil {
		bound := ""
		if r.AtMost {
			bound = "at most "
		}
		text += fmt.Sprintf("Difficulty: %s%s (score %g)\n", bound, r.Difficulty, r.Score) +
			numbered("Proof", r.sentences, stepText)
	}
	if r.Diagnosis != nil {
		text += diagnosisText(*r.Diagnosis, r.puzzle)
	}
	if len(r.Trace) > 0 {
		text += numbered(graphHeading, r.Trace, func(step engine.GraphStep) string { return fmt.Sprintf("[%s] %s", step.Rule, step.Text) })
	}
	return text
}

func (r villageResult) solutionsText() string {
	switch r.Status {
	case statusNone:
		return "No solution: the testimonies contradict each other, whoever the werewolves are."
	case statusUnique:
		return r.summary() + " " + describe(r.Solutions[0], r.puzzle.Villagers)
	}
	lines := []string{r.summary()}
	for _, solution := range r.Solutions {
		lines = append(lines, "  "+describe(solution, r.puzzle.Villagers))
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
