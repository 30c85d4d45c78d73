package templatekind

import (
	"context"
	"encoding/json"
	"errors"
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/card"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

const (
	openTries = 3
	maxAnswer = 600
	maxEcho   = 200
	// between parts the answers to several questions, as typed and as stored.
	between = "; "
)

type puzzle struct {
	body
	paragraphs [][]string
}

func newPuzzle(stored body) (kind.Puzzle, error) {
	if len(stored.Questions) == 0 || slices.ContainsFunc(stored.Questions, func(q question) bool { return !q.isSound() }) {
		return nil, say.OldRefuse("`{}` puzzles have no answer that could be typed. Tell whoever runs me.", stored.Template)
	}
	p := &puzzle{body: stored, paragraphs: [][]string{nil}}
	for line := range strings.Lines(stored.Text) {
		last := &p.paragraphs[len(p.paragraphs)-1]
		if line = say.Tidy(line, len(line)); line != "" {
			*last = append(*last, line)
		} else if len(*last) > 0 {
			p.paragraphs = append(p.paragraphs, nil)
		}
	}
	if p.paragraphs = slices.DeleteFunc(p.paragraphs, func(lines []string) bool { return len(lines) == 0 }); len(p.paragraphs) == 0 {
		return nil, errors.New("the puzzle has no text")
	}
	return p, nil
}

func (p *puzzle) Body() ([]byte, error) { return json.Marshal(p.body) }

func (p *puzzle) lines() []view.Line {
	var paragraphs [][]view.Line
	for _, paragraph := range p.paragraphs {
		var lines []view.Line
		for _, text := range paragraph {
			lines = append(lines, view.Line{{Style: view.UserText, Text: text}})
		}
		paragraphs = append(paragraphs, lines)
	}
	return say.Paragraphs(paragraphs...)
}

// tries is one where there are options, since more would let a player try them in turn.
func (p *puzzle) tries() int {
	if slices.ContainsFunc(p.Questions, question.hasOptions) {
		return 1
	}
	return openTries
}

// prompt says how to answer. Only a puzzle whose questions all have options has keys, and any
// options mean one try.
func (p *puzzle) prompt() view.Line {
	count := say.Number("count", len(p.Questions))
	hasKeys, several := len(p.keys("")) > 0, len(p.Questions) > 1
	switch {
	case hasKeys && several:
		return say.Line("Tap *Play*, or type `/werewolf answer` and your {count} answers, with semicolons between them. You have one try.", count)
	case hasKeys:
		return say.Line("Tap *Play*, or type `/werewolf answer` and a letter. You have one try.")
	case several && p.tries() == 1:
		return say.Line("Type `/werewolf answer` and your {count} answers, with semicolons between them. You have one try.", count)
	case several:
		return say.Line("Type `/werewolf answer` and your {count} answers, with semicolons between them.", count)
	case p.tries() == 1:
		return say.Line("Type `/werewolf answer` and a letter. You have one try.")
	}
	return say.Line("Type `/werewolf answer` and your answer.")
}

func (p *puzzle) Present() kind.Presentation {
	return kind.Presentation{
		Label: p.Template, Lines: p.lines(), Prompt: p.prompt(),
		HowTo: []string{
			"All that you need is in the puzzle's own text, and a solver has checked the answer.",
			"Case and spacing don't matter. Nor does the order of a list of names, unless the question asks for an order. You have " + say.Count(p.tries(), "try") + ".",
		},
		GuessNoun: kind.Answer, Tries: p.tries(),
		Card: kind.Card{
			Alt:  "A village by moonlight, above the text of the message.",
			Draw: func(title string) ([]byte, error) { return p.card(title, p.paragraphs).Puzzle() },
		},
	}
}

func (p *puzzle) card(title string, paragraphs [][]string) card.Notice {
	return card.Notice{Header: card.Header{Title: title, Label: p.Template, Place: "Werewolf", Seed: p.Sky}, Paragraphs: paragraphs}
}

func (p *puzzle) Read(text string) (string, error) {
	parts := []string{text}
	if len(p.Questions) > 1 {
		parts = strings.FieldsFunc(text, func(r rune) bool { return r == ';' || r == '；' })
		if len(parts) == 1 {
			parts = strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == ' ' })
		}
	}
	if len(parts) != len(p.Questions) {
		return "", say.OldRefuse("Give {}, in order, with semicolons between them.", say.Count(len(p.Questions), "answer"))
	}
	for i, q := range p.Questions {
		var err error
		if parts[i], err = q.read(parts[i], p.Text); err != nil {
			return "", err
		}
	}
	return strings.Join(parts, between), nil
}

func (p *puzzle) Complete(text string) []string {
	var letters []string
	if len(p.Questions) == 1 && text == "" {
		for option := range p.Questions[0].Options {
			letters = append(letters, letter(option))
		}
	}
	return letters
}

func (p *puzzle) Judge(guess string) kind.Verdict {
	var wrong []string
	for i, part := range strings.Split(guess, between) {
		if !p.Questions[i].accepts(part) {
			wrong = append(wrong, strconv.Itoa(i+1))
		}
	}
	verdict := kind.Verdict{Right: len(wrong) == 0, Echo: "You answered " + say.Tidy(guess, maxEcho) + "."}
	if len(p.Questions) > 1 && len(wrong) > 0 {
		verdict.Objection = "Look again at question " + say.List(wrong, "and") + "."
	}
	return verdict
}

// Hint rules out one wrong option, picked so that it says nothing of the others.
func (p *puzzle) Hint(_ context.Context, _ string) (kind.Hint, error) {
	for i, q := range p.Questions {
		if len(q.Options) <= 2 {
			continue
		}
		wrong := (q.rightOption() + 1 + p.Dice%(len(q.Options)-1)) % len(q.Options)
		about := "The answer"
		if len(p.Questions) > 1 {
			about += " to question " + strconv.Itoa(i+1)
		}
		return kind.Hint{Topic: "option", Nudge: about + " is not " + letter(wrong) + ". That is the only hint I have."}, nil
	}
	return kind.Hint{}, say.OldRefuse("I have no hints for this kind of puzzle, so that cost nothing.")
}

func (p *puzzle) Explain() kind.Explanation {
	var answers []string
	for _, q := range p.Questions {
		answer := q.Answer
		if q.hasOptions() {
			answer += ": " + q.Options[q.rightOption()]
		}
		answers = append(answers, strings.TrimRight(answer, ".。"))
	}
	lead := "The answer was "
	if len(answers) > 1 {
		lead = "The answers were "
	}
	answer := lead + say.Tidy(strings.Join(answers, between), maxAnswer) + "."
	return kind.Explanation{Answer: answer, Card: kind.Card{
		Alt:  "The village at dawn. " + answer,
		Draw: func(title string) ([]byte, error) { return p.card(title, [][]string{{answer}}).Solution() },
	}}
}
