package compose

import (
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/lesson"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

func scoring() string {
	return say.Plain("Only you see your board and your guesses. A daily is worth 10 points, less 3 for each wrong guess. A hint that nudges you costs 1, and one that tells you a step costs 4. After your first three dailies, checks cost {price}, and without them so does a hint that finds a wrong mark. A daily stays open until the next one.",
		say.Number("price", fullChecksPrice()))
}

// Help gives the rules and the usual commands, on one screen of a phone.
func Help() view.View {
	return view.View{
		Lines: say.Paragraphs(
			say.Lines(
				say.Line("*How to play*"),
				say.Text("Humans always tell the truth."),
				say.Text("A werewolf lies at least once."),
				say.Text("Find every werewolf, in 3 tries."),
			),
			say.Lines(
				say.Line("`/werewolf today` · the daily"),
				say.Line("`/werewolf accuse Alice Bob`"),
				say.Line("`/werewolf hint` · a nudge"),
				say.Line("`/werewolf new` · practice"),
				say.Line("`/werewolf new together` · as a group"),
				say.Line("`/werewolf stats` · your streak"),
				say.Line("`/werewolf setup` · for admins"),
			),
		),
		Buttons: [][]view.Button{{
			chat.Toned(view.Primary, lessonButton(chat.Ref{}, lesson.Basics)), chat.CommandButton("All commands", chat.Commands, ""),
			privacyButton(), togetherButton("Solve one together", chat.Ref{}),
		}},
	}
}

// Commands lists every command.
func Commands(commands command.Table) view.View {
	players, admins := say.Lines(say.Line("*Commands*")), say.Lines(say.Line("*For admins*"))
	for _, c := range commands {
		if c.Scope == command.Admin {
			admins = append(admins, c.Line())
		} else {
			players = append(players, c.Line())
		}
	}
	return view.View{Lines: say.Paragraphs(players, admins, say.Lines(say.Text(scoring())))}
}

// Rules teaches a puzzle's kind.
func Rules(p puzzles.Puzzle) view.View {
	if p.IsShared() {
		return caseRules(p)
	}
	paragraphs := [][]view.Line{{say.Line("*How to play*")}}
	for _, rule := range p.Present().HowTo {
		paragraphs = append(paragraphs, say.Lines(say.Instruction(say.Text(rule))))
	}
	paragraphs = append(paragraphs, say.Lines(say.Line("{scoring} `/werewolf help` lists the commands.", say.Word("scoring", scoring()))))
	buttons := []view.Button{playButton(p)}
	if lesson.Teaches(p) {
		paragraphs = slices.Insert(paragraphs, 1, say.Lines(say.Line("Tap *Lesson* to learn by doing: a few tiny puzzles, in a minute.")))
		buttons = append(buttons, lessonButton(p.Ref(), lesson.Basics))
	}
	if p.Present().Street {
		buttons = append(buttons, lessonButton(p.Ref(), lesson.Street))
	}
	return view.View{Lines: say.Paragraphs(paragraphs...), Buttons: [][]view.Button{append(buttons, privacyButton())}}
}

// Lesson is a page of the lesson, which leads back to the puzzle that the player came from, if any.
func Lesson(page lesson.Page, from chat.Ref, wide bool) view.View {
	leave := func(label string) view.Button {
		if from.ID.Series == "" {
			return chat.CommandButton(label, chat.Resume, "")
		}
		return chat.PuzzleButton(label, chat.Board, from, "")
	}
	if page.Finished {
		label := "Play"
		if from.ID.Series != "" {
			label = say.Plain("Play {title}", say.Word("title", puzzles.Title(from.ID)))
		}
		buttons := []view.Button{chat.Toned(view.Primary, leave(label))}
		if page.Street {
			solved := say.Line("🎉 *Solved!* Every street works like that, and its board explains any other words that its clues use.")
			return view.View{Lines: say.Lines(solved), Buttons: [][]view.Button{buttons}, Board: true}
		}
		return view.View{
			Lines: say.Lines(
				say.Line("🎉 *Solved! That is the whole game.*"),
				say.Line("Marks are free, so try things out: *Clear* starts again. If you are stuck, tap *Hint*."),
				say.Line("The ticks and crosses are *checks*. They are free in practice and in your first three dailies, and then cost {price} points.",
					say.Number("price", fullChecksPrice())),
				say.Line("On a *street*, the clues say where the werewolves live. Tap *Street lesson* to try a tiny one."),
			),
			Buttons: [][]view.Button{append(buttons, lessonButton(from, lesson.Street))},
			Board:   true,
		}
	}
	to := func(label, position string) view.Button { return chat.PuzzleButton(label, chat.Lesson, from, position) }
	title := say.Line("*Lesson {number} of {count}* · {topic}",
		say.Number("number", page.Number), say.Number("count", lesson.Count), say.Word("topic", page.Topic))
	if page.Street {
		title = say.Line("*Street lesson* · {topic}", say.Word("topic", page.Topic))
	}
	ids := buttonIDs{}
	keys := ids.keyRows(page.Board.Keys, func(label, move string) view.Button { return to(label, page.Position+move) })
	text := ids.link(page.Board.Lines(kind.Detail{Checks: true, Wide: wide}))
	return view.View{
		Lines: say.Paragraphs(append(say.Lines(title), text...), page.Coaching),
		Buttons: append(keys, []view.Button{
			chat.Toned(view.Primary, to(page.Board.Submit, page.Submit)), leave("Skip the lesson"),
		}),
		Board:   true,
		KeyRows: len(page.Board.Keys),
	}
}

func lessonButton(from chat.Ref, part lesson.Start) view.Button {
	label := "Lesson"
	if part == lesson.Street {
		label = "Street lesson"
	}
	return chat.PuzzleButton(label, chat.Lesson, from, string(part))
}
