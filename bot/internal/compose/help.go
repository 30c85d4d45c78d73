package compose

import (
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

const scoring = "Only you see your board and your guesses. A daily is worth 10 points, less 3 for each wrong guess and 1 for each hint, and stays open until the next one."

// Help gives the rules and lists the commands.
func Help(commands command.Table) view.View {
	intro := say.Lines(
		say.Line("*How to play*"),
		say.Line("Humans always tell the truth. A werewolf says at least one false thing. Work out who is who, then name all the werewolves, like `/werewolf accuse Alice Bob`. You have 3 accusations."),
		say.Text(scoring),
	)
	players, admins := say.Lines(say.Line("*Commands*")), say.Lines(say.Line("*For admins*"))
	for _, c := range commands {
		line := say.Line("`/werewolf {command}` · {summary}", say.Word("command", c.Name), say.Word("summary", c.Summary))
		if c.Admin {
			admins = append(admins, line)
		} else {
			players = append(players, line)
		}
	}
	return view.View{Lines: say.Paragraphs(intro, players, admins)}
}

// Rules teaches a puzzle's kind.
func Rules(p puzzles.Puzzle) view.View {
	paragraphs := [][]view.Line{{say.Line("*How to play*")}}
	for _, lesson := range p.Present().HowTo {
		paragraphs = append(paragraphs, say.Lines(say.Text(lesson)))
	}
	paragraphs = append(paragraphs, say.Lines(say.Line("{scoring} `/werewolf help` lists the commands.", say.Word("scoring", scoring))))
	return view.View{Lines: say.Paragraphs(paragraphs...), Buttons: [][]view.Button{playButtons(p)[:1]}}
}
