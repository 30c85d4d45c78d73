package compose

import (
	"werewolf/bot/internal/button"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

// Privacy says whether a player is hidden, and offers the opposite.
func Privacy(hidden bool) view.View {
	state, change := say.Line("*Your name can appear* on leaderboards and in recaps."), button.ForCommand("Hide my name", button.Privacy, button.Hide)
	if hidden {
		state, change = say.Line("*You are hidden* from leaderboards and recaps. Your points and streak still count."), button.ForCommand("Show my name", button.Privacy, button.Show)
	}
	return view.View{
		Lines:   say.Lines(state, say.Line("I store your id, your name, and your marks, hints and guesses. `/werewolf forget` erases them.")),
		Buttons: [][]view.Button{{change}},
	}
}

// Forget reports what followed from a player's answer, or asks if they have given none.
func Forget(answer string) view.View {
	switch answer {
	case button.Yes:
		return message(say.Line("*Erased.* Your games, points and streak here are gone. Messages already in the chat stay as they are."))
	case button.No:
		return message(say.Text("Nothing was erased."))
	}
	return view.View{
		Lines: say.Lines(say.Line("*Erase your data here?* Your games, points and streak in this community will be gone for good.")),
		Buttons: [][]view.Button{{
			button.Toned(view.Danger, button.ForCommand("Yes, erase it", button.Forget, button.Yes)),
			button.ForCommand("No, keep it", button.Forget, button.No),
		}},
	}
}

func message(lines ...view.Line) view.View { return view.View{Lines: say.Lines(lines...)} }
