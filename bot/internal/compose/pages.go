package compose

import (
	"strconv"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// A page leaves room for a heading and an answer.
const (
	pageSize  = view.MaxText - 800
	pageLines = view.MaxLines - 10
)

// prose makes plain lines, but for the first, which becomes the {text} of a message.
func prose(texts []string, first func(text say.Value) view.Line) []view.Line {
	lines := make([]view.Line, len(texts))
	for i, text := range texts {
		if i == 0 {
			lines[i] = first(say.Word("text", text))
		} else {
			lines[i] = say.Text(text)
		}
	}
	return lines
}

// paginate returns one page of the paragraphs, counted from 0, and the buttons that turn it.
func paginate(paragraphs [][]view.Line, page string, verb chat.Verb, puzzle chat.Ref) ([]view.Line, []view.Button) {
	pages := [][]view.Line{nil}
	add := func(lines []view.Line, newParagraph bool) {
		last := &pages[len(pages)-1]
		switch {
		case len(*last) > 0 && (say.Size(*last)+say.Size(lines) >= pageSize || len(*last)+len(lines) >= pageLines):
			pages = append(pages, lines[:len(lines):len(lines)])
		case newParagraph:
			*last = say.Paragraphs(*last, lines)
		default:
			*last = append(*last, lines...)
		}
	}
	for _, paragraph := range paragraphs {
		if say.Size(paragraph) < pageSize && len(paragraph) < pageLines {
			add(paragraph, true)
			continue
		}
		for i := range paragraph {
			add(paragraph[i:i+1], i == 0)
		}
	}
	at, _ := strconv.Atoi(page)
	at = max(0, min(at, len(pages)-1))
	var buttons []view.Button
	if at > 0 {
		buttons = append(buttons, chat.PuzzleButton("Back", verb, puzzle, strconv.Itoa(at-1)))
	}
	if at < len(pages)-1 {
		buttons = append(buttons, chat.PuzzleButton("Read on", verb, puzzle, strconv.Itoa(at+1)))
	}
	return pages[at], buttons
}

// mistakes has a paragraph for each mistake of a finished game, if its puzzle can explain them.
func mistakes(p puzzles.Puzzle, game storage.Play) (paragraphs [][]view.Line) {
	stepwise, ok := p.Puzzle.(kind.Stepwise)
	if !ok {
		return nil
	}
	for _, guess := range game.Guesses {
		if why := stepwise.Mistake(game.Marks, guess.Text); len(why) > 0 {
			paragraphs = append(paragraphs, prose(why.Lines(), func(text say.Value) view.Line {
				return say.Line("*Mistake {number}.* {text}", say.Number("number", len(paragraphs)+1), text)
			}))
		}
	}
	return paragraphs
}

// offerMistakes ends a result. It is empty unless Explain has a mistake to show.
func offerMistakes(p puzzles.Puzzle, game storage.Play) []view.Line {
	count := len(mistakes(p, game))
	if count == 0 {
		return nil
	}
	return say.Lines(say.Line("*Explain* shows why your {count|mistake|mistakes} did not follow.", say.Number("count", count)))
}

// Proof is a page of a puzzle's proof, which follows the mistakes of its reader's finished game.
func Proof(p puzzles.Puzzle, game storage.Play, page string) view.View {
	explanation := p.Explain()
	var steps [][]view.Line
	for i, step := range explanation.Steps {
		steps = append(steps, prose(step.Lines(), func(text say.Value) view.Line {
			return say.Line("*Step {number}.* {text}", say.Number("number", i+1), text)
		}))
	}
	if len(steps) == 0 {
		steps = append(steps, say.Lines(say.Text("A solver found that answer. This kind of puzzle has no written proof.")))
	}
	lines, buttons := paginate(append(mistakes(p, game), steps...), page, chat.ProofPage, p.Ref())
	proof := view.View{Lines: say.Paragraphs(say.Lines(say.Line("*{title}, explained*", p.Title()), say.Text(explanation.Answer)), lines)}
	if len(buttons) > 0 {
		proof.Buttons = [][]view.Button{buttons}
	}
	return proof
}
