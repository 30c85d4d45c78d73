package bot

import (
	"context"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

func (b *Bot) help(context.Context, *call) (Reply, error) {
	players, admins := say.Lines(say.Line("*Commands*")), say.Lines(say.Line("*For admins*"))
	for _, command := range b.commands {
		line := say.Line("`/werewolf {}` {}", command.Name, command.Summary)
		if command.Admin {
			admins = append(admins, line)
		} else {
			players = append(players, line)
		}
	}
	return Reply{View: view.View{Lines: say.Paragraphs(howToPlay(), players, admins)}}, nil
}

func howToPlay() []view.Line {
	return say.Lines(
		say.Line("*How to play*"),
		say.Text("Each villager is a human or a werewolf. Humans always tell the truth. A werewolf says at least one false thing. Only one answer fits, and you never need to guess."),
		say.Text("To start, suppose that somebody is human, and follow what they say. If that leads to a contradiction, they are a werewolf."),
		say.Line("Then name all the werewolves, like `/werewolf accuse Alice Bob`. You have 3 accusations, and nobody else sees them."),
	)
}
