package template

import (
	"encoding/json"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"werewolf/engine/template/internal/instance"
)

// A Puzzle is one verified draw of a template.
type Puzzle struct{ drawn instance.Result }

// A Question is open when it has no Options. Otherwise Options holds the texts without their
// letters, and Answer is the letter of the right one: "A" for the first.
type Question struct {
	Text    string   `json:"text"`
	Options []string `json:"options,omitempty"`
	Answer  string   `json:"answer"`
}

// Text is the whole puzzle, with every question and its lettered options.
func (p *Puzzle) Text() string { return p.drawn.Text }

// Questions lists the questions in the template's order.
func (p *Puzzle) Questions() []Question {
	questions := make([]Question, len(p.drawn.Questions))
	for i, q := range p.drawn.Questions {
		questions[i] = Question{q.Text, slices.Clone(q.Options), q.Answer}
	}
	return questions
}

// Score estimates difficulty from 0 to 1 by the variables' diff_factor. Without any, it is 0.5.
func (p *Puzzle) Score() float64 { return p.drawn.Score }

// Markdown is the puzzle as a document, with its answers folded away.
func (p *Puzzle) Markdown() string {
	var b strings.Builder
	b.WriteString(markdown(p.Text()) + "\n\n<details>\n<summary>Solution</summary>\n\n")
	for i, q := range p.drawn.Questions {
		if len(p.drawn.Questions) > 1 {
			fmt.Fprintf(&b, "%d. ", i+1)
		}
		answer := q.Answer
		if q.Options != nil {
			answer += ". " + q.Options[answer[0]-'A']
		}
		b.WriteString(markdown(answer) + "\n")
	}
	return b.String() + "\n</details>\n"
}

var markup = regexp.MustCompile("(?m)[\\\\`*_\\[\\]<>#|~&]|^[-+=]")

// markdown keeps a template's text as it is written, line breaks included.
func markdown(text string) string {
	lines := strings.Split(markup.ReplaceAllString(text, `\$0`), "\n")
	for i := range len(lines) - 1 {
		if lines[i] != "" && lines[i+1] != "" {
			lines[i] += "  "
		}
	}
	return strings.Join(lines, "\n")
}

// MarshalJSON writes the kind, the text, and the questions with their answers.
func (p *Puzzle) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		Kind      string     `json:"kind"`
		Text      string     `json:"text"`
		Questions []Question `json:"questions"`
	}{"template", p.Text(), p.Questions()})
}
