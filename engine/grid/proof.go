package grid

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"

	"werewolf/engine"
	"werewolf/engine/grid/internal/board"
	"werewolf/engine/grid/internal/reason"
	"werewolf/engine/grid/internal/words"
)

// Proof is the way to a puzzle's solution, cheapest step first.
type Proof struct {
	// Difficulty is the simplest kind of reasoning that fills the grid.
	Difficulty engine.Difficulty `json:"difficulty"`
	// Score is 1 for easy to 4 for fiendish, or 5 if suppositions must nest,
	// plus a fraction that grows with the length of the proof.
	Score float64 `json:"score"`
	Steps []Step  `json:"proof"` // one for each cell
}

// Step places one charm. It follows from the earlier steps and the clues in Uses.
type Step struct {
	Cell  int    `json:"cell"`
	Charm Charm  `json:"charm"`
	Uses  []int  `json:"uses"` // indexes from 0, though Text numbers clues from 1
	Text  string `json:"text"` // one line of plain text
}

// Proof explains the solution. Its errors are [engine.ErrTooHard], which no
// generated puzzle gives, and that of ctx.
func (v *Verified) Proof(ctx context.Context) (Proof, error) {
	proof, _, err := v.ProofSentences(ctx)
	return proof, err
}

// ProofSentences is like [Verified.Proof], and also returns each step's
// sentences, to be set on lines of their own.
func (v *Verified) ProofSentences(ctx context.Context) (Proof, [][]engine.Sentence, error) {
	var proof Proof
	var sentences [][]engine.Sentence
	level, length := reason.Direct, 0.0
	for step, err := range reason.Steps(ctx, v.clues, v.solution) {
		if err != nil {
			return Proof{}, nil, err
		}
		level, length = max(level, step.Level), length+float64(step.Length())
		exported, own := v.exportStep(step)
		proof.Steps, sentences = append(proof.Steps, exported), append(sentences, own)
	}
	proof.Difficulty = difficulties()[min(level, reason.Supposing)-reason.Direct]
	proof.Score = (100*float64(level) + math.Floor(100*length/(length+30))) / 100
	return proof, sentences, nil
}

// NextStep returns the cheapest step for a player who has the known cells
// right, in whatever order they were found. Some cell must be left.
func (v *Verified) NextStep(ctx context.Context, known []int) (Step, error) {
	step, _, err := v.NextStepSentences(ctx, known)
	return step, err
}

// NextStepSentences is like [Verified.NextStep], and also returns the step's sentences.
func (v *Verified) NextStepSentences(ctx context.Context, known []int) (Step, []engine.Sentence, error) {
	var cells board.Set
	for _, cell := range known {
		if cell < 0 || cell > 8 {
			return Step{}, nil, fmt.Errorf("there is no cell %d: cells are numbered from 0 to 8", cell)
		}
		cells |= board.One(cell)
	}
	if cells == board.All {
		return Step{}, nil, errors.New("every cell is known, so there is no next step")
	}
	step, err := reason.Next(ctx, v.clues, v.solution, cells)
	if err != nil {
		return Step{}, nil, err
	}
	exported, sentences := v.exportStep(step)
	return exported, sentences, nil
}

func (v *Verified) exportStep(step reason.Step) (Step, []engine.Sentence) {
	sentences := words.Step(step)
	texts := make([]string, len(sentences))
	for i, s := range sentences {
		texts[i] = s.Text
	}
	return Step{step.Cell, v.Solution()[step.Cell], step.Uses(), strings.Join(texts, " ")}, sentences
}
