package cli

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"werewolf/engine"
	"werewolf/engine/grid"
)

// gridResult is the result for a grid puzzle.
type gridResult struct {
	listing[grid.Solution]
	*grid.Proof
	NoProof   string     `json:"no_proof,omitempty"` // why a unique solution has none
	Clash     *gridClash `json:"clash,omitempty"`
	clues     []string
	sentences [][]engine.Sentence
}

// gridClash is some clues that contradict each other, by index.
type gridClash struct {
	Clues    []int `json:"clues"`
	Smallest bool  `json:"smallest"`
}

func (c *gridClash) text() string {
	if c == nil {
		return ""
	}
	text := "\n" + clashHeading(len(c.Clues), c.Smallest) + "\n"
	for _, clue := range c.Clues {
		text += fmt.Sprintf("  Clue %d\n", clue+1)
	}
	return text
}

func (s solver) solveGrid(ctx context.Context, puzzle grid.Puzzle) (r gridResult, err error) {
	if s.method != engine.MethodSAT {
		return r, fmt.Errorf("--method %s is not for grid puzzles: leave it out, or use sat", s.method)
	}
	if s.format == formatDOT {
		return r, errors.New("--format dot is not for grid puzzles: use text or json")
	}
	found, err := grid.Solve(ctx, puzzle, s.searchLimit())
	if err != nil {
		return r, err
	}
	r.listing, err = newListing(found, s.most)
	if s.explain && r.Status == statusNone {
		r.Clash = new(gridClash)
		r.Clash.Clues, r.Clash.Smallest, err = grid.Clash(ctx, puzzle)
	}
	if err != nil || !s.explain || r.Status != statusUnique {
		return r, err
	}
	verified, err := grid.Verify(ctx, puzzle)
	if err == nil {
		r.clues = verified.Clues()
		r.Proof, r.sentences, r.NoProof, err = prove(ctx, verified)
	}
	return r, err
}

// text lists the clues before the proof, which cites them by number.
func (r gridResult) text() string {
	if r.Status == statusNone {
		return "No solution: the clues contradict each other, however the charms are hung.\n" + r.Clash.text()
	}
	grids := make([]string, len(r.Solutions))
	for i, solution := range r.Solutions {
		for row := range slices.Chunk(solution[:], 3) {
			grids[i] += fmt.Sprintf("  %-12s%-12s%s\n", row[0].Name(), row[1].Name(), row[2].Name())
		}
	}
	text := r.summary() + "\n" + strings.Join(grids, "\n")
	if r.NoProof != "" {
		text += fmt.Sprintf("No proof: %s.\n", r.NoProof)
	}
	if r.Proof != nil {
		text += fmt.Sprintf("Difficulty: %s (score %g)\n", r.Difficulty, r.Score) +
			numbered("Clues", r.clues, func(clue string) string { return clue }) +
			numbered("Proof", r.sentences, stepText)
	}
	return text
}
