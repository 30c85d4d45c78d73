package compose

import (
	"strconv"

	"werewolf/bot/internal/button"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

// Question shows a question that is stored under this id. Each choice has a row, since labels are long.
func Question(question *chat.Question, id string) view.View {
	var rows [][]view.Button
	for i, choice := range question.Choices {
		b := button.ForCommand(say.Tidy(choice.Label, view.MaxLabel), button.Choose, id+":"+strconv.Itoa(i))
		rows = append(rows, []view.Button{button.Toned(view.Primary, b)})
	}
	rows = append(rows, []view.Button{button.ForCommand("Cancel", button.Choose, id+":"+button.No)})
	return view.View{Lines: question.Lines, Buttons: rows}
}

// Cancelled replaces a question that the player turned down.
func Cancelled() view.View {
	return view.View{Lines: say.Lines(say.Text("Cancelled. Nothing has changed."))}
}

// StaleQuestion refuses a tap on a question that has been answered or replaced, or is too old.
func StaleQuestion() error {
	return say.Refuse("That question is no longer open, so this tap changed nothing. Type the command again if you still need it.")
}
