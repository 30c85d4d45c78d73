package cli

import (
	"fmt"
	"strings"

	"werewolf/engine/template"
)

// withAnswers prints a template's puzzle with its answers, as the other kinds print their solutions.
type withAnswers struct{ *template.Puzzle }

func (a withAnswers) Text() string {
	var text strings.Builder
	text.WriteString(strings.TrimRight(a.Puzzle.Text(), "\n") + "\n\n")
	questions := a.Questions()
	for i, question := range questions {
		label := "Answer"
		if len(questions) > 1 {
			label = fmt.Sprintf("Answer %d", i+1)
		}
		fmt.Fprintf(&text, "%s: %s\n", label, question.Answer)
	}
	return text.String()
}
