package page

import (
	"fmt"
	"strings"
)

// Proof is a puzzle's grade and steps, or why it has none.
type Proof struct {
	Difficulty string
	AtMost     bool // the puzzle may be easier
	Score      float64
	Steps      [][]Sentence
	Err        error
}

// Sentence has the fields of engine.Sentence, which this package cannot import.
type Sentence = struct {
	Text  string
	Depth int
}

// Steps converts the sentences of a proof.
func Steps[S ~Sentence](steps [][]S) [][]Sentence {
	converted := make([][]Sentence, len(steps))
	for i, step := range steps {
		for _, s := range step {
			converted[i] = append(converted[i], Sentence(s))
		}
	}
	return converted
}

func (p Proof) grade() string {
	switch {
	case p.Err != nil:
		return "Difficulty: unknown"
	case p.AtMost:
		return fmt.Sprintf("Difficulty: at most %s (score %.2f)", p.Difficulty, p.Score)
	}
	return fmt.Sprintf("Difficulty: %s (score %.2f)", p.Difficulty, p.Score)
}

// eachSentence passes on each sentence with its margin: the step's number for the
// first of a step, and as many spaces for the rest.
func (p Proof) eachSentence(write func(margin string, first bool, s Sentence)) {
	if p.Err != nil {
		write(Number(0), true, Sentence{Text: fmt.Sprintf("There is none to show: %v.", p.Err)})
	}
	for i, step := range p.Steps {
		write(Number(i), true, step[0])
		for _, s := range step[1:] {
			write(strings.Repeat(" ", len(Number(i))), false, s)
		}
	}
}

func (p Proof) writeText(out *strings.Builder) {
	out.WriteString("\nProof\n")
	p.eachSentence(func(margin string, _ bool, s Sentence) {
		out.WriteString("  " + margin + strings.Repeat("  ", s.Depth) + s.Text + "\n")
	})
}

// writeMarkdown makes a nested list of what follows from a supposition.
func (p Proof) writeMarkdown(out *strings.Builder) {
	out.WriteString("\n### Proof\n\n")
	p.eachSentence(func(margin string, first bool, s Sentence) {
		if s.Depth > 0 {
			margin += strings.Repeat("  ", s.Depth-1) + "- "
		} else if !first {
			// Without an empty line, Markdown would join it to the line above.
			out.WriteString("\n")
		}
		out.WriteString(margin + escape(s.Text) + "\n")
	})
}
