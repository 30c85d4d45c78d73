package bot

import (
	"context"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

const scoring = "Only you see your board and your guesses. A daily is worth 10 points, less 3 for each wrong guess and 1 for each hint, and stays open until the next one."

func (b *Bot) help(context.Context, *call) (Reply, error) {
	intro := say.Lines(
		say.OldLine("*How to play*"),
		say.OldLine("Humans always tell the truth. A werewolf says at least one false thing. Work out who is who, then name all the werewolves, like `/werewolf accuse Alice Bob`. You have 3 accusations."),
		say.Text(scoring),
	)
	players, admins := say.Lines(say.OldLine("*Commands*")), say.Lines(say.OldLine("*For admins*"))
	for _, command := range b.commands {
		line := say.OldLine("`/werewolf {}` · {}", command.Name, command.Summary)
		if command.Admin {
			admins = append(admins, line)
		} else {
			players = append(players, line)
		}
	}
	return Reply{View: view.View{Lines: say.Paragraphs(intro, players, admins)}}, nil
}

// rules teaches the kind of puzzle whose button was tapped.
func (b *Bot) rules(_ context.Context, _ *call, p puzzle, _ string) (Reply, error) {
	paragraphs := [][]view.Line{{say.OldLine("*How to play*")}}
	for _, lesson := range p.Present().HowTo {
		paragraphs = append(paragraphs, say.Lines(say.Text(lesson)))
	}
	paragraphs = append(paragraphs, say.Lines(say.OldLine("{} `/werewolf help` lists the commands.", scoring)))
	return Reply{View: view.View{Lines: say.Paragraphs(paragraphs...), Buttons: [][]view.Button{playButtons(p)[:1]}}}, nil
}
