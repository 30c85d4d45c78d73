package engine

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/errgroup"

	"werewolf/engine/internal/generate/quality"
)

// Analysis is a report on the quality of a batch: what its forms and seats give
// away, how often guessing wins, its faults, its difficulties, and how its proofs read.
type Analysis struct{ report quality.Report }

// Text returns the report as plain tables.
func (a *Analysis) Text() string { return a.report.Text() }

// MarshalJSON writes the report as one object.
func (a *Analysis) MarshalJSON() ([]byte, error) { return json.Marshal(a.report) }

// Analyze solves, grades and measures every puzzle afresh, on all cores. It stops
// at the first error. Of each puzzle it keeps only a digest and a few numbers.
// If some are [ErrOverBudget], it returns that error and a report on the rest.
func Analyze(ctx context.Context, puzzles iter.Seq2[Puzzle, error]) (*Analysis, error) {
	var (
		seen    quality.Seen
		tally   quality.Tally
		adding  sync.Mutex
		number  int
		readErr error
		leftOut []int
	)
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	for p, err := range puzzles {
		number++
		readErr = cmp.Or(err, context.Cause(ctx))
		if readErr != nil {
			break
		}
		v, err := p.check()
		if err != nil {
			readErr = fmt.Errorf("puzzle %d: %w", number, err)
			break
		}
		finding, repeats := quality.Finding{Number: number, Puzzle: v.logic}, seen.Repeats(v.logic)
		group.Go(func() error {
			err := v.examine(metered(ctx), &finding)
			if err != nil && !errors.Is(err, ErrOverBudget) {
				return fmt.Errorf("puzzle %d: %w", finding.Number, err)
			}
			if repeats {
				finding.Faults[quality.RepeatedPuzzle] = 1
			}
			adding.Lock()
			defer adding.Unlock()
			if err != nil {
				leftOut = append(leftOut, finding.Number)
			} else {
				tally.Add(finding)
			}
			return nil
		})
	}
	if err := cmp.Or(group.Wait(), readErr); err != nil {
		return nil, err
	}
	analysis := &Analysis{tally.Report([]string{string(Easy), string(Medium), string(Hard), string(Fiendish)})}
	switch len(leftOut) {
	case 0:
		return analysis, nil
	case 1:
		return analysis, fmt.Errorf("puzzle %d is left out: %w", leftOut[0], ErrOverBudget)
	}
	return analysis, fmt.Errorf("puzzle %d and %d more are left out: %w", slices.Min(leftOut), len(leftOut)-1, ErrOverBudget)
}

func (v village) examine(ctx context.Context, f *quality.Finding) (err error) {
	if f.Faults, err = quality.StatementFaults(ctx, v.logic); err != nil {
		return err
	}
	verified, err := v.verifyUnique(ctx)
	switch {
	case errors.Is(err, ErrNoSolution):
		f.Faults[quality.NoSolution] = 1
		return nil
	case errors.Is(err, ErrManySolutions):
		f.Faults[quality.ManySolutions] = 1
		return nil
	case err != nil:
		return err
	}
	proof, steps, err := verified.ProofSentences(ctx)
	if errors.Is(err, ErrTooHard) {
		f.Faults[quality.NoProof] = 1
	} else if err != nil {
		return err
	}
	f.Answer = &quality.Answer{
		Wolves: verified.solution.Wolves, Difficulty: string(proof.Difficulty), AtMost: proof.AtMost, Score: proof.Score,
	}
	if verified.Puzzle().Kind != Inquest { // which is not played by accusing a set
		f.Answer.Wins = quality.Guess(v.logic, verified.solution.Wolves)
	}
	if err == nil {
		if f.Answer.Proof, err = verified.measure(ctx, steps); err != nil {
			return err
		}
	}
	f.Faults[quality.DroppableTestimony], err = quality.Droppable(ctx, v.logic, verified.solution)
	return err
}

// measure takes the suppositions from the proof's structure, and the lengths from its wording.
func (v *Verified) measure(ctx context.Context, worded [][]Sentence) (*quality.ProofShape, error) {
	found, err := v.cachedProof(ctx)
	if err != nil {
		return nil, err
	}
	sentences := make([]int, len(worded))
	for i, step := range worded {
		sentences[i] = len(step)
	}
	return quality.MeasureProof(v.logic.Facts, found.Steps, sentences), nil
}
