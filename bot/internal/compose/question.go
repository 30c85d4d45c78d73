package compose

import (
	"strconv"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
)

const maxReading = 350

// Question shows a question that is stored under this id. Each choice has a row, since labels are long.
func Question(question *chat.Question, id string) view.View {
	var rows [][]view.Button
	for i, choice := range question.Choices {
		b := chat.CommandButton(say.Tidy(choice.Label, view.MaxLabel), chat.Choose, id+":"+strconv.Itoa(i))
		rows = append(rows, []view.Button{chat.Toned(view.Primary, b)})
	}
	rows = append(rows, []view.Button{chat.CommandButton("Cancel", chat.Choose, id+":"+chat.No)})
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

// AskGuess asks which puzzle a guess is for, and whether it was read rightly. There is a reading for each puzzle.
func AskGuess(c *chat.Call, targets play.Targets, readings []kind.Reading) *chat.Question {
	question := askWhich(c, targets, say.Line("*Is that for {title}?*", targets.Puzzles[0].Title()), c.Options,
		func(title say.Value) string {
			return say.Plain("Try it on {title}", title)
		})
	if targets.Sure {
		question.Lines = say.Lines(say.Line("*Did I read that right?* · {title}", targets.Puzzles[0].Title()))
		question.Choices[0].Label = "Yes, try that"
	}
	for i, p := range targets.Puzzles {
		if readings[i].Sure() {
			continue
		}
		if len(readings) > 1 {
			question.Lines = append(question.Lines, say.Line("*On {title}:*", p.Title()))
		}
		question.Lines = append(question.Lines,
			view.Line{{Style: view.UserText, Text: say.Tidy(readings[i].Doubt, maxReading)}},
			append(say.Text("My best reading: "), view.Line{
				{Style: view.UserText, Text: say.Tidy(p.Judge(readings[i].Guess).Echo, maxReading)},
			}...))
	}
	question.Lines = append(question.Lines, say.Text("It has cost you nothing so far."))
	return question
}

// NothingToClear refuses "clear" on a puzzle that is answered all at once.
func NothingToClear(p puzzles.Puzzle) error {
	if p.Present().GuessNoun == kind.Accusation {
		return say.Refuse("`/werewolf clear` is for an inquest. Here, name all the werewolves at once with `/werewolf accuse`.")
	}
	return say.Refuse("`/werewolf clear` is for an inquest. Here, use `/werewolf answer`.")
}

// AskHint asks which puzzle a hint is for.
func AskHint(c *chat.Call, targets play.Targets) *chat.Question {
	question := askWhich(c, targets, say.Line("*Do you want a hint on {title}?*", targets.Puzzles[0].Title()), c.Options,
		func(title say.Value) string {
			return say.Plain("Hint on {title}", title)
		})
	question.Lines = append(question.Lines, say.Text("On a daily, hints cost points."))
	return question
}

// AskGiveUp asks which puzzle to give up on. A choice needs no further confirmation.
func AskGiveUp(c *chat.Call, targets play.Targets) *chat.Question {
	confirmed := chat.Arguments{{Name: "confirm", Value: chat.Yes}}
	question := askWhich(c, targets, say.Line("*Give up on {title}?*", targets.Puzzles[0].Title()), confirmed,
		func(title say.Value) string {
			return say.Plain("Give up on {title}", title)
		})
	question.Lines = append(question.Lines, say.Text("You will see the answer. Giving up on the daily scores nothing and ends your streak."))
	return question
}

// askWhich offers each puzzle with these options. ifOne is the heading when there is only one.
func askWhich(
	c *chat.Call, targets play.Targets, ifOne view.Line, options chat.Arguments, label func(title say.Value) string,
) *chat.Question {
	question := &chat.Question{Lines: say.Lines(say.Line("*Which puzzle do you mean?*"))}
	if len(targets.Puzzles) == 1 {
		question.Lines[0] = ifOne
	}
	if targets.Finished.Series != "" {
		question.Lines = append(question.Lines, say.Line("You have already finished {title}.", say.Word("title", puzzles.Title(targets.Finished))))
	}
	closed, inGrace := play.DailyInGrace(c.Community, c.Now)
	for _, p := range targets.Puzzles {
		if inGrace && p.ID() == closed {
			question.Lines = append(question.Lines, say.Line("{title} has just closed. If you had begun it, you have a few more minutes to score.", p.Title()))
		} else if schedule.IsClosed(c.Community, p.ID()) {
			question.Lines = append(question.Lines, say.Line("{title} has closed, so it earns no points.", p.Title()))
		}
		question.Choices = append(question.Choices, chat.Choice{Label: label(p.Title()), Options: options, Puzzle: p.ID()})
	}
	return question
}
