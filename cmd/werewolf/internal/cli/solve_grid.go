package cli

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"werewolf/engine"
	"werewolf/engine/grid"
)

// gridResult is what "solve" prints for one grid puzzle.
type gridResult struct {
	listing[grid.Solution]
	*grid.Proof
	NoProof string `json:"no_proof,omitempty"` // why a unique solution has none
	clues   []string
}

func (s solver) answerGrid(ctx context.Context, puzzle grid.Puzzle) (string, error) {
	if s.method != engine.MethodSAT {
		return "", fmt.Errorf("--method %s is not for grid puzzles: leave it out, or use sat", s.method)
	}
	if s.format == formatDOT {
		return "", errors.New("--format dot is not for grid puzzles: use text or json")
	}
	found, err := grid.Solve(ctx, puzzle, s.sought())
	if err != nil {
		return "", err
	}
	var r gridResult
	if r.listing, err = newListing(found, s.most); err != nil {
		return "", err
	}
	if s.explain && r.Status == statusUnique {
		if err := r.prove(ctx, puzzle); err != nil {
			return "", err
		}
	}
	if s.format == formatText {
		return r.text() + r.explanation(), nil
	}
	line, err := json.Marshal(r)
	return string(line) + "\n", err
}

// prove adds the proof. A puzzle too hard to explain is still valid input, and so no error.
func (r *gridResult) prove(ctx context.Context, puzzle grid.Puzzle) error {
	verified, err := grid.Verify(ctx, puzzle)
	if err != nil {
		return err
	}
	switch proof, err := verified.Proof(ctx); {
	case errors.Is(err, engine.ErrTooHard):
		r.NoProof = err.Error()
	case err != nil:
		return err
	default:
		r.Proof, r.clues = &proof, verified.Clues()
	}
	return nil
}

func (r gridResult) text() string {
	if r.Status == statusNone {
		return "No solution: the clues contradict each other, however the charms are hung.\n"
	}
	gates := make([]string, len(r.Solutions))
	for i, solution := range r.Solutions {
		for row := range slices.Chunk(solution[:], 3) {
			gates[i] += fmt.Sprintf("  %-12s%-12s%s\n", row[0].Name(), row[1].Name(), row[2].Name())
		}
	}
	return r.tally() + "\n" + strings.Join(gates, "\n")
}

// explanation lists the clues too, since the proof cites them by number.
func (r gridResult) explanation() string {
	var out strings.Builder
	if r.NoProof != "" {
		fmt.Fprintf(&out, "No proof: %s.\n", r.NoProof)
	}
	if r.Proof != nil {
		fmt.Fprintf(&out, "Difficulty: %s (score %g)\n\nClues\n", r.Difficulty, r.Score)
		for i, clue := range r.clues {
			fmt.Fprintf(&out, "  %d. %s\n", i+1, clue)
		}
		out.WriteString("\nProof\n")
		for i, step := range r.Steps {
			fmt.Fprintf(&out, "  %d. %s\n", i+1, step.Text)
		}
	}
	return out.String()
}
