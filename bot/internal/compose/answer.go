package compose

import (
	"werewolf/bot/internal/button"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

// AnswerField names the box of an AnswerForm.
const AnswerField = "text"

// formButtons is empty for a puzzle whose board has keys to answer with. Origin is button.OnBoard or empty.
func formButtons(p puzzles.Puzzle, origin string) []view.Button {
	if p.Present().Field == "" {
		return nil
	}
	return []view.Button{button.Toned(view.Primary, button.OnPuzzle("Answer", button.Form, p.Ref(), origin))}
}

// AnswerForm asks for the answer to an open question.
func AnswerForm(p puzzles.Puzzle, origin string) view.View {
	v := message(say.Line("Type `/werewolf answer` and your answer to {title}.", p.Title()))
	v.Form = &view.Form{
		ID: button.OnPuzzle("", button.Answer, p.Ref(), origin).ID, Title: say.Tidy(puzzles.Title(p.ID()), view.MaxFormTitle), Submit: "Answer",
		Fields: []view.Field{{Name: AnswerField, Label: p.Present().Field, Required: true}},
	}
	return v
}

// AnswerAgain is the refusal of a form's answer, with a button for another go.
func AnswerAgain(p puzzles.Puzzle, refusal *say.Refusal) error {
	return &say.Refusal{View: view.View{Lines: refusal.View.Lines, Buttons: [][]view.Button{formButtons(p, "")}}}
}
