package grid

import (
	"context"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"werewolf/engine/grid/internal/words"
)

const story = `Nine charms on the village gate keep the werewolves out: a moon, a key and a star
in each of red, green and blue. Hang them in three rows of three to fit every clue.
In a clue, "a key" means at least one key.
`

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
func (v *Verified) Text() string {
	difficulty, steps := v.explanation()
	return story + "\nClues\n" + numbered("  ", v.Clues()) +
		"\nDifficulty: " + difficulty + "\nCode: " + v.Code() + "\n\n" + strings.Repeat("-", 40) +
		"\nSolution\n" + v.rows("  %-12s%-12s%s\n") + "\nProof\n" + numbered("  ", steps)
}

// Markdown is like Text, with the solution folded away.
func (v *Verified) Markdown() string {
	difficulty, steps := v.explanation()
	return "## Where does each charm hang?\n\n" + story + "\n### Clues\n\n" + numbered("", v.Clues()) +
		"\nDifficulty: " + difficulty + "\n\nCode: `" + v.Code() + "`\n\n<details>\n<summary>Solution</summary>\n\n" +
		"| Left | Middle | Right |\n| --- | --- | --- |\n" + v.rows("| %s | %s | %s |\n") +
		"\n### Proof\n\n" + numbered("", steps) + "\n</details>\n"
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

// explanation returns the difficulty and the steps, or why there are none.
func (v *Verified) explanation() (difficulty string, steps []string) {
	proof, err := v.Proof(context.Background())
	if err != nil {
		return "unknown", []string{"There is none to show: " + err.Error() + "."}
	}
	for _, step := range proof.Steps {
		steps = append(steps, step.Text)
	}
	return fmt.Sprintf("%s (score %.2f)", proof.Difficulty, proof.Score), steps
}

func (v *Verified) rows(format string) string {
	var out strings.Builder
	solution := v.Solution()
	for row := range slices.Chunk(solution[:], 3) {
		fmt.Fprintf(&out, format, row[0].Name(), row[1].Name(), row[2].Name())
	}
	return out.String()
}

func numbered(indent string, lines []string) string {
	var out strings.Builder
	for i, line := range lines {
		fmt.Fprintf(&out, "%s%d. %s\n", indent, i+1, line)
	}
	return out.String()
}
