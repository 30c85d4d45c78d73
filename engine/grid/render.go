package grid

import (
	"context"
	"encoding/json"

	"werewolf/engine/grid/internal/words"
	"werewolf/engine/internal/english/page"
)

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
