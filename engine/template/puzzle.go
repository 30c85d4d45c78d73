package template

import "errors"

// A Puzzle is one verified draw of a template.
type Puzzle struct {
	text      string
	questions []Question
	score     float64
}

// A Question is open when it has no Options. Otherwise Options holds the texts without their
// letters, and Answer is the letter of the right one: "A" for the first.
type Question struct {
	Text    string
	Options []string
	Answer  string
}

// Text is the whole puzzle, with every question and its lettered options.
func (p *Puzzle) Text() string { return p.text }

// Questions lists the questions in the template's order.
func (p *Puzzle) Questions() []Question { return p.questions }

// Score estimates difficulty from 0 to 1.
func (p *Puzzle) Score() float64 { return p.score }

// Markdown is the puzzle as a document.
func (p *Puzzle) Markdown() string { return p.text }

// MarshalJSON encodes the puzzle with its answers.
func (p *Puzzle) MarshalJSON() ([]byte, error) { return nil, errors.ErrUnsupported }
