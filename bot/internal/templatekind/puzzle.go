package templatekind

import (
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
	// answerSeparator separates the answers to several questions, as typed and as stored.
	answerSeparator = "; "
)

type puzzle struct {
	body
	paragraphs [][]string
}

func newPuzzle(stored body) (kind.Puzzle, error) {
	if len(stored.Questions) == 0 || slices.ContainsFunc(stored.Questions, func(q question) bool { return !q.isTypable() }) {
		return nil, say.Refuse("`{name}` puzzles have no answer that could be typed. Tell whoever runs me.", say.Word("name", stored.Template))
	}
	p := &puzzle{body: stored}
	var paragraph []string
	for line := range strings.Lines(stored.Text + "\n\n") {
		if line := say.Tidy(line, len(line)); line != "" {
			paragraph = append(paragraph, line)
		} else if len(paragraph) > 0 {
			p.paragraphs, paragraph = append(p.paragraphs, paragraph), nil
		}
	}
	if len(p.paragraphs) == 0 {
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
		return say.Line("Type `/werewolf answer` and your {count} answers, with semicolons between them, or tap *Answer*. You have one try.", count)
	case several:
		return say.Line("Type `/werewolf answer` and your {count} answers, with semicolons between them, or tap *Answer*.", count)
	case p.tries() == 1:
		return say.Line("Type `/werewolf answer` and a letter, or tap *Answer*. You have one try.")
	}
	return say.Line("Type `/werewolf answer` and your answer, or tap *Answer*.")
}

func (p *puzzle) field() string {
	switch {
	case len(p.keys("")) > 0:
		return ""
	case len(p.Questions) > 1:
		return say.Plain("Your {count} answers, with semicolons between", say.Number("count", len(p.Questions)))
	}
	return "Your answer"
}

func (p *puzzle) example() string {
	var shapes []string
	for _, q := range p.Questions {
		switch {
		case q.hasOptions():
			shapes = append(shapes, "A")
		case q.isNumber():
			shapes = append(shapes, "42")
		case q.names() == nil:
			shapes = append(shapes, "First, Next, …")
		default:
			shapes = append(shapes, "Name, Name, …")
		}
	}
	return say.Plain("Like this: {example}", say.Word("example", strings.Join(shapes, "; ")))
}

func (p *puzzle) Present() kind.Presentation {
	return kind.Presentation{
		Label: p.Template, Lines: p.lines(), Prompt: p.prompt(), Field: p.field(), Example: p.example(),
		HowTo: []string{
			"All that you need is in the puzzle's own text, and a solver has checked the answer.",
			say.Plain("Case and spacing don't matter. Nor does the order of a list of names, unless the question asks for an order. You have {tries} {tries|try|tries}.", say.Number("tries", p.tries())),
		},
		GuessNoun: kind.Answer, Tries: p.tries(),
		Card: kind.Card{
			Alt:  "A village by moonlight, above the text of the message.",
			Draw: func(title string) ([]byte, error) { return p.card(title, p.paragraphs).Puzzle() },
		},
	}
}

func (p *puzzle) card(title string, paragraphs [][]string) card.Notice {
	return card.Notice{Header: card.Header{Title: title, Label: p.Template, Place: "Werewolf", Seed: p.PictureSeed}, Paragraphs: paragraphs}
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
	for i, part := range strings.Split(guess, answerSeparator) {
		if !p.Questions[i].accepts(part) {
			wrong = append(wrong, strconv.Itoa(i+1))
		}
	}
	verdict := kind.Verdict{Right: len(wrong) == 0, Echo: say.Plain("You answered {guess}.", say.Word("guess", say.Tidy(guess, maxEcho)))}
	if len(p.Questions) > 1 && len(wrong) > 0 {
		verdict.Objection = say.Plain("Look again at question {numbers}.", say.Word("numbers", say.List(wrong, "and")))
	}
	return verdict
}

// Hint rules out one wrong option, picked so that it says nothing of the others. That tells part
// of the answer, so it is a step.
func (p *puzzle) Hint(marks, _ string) (kind.Hint, error) {
	for i, q := range p.Questions {
		if len(q.Options) <= 2 {
			continue
		}
		wrong := say.Word("wrong", letter((q.rightOption()+1+p.HintSeed%(len(q.Options)-1))%len(q.Options)))
		step := say.Plain("The answer is not {wrong}. That is the only hint I have.", wrong)
		if len(p.Questions) > 1 {
			step = say.Plain("The answer to question {number} is not {wrong}. That is the only hint I have.", say.Number("number", i+1), wrong)
		}
		return kind.Hint{Topic: "option", Step: say.Prose{step}, Marks: marks}, nil
	}
	return kind.Hint{}, say.Refuse("I have no hints for this kind of puzzle, so that cost nothing.")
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
	answer := say.Plain("The {count|answer was|answers were} {answers}.",
		say.Number("count", len(answers)), say.Word("answers", say.Tidy(strings.Join(answers, answerSeparator), maxAnswer)))
	return kind.Explanation{Answer: answer, Card: kind.Card{
		Alt:  say.Plain("The village at dawn. {answer}", say.Word("answer", answer)),
		Draw: func(title string) ([]byte, error) { return p.card(title, [][]string{{answer}}).Solution() },
	}}
}

// Marks hold a letter for each question, or a dot. A move is a letter and a question's index.
const unanswered = '.'

func (p *puzzle) unpack(marks string) []byte {
	if len(marks) != len(p.Questions) {
		marks = strings.Repeat(string(unanswered), len(p.Questions))
	}
	return []byte(marks)
}

// keys is empty unless buttons can answer every question.
func (p *puzzle) keys(marks string) [][]kind.Key {
	var rows [][]kind.Key
	for i, chosen := range p.unpack(marks) {
		var keys []kind.Key
		for option := range p.Questions[i].Options {
			key := kind.Key{Move: letter(option) + strconv.Itoa(i), Label: letter(option)}
			if len(p.Questions) > 1 {
				key.Label = strconv.Itoa(i+1) + key.Label
			}
			if string(chosen) == letter(option) {
				key.Label, key.Tone = key.Label+" (chosen)", view.Primary
			}
			keys = append(keys, key)
		}
		rows = slices.AppendSeq(rows, slices.Chunk(keys, view.MaxButtonsPerRow))
		if len(keys) == 0 || len(rows) >= view.MaxRows {
			return nil
		}
	}
	return rows
}

func (p *puzzle) Board(marks string) kind.Board {
	keys := p.keys(marks)
	if len(keys) == 0 {
		return kind.Board{Lines: kind.Fixed(say.Paragraphs(p.lines(), say.Lines(p.prompt())))}
	}
	prompt := say.Line("Choose a letter, then tap Answer.")
	return kind.Board{Lines: kind.Fixed(say.Paragraphs(p.lines(), say.Lines(prompt))), Keys: keys, Submit: "Answer"}
}

func (p *puzzle) Mark(marks, move string) string {
	if !slices.ContainsFunc(slices.Concat(p.keys("")...), func(key kind.Key) bool { return key.Move == move }) {
		return marks
	}
	marked := p.unpack(marks)
	i, _ := strconv.Atoi(move[1:]) // the move is a key's, so it parses
	marked[i] = move[0]
	return string(marked)
}

func (p *puzzle) Guess(marks string) (string, error) {
	marked := p.unpack(marks)
	if slices.Contains(marked, unanswered) {
		return "", say.Refuse("Choose a letter for each question first.")
	}
	return strings.Join(strings.Split(string(marked), ""), answerSeparator), nil
}
