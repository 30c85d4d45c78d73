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
	state, change := say.Line("*Your name can appear* on leaderboards, in recaps and among a daily's solvers."), chat.CommandButton("Hide my name", chat.Privacy, chat.Hidden)
	if player.Hidden {
		state, change = say.Line("*You are hidden* from leaderboards, recaps and the solvers of today's post and later ones. Your points and streak still count."), chat.CommandButton("Show my name", chat.Privacy, chat.Shown)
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

// AskForget asks before a player's data in the call's community is erased.
func AskForget(c *chat.Call) *chat.Question {
	return &chat.Question{
		Lines:   say.Lines(say.Line("*Erase your data in {where}?* Your games, points, streak and any reminder there will be gone for good.", where(c.Where))),
		Choices: []chat.Choice{{Options: confirmed()}}, Final: true, Show: c.InPlaceIfClicked(),
		Buttons: []view.Button{
			chat.Toned(view.Danger, chat.CommandButton("Yes, erase it", chat.Forget, chat.Yes)),
			chat.CommandButton("No, keep it", chat.Forget, chat.No),
		},
	}
}

// NotErased answers a player who keeps their data.
func NotErased() view.View { return message(say.Text("Nothing was erased.")) }

// Erased confirms an erasure. kept is what it left of the player.
func Erased(c *chat.Call, kept storage.Player) view.View {
	erased := message(say.Line("*Erased.* Your games, points and streak in {where} are gone. Messages already in the chat stay as they are.", where(c.Where)))
	if !play.HasRecord(c.Self) {
		erased = message(say.Line("I have no games of yours in {where}. To erase another community's, type this in one of its channels.", where(c.Where)))
	}
	if kept.Excluded {
		erased.Lines = append(erased.Lines, say.Text("I have kept your id, since an admin has taken you off the leaderboard."))
	} else if kept.Hidden {
		erased.Lines = append(erased.Lines, say.Line("You are still hidden, and I have kept your id for that. To erase it too, type `/werewolf privacy show`, then `/werewolf forget`."))
		erased.Buttons = [][]view.Button{{privacyButton()}}
	}
	return erased
}

// Excluded lists the players who are off the leaderboard.
func Excluded(players []storage.Player) view.View {
	const most = 50
	if len(players) == 0 {
		return message(say.Line("*Nobody is off the leaderboard.* Name or mention a player after `/werewolf exclude` to take them off."))
	}
	lines := say.Lines(say.Line("*Off the leaderboard* · {count} {count|player|players}", say.Number("count", len(players))))
	for _, player := range players[:min(len(players), most)] {
		lines = append(lines, say.Line("{player}", say.User("player", play.NameOrID(player))))
	}
	return message(append(lines, say.Line("To put one back, give their name and `action:restore`."))...)
}

// Exclusion tells an admin whether a player is now off the leaderboard.
func Exclusion(player storage.Player, wasExcluded bool) view.View {
	name := play.NameOrID(player)
	switch {
	case player.Excluded:
		return message(
			say.Line("{player} is *off the leaderboard* and recaps. They can still play, and keep their points.", say.User("player", name)),
			say.Line("To put them back, give the same command with `action:restore`."),
		)
	case !wasExcluded:
		return message(say.Line("{player} was not excluded, so nothing has changed.", say.User("player", name)))
	case player.Hidden:
		return message(say.Line("{player} *may be on the leaderboard* again, but has chosen to stay hidden.", say.User("player", name)))
	}
	return message(say.Line("{player} is *back on the leaderboard*, with all their points.", say.User("player", name)))
}

func message(lines ...view.Line) view.View { return view.View{Lines: say.Lines(lines...)} }

// AskExclusion asks before a player is taken off the leaderboard or put back, where some words were not understood.
func AskExclusion(p storage.Player, restores bool, unread string, options chat.Arguments) *chat.Question {
	player := say.User("player", play.NameOrID(p))
	if restores {
		return askAboutPlayer(say.Plain("Put {player} back on the leaderboard", player), unread, options)
	}
	return askAboutPlayer(say.Plain("Take {player} off the leaderboard", player), unread, options)
}

// AskAppointment is AskExclusion for a manager.
func AskAppointment(p storage.Player, removes bool, unread string, options chat.Arguments) *chat.Question {
	player := say.User("player", play.NameOrID(p))
	if removes {
		return askAboutPlayer(say.Plain("Remove {player} as a manager", player), unread, options)
	}
	return askAboutPlayer(say.Plain("Make {player} a manager", player), unread, options)
}

func askAboutPlayer(label, unread string, options chat.Arguments) *chat.Question {
	line := say.Line("I'm not sure about “{typed}”, so nothing has changed yet. Is this what you mean?", say.User("typed", unread))
	return &chat.Question{Lines: say.Lines(line), Choices: []chat.Choice{{Label: label, Options: options}}}
}
