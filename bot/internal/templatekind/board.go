package templatekind

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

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
		return kind.Board{Lines: say.Paragraphs(p.lines(), say.Lines(p.prompt()))}
	}
	prompt := say.Line("Choose a letter, then tap Answer.")
	return kind.Board{Lines: say.Paragraphs(p.lines(), say.Lines(prompt)), Keys: keys, Submit: "Answer"}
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
