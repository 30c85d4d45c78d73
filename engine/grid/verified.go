package grid

import (
	"context"
	"encoding/json"
	"slices"

	"werewolf/engine"
	"werewolf/engine/grid/internal/board"
	"werewolf/engine/grid/internal/words"
	"werewolf/engine/internal/english/page"
)

// Verified is a puzzle that the SAT solver found to have exactly one solution.
// It is immutable. The zero value holds no puzzle, and its methods panic.
type Verified struct {
	// A pointer, so that a Verified made any other way cannot pass for one.
	*proven
}

type proven struct {
	clues    []board.Clue
	solution board.Grid
}

// Verify checks that p is valid and has exactly one solution. A valid puzzle
// fails with [engine.ErrNoSolution] or [engine.ErrManySolutions].
func Verify(ctx context.Context, p Puzzle) (*Verified, error) {
	clues, err := p.check()
	if err != nil {
		return nil, err
	}
	found, err := board.Solve(ctx, clues, 2)
	switch {
	case err != nil:
		return nil, err
	case len(found) == 0:
		return nil, engine.ErrNoSolution
	case len(found) > 1:
		return nil, engine.ErrManySolutions
	}
	return &Verified{&proven{clues, found[0]}}, nil
}

// Puzzle returns a copy of the puzzle.
func (v *Verified) Puzzle() Puzzle { return exportPuzzle(v.clues) }

// Solution returns the one solution.
func (v *Verified) Solution() Solution { return exportSolution(v.solution) }

// Code returns one word of letters and digits from which [ParseCode] rebuilds
// the puzzle. It does not hold the solution.
func (v *Verified) Code() string { return encode(v.clues) }

// Broken returns the index of the first clue that guess breaks. It reports
// false for the solution, and for a guess that does not hold each charm once.
func (v *Verified) Broken(guess Solution) (clue int, ok bool) {
	g, ok := guess.grid()
	if !ok {
		return 0, false
	}
	clue = slices.IndexFunc(v.clues, func(c board.Clue) bool { return !c.Holds(g) })
	return max(clue, 0), clue >= 0
}

// Clues returns each clue as a sentence that says exactly what its pattern says.
func (v *Verified) Clues() []string {
	sentences := make([]string, len(v.clues))
	for i, c := range v.clues {
		sentences[i] = words.Clue(c)
	}
	return sentences
}

// Text returns the puzzle as plain text: the story, the numbered clues, the
// difficulty, and at the end, apart, the solution and its proof.
func (v *Verified) Text() string { return v.page().Text() }

// Markdown is like Text, with the solution folded away.
func (v *Verified) Markdown() string { return v.page().Markdown() }

func (v *Verified) page() page.Page {
	proof, sentences, err := v.ProofSentences(context.Background())
	p := words.Page(v.Clues(), v.solution)
	p.Code = v.Code()
	p.Proof = page.Proof{Difficulty: string(proof.Difficulty), Score: proof.Score, Steps: page.Steps(sentences), Err: err}
	return p
}

// MarshalJSON writes the puzzle with its solution, its [Proof] and its code. A
// puzzle that is too hard to explain has "no_proof" in place of the proof's keys.
func (v *Verified) MarshalJSON() ([]byte, error) {
	out := struct {
		puzzleFields
		Solution Solution `json:"solution"`
		*Proof
		NoProof string `json:"no_proof,omitempty"`
		Code    string `json:"code"`
	}{puzzleFields: puzzleFields{kind, v.Puzzle().Clues}, Solution: v.Solution(), Code: v.Code()}
	if proof, err := v.Proof(context.Background()); err != nil {
		out.NoProof = err.Error()
	} else {
		out.Proof = &proof
	}
	return json.Marshal(out)
}
