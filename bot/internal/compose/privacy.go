package compose

import (
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Privacy says whether a player is hidden, and offers the opposite.
func Privacy(player storage.Player) view.View {
	state, change := say.Line("*Your name can appear* on leaderboards and in recaps."), chat.CommandButton("Hide my name", chat.Privacy, chat.Hidden)
	if player.Hidden {
		state, change = say.Line("*You are hidden* from leaderboards and recaps. Your points and streak still count."), chat.CommandButton("Show my name", chat.Privacy, chat.Shown)
	}
	if player.Excluded {
		state = say.Line("*An admin has taken you off* leaderboards and recaps, and only an admin can put you back. Your choice here applies once they do.")
	}
	return view.View{
		Lines:   say.Lines(state, say.Line("I store your id, your name, your marks, hints and guesses, and any reminder. `/werewolf forget` erases them.")),
		Buttons: [][]view.Button{{change, chat.CommandButton("Erase my data", chat.Forget, "")}},
	}
}

func privacyButton() view.Button { return chat.CommandButton("Privacy", chat.Privacy, "") }

// Forget reports what followed from a player's answer, or asks if they have given none. kept
// is what the erasure left of the player.
func Forget(answer string, kept storage.Player) view.View {
	switch answer {
	case chat.Yes:
		erased := message(say.Line("*Erased.* Your games, points and streak here are gone. Messages already in the chat stay as they are."))
		if kept.Excluded {
			erased.Lines = append(erased.Lines, say.Text("I have kept your id, since an admin has taken you off the leaderboard."))
		} else if kept.Hidden {
			erased.Lines = append(erased.Lines, say.Line("You are still hidden, and I have kept your id for that. To erase it too, type `/werewolf privacy show`, then `/werewolf forget`."))
			erased.Buttons = [][]view.Button{{privacyButton()}}
		}
		return erased
	case chat.No:
		return message(say.Text("Nothing was erased."))
	}
	return view.View{
		Lines: say.Lines(say.Line("*Erase your data here?* Your games, points and streak in this community will be gone for good.")),
		Buttons: [][]view.Button{{
			chat.Toned(view.Danger, chat.CommandButton("Yes, erase it", chat.Forget, chat.Yes)),
			chat.CommandButton("No, keep it", chat.Forget, chat.No),
		}},
	}
}

// Exclusion tells an admin whether a player is now off the leaderboard.
func Exclusion(player storage.Player) view.View {
	name := play.NameOrID(player)
	switch {
	case player.Excluded:
		return message(
			say.Line("{player} is *off the leaderboard* and recaps. They can still play, and keep their points.", say.User("player", name)),
			say.Line("To put them back, give the same command with `action:restore`."),
		)
	case player.Hidden:
		return message(say.Line("{player} *may be on the leaderboard* again, but has chosen to stay hidden.", say.User("player", name)))
	}
	return message(say.Line("{player} is *back on the leaderboard*, with all their points.", say.User("player", name)))
}

func message(lines ...view.Line) view.View { return view.View{Lines: say.Lines(lines...)} }
