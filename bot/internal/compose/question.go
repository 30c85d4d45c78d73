package compose

import (
	"slices"
	"strconv"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Question shows a question as it is stored. Each choice has a row, since labels are long.
func Question(question *chat.Question, stored storage.Question) view.View {
	v := view.View{Lines: question.Lines, Buttons: [][]view.Button{question.Buttons}}
	switch {
	case stored.Input == "":
	case len(question.Choices) == 1:
		v.Lines = append(v.Lines, say.Line("To confirm, you can also type it again, or `/werewolf yes`."))
	default:
		v.Lines = append(v.Lines, say.Line("For the first choice, you can also type it again, or `/werewolf yes`."))
	}
	if question.Buttons != nil {
		return v
	}
	v.Buttons = nil
	for i, choice := range question.Choices {
		b := chat.CommandButton(say.Tidy(choice.Label, view.MaxLabel), chat.Choose, stored.ID+":"+strconv.Itoa(i))
		v.Buttons = append(v.Buttons, []view.Button{chat.Toned(view.Primary, b)})
	}
	v.Buttons = append(v.Buttons, []view.Button{chat.CommandButton("Cancel", chat.Choose, stored.ID+":"+chat.No)})
	return v
}

// Cancelled replaces a question that the player turned down.
func Cancelled() view.View { return message(say.Text("Cancelled. Nothing has changed.")) }

// StaleQuestion refuses a tap on a question that has been answered or replaced, or is too old.
func StaleQuestion() error {
	return say.Refuse("That question is no longer open, so this tap changed nothing. Type the command again if you still need it.")
}

// AskCommunity asks which community a command in a direct message is for. It has no choices yet.
func AskCommunity(c *chat.Call) *chat.Question {
	typed := say.Line("`/werewolf {command}`", say.Word("command", c.Name))
	for _, option := range c.Options {
		typed = slices.Concat(typed, say.Text(" "), say.Quoted(option.Value))
	}
	return &chat.Question{Lines: say.Lines(say.Line("*Which community is that for?*"), typed, say.Text("Nothing has changed yet."))}
}

// AskCommand offers the command that was misspelt.
func AskCommand(text *command.Unknown) *chat.Question {
	label := say.Plain("Yes, {command} {rest}", say.Word("command", text.Near), say.Word("rest", text.Rest))
	return &chat.Question{
		Lines:   text.View.Lines,
		Choices: []chat.Choice{{Label: label, Command: text.Near, Options: text.Options, AsTyped: true}},
	}
}

// AskGuess repeats a guess, and asks which puzzle it is for or whether it was read rightly. The refused
// puzzles may have been meant too, but cannot read it.
func AskGuess(c *chat.Call, targets play.Targets, guesses []play.Typed, refused []puzzles.Puzzle) *chat.Question {
	first := guesses[0].Puzzle
	question := askAboutGuesses(c, guesses)
	switch {
	case len(guesses) > 1:
	case len(refused) == 0 && !targets.HasReasonToAsk():
		question.Lines[0], question.Choices[0].Label = say.Line("*Did I read that right?* · {title}", first.Title()), "Yes, try that"
	default:
		question.Lines[0] = say.Line("*Is that for {title}?*", first.Title())
	}
	for _, p := range refused {
		question.Lines = append(question.Lines, say.Line("I can't read it as a move on {title}.", p.Title()))
	}
	question.Lines = slices.Concat(question.Lines, reasonLines(targets), say.Lines(say.Text("It has cost you nothing so far.")))
	return question
}

// AskLastAnswer asks about a guess that is the answer to the last daily.
func AskLastAnswer(c *chat.Call, last play.Typed, others []play.Typed) *chat.Question {
	others = slices.DeleteFunc(others, func(g play.Typed) bool { return g.Puzzle.ID() == last.Puzzle.ID() })
	at, visits := 0, c.Self.Visits
	if len(others) > 0 && len(visits) > 0 && visits[len(visits)-1].Puzzle == others[0].Puzzle.ID() {
		at = 1 // the one that the player is on stays the first choice
	}
	question := askAboutGuesses(c, slices.Insert(others[:min(len(others), chat.MaxChoices-1)], at, last))
	question.Lines = append(question.Lines, say.Line("That would solve {title}. It has cost you nothing so far.", last.Puzzle.Title()))
	return question
}

func askAboutGuesses(c *chat.Call, guesses []play.Typed) *chat.Question {
	var offered []puzzles.Puzzle
	var readings []view.Line
	for _, g := range guesses {
		offered = append(offered, g.Puzzle)
		reading := say.Phrase("reading", say.Quoted(g.Puzzle.Judge(g.Guess).Echo))
		line := say.Line("{reading}", reading)
		if !g.Sure() {
			line = say.Line("{doubt} My best reading: {reading}", say.Phrase("doubt", say.Quoted(g.Doubt)), reading)
		}
		readings = append(readings, line)
	}
	differ := slices.ContainsFunc(readings, func(line view.Line) bool { return line.Text() != readings[0].Text() })
	for i, p := range offered {
		if differ {
			readings[i] = say.Line("*On {title}:* {reading}", p.Title(), say.Phrase("reading", readings[i]))
		}
	}
	if !differ {
		readings = readings[:1]
	}
	question := askWhich(c, offered, c.Options, func(title say.Value) string { return say.Plain("Try it on {title}", title) })
	question.Lines = slices.Insert(question.Lines, 1, readings...)
	return question
}

// NotYetSeen refuses a move on a daily that nobody can have read.
func NotYetSeen(p puzzles.Puzzle) error {
	refusal := say.Refuse("I have only just made {title}, so that cost you nothing. Tap *Play* to read it.", p.Title())
	refusal.View.Buttons = [][]view.Button{playButtons(p)}
	return refusal
}

// NothingToClear refuses "clear" on a puzzle that is answered all at once.
func NothingToClear(p puzzles.Puzzle) error {
	if p.Present().GuessNoun == kind.Accusation {
		return say.Refuse("`/werewolf clear` is for an inquest. Here, name all the werewolves at once with `/werewolf accuse`.")
	}
	return say.Refuse("`/werewolf clear` is for an inquest. Here, use `/werewolf answer`.")
}

// AskHint asks which puzzle a hint is for. Any other choices come first.
func AskHint(c *chat.Call, targets play.Targets, others []chat.Choice) *chat.Question {
	offered := targets.Puzzles[:min(len(targets.Puzzles), chat.MaxChoices-len(others))]
	question := askWhich(c, offered, c.Options, func(title say.Value) string { return say.Plain("Hint on {title}", title) })
	question.Choices = append(others, question.Choices...)
	question.Lines[0] = say.Line("*Which puzzle do you want a hint on?*")
	if len(question.Choices) == 1 {
		question.Lines[0] = say.Line("*Do you want a hint on {title}?*", offered[0].Title())
	}
	question.Lines = slices.Concat(question.Lines, reasonLines(targets), say.Lines(say.Text("On a daily, hints cost points.")))
	return question
}

// AskGiveUp asks which puzzle to give up on. A choice needs no further confirmation.
func AskGiveUp(c *chat.Call, targets play.Targets) *chat.Question {
	question := askWhich(c, targets.Puzzles, confirmed(), func(title say.Value) string { return say.Plain("Give up on {title}", title) })
	question.Lines[0] = say.Line("*Which puzzle do you give up on?*")
	if len(question.Choices) == 1 {
		question.Lines[0] = say.Line("*Give up on {title}?*", targets.Puzzles[0].Title())
	}
	cost := say.Text("You will see the answer. Giving up on the daily scores nothing and ends your streak.")
	question.Lines = slices.Concat(question.Lines, reasonLines(targets), say.Lines(cost))
	if at := slices.IndexFunc(targets.Puzzles, puzzles.Puzzle.IsShared); at >= 0 {
		question.Lines = append(question.Lines,
			say.Line("{title} is shared: there it ends only your own part, and you see no answer until the case closes.", targets.Puzzles[at].Title()))
	}
	return question
}

func confirmed() chat.Arguments { return chat.Arguments{{Name: "confirm", Value: chat.Yes}} }

// askWhich offers each puzzle with these options. Its first line is the heading.
func askWhich(c *chat.Call, offered []puzzles.Puzzle, options chat.Arguments, label func(title say.Value) string) *chat.Question {
	question := &chat.Question{Lines: say.Lines(say.Line("*Which puzzle do you mean?*"))}
	closed, inGrace := play.DailyInGrace(c.Community, c.Typed())
	for _, p := range offered {
		switch {
		case !schedule.IsClosed(c.Community, p.ID()):
		case inGrace && p.ID() == closed:
			question.Lines = append(question.Lines, say.Line("{title} has just closed. If you had opened it, this still counts.", p.Title()))
		default:
			question.Lines = append(question.Lines, say.Line("{title} has closed, so it earns no points.", p.Title()))
		}
		question.Choices = append(question.Choices, chat.Choice{Label: label(p.Title()), Options: options, Puzzle: p.ID()})
	}
	return question
}

// reasonLines say why a question is asked, where the choices alone do not.
func reasonLines(targets play.Targets) (lines []view.Line) {
	if targets.Finished.Series != "" {
		lines = append(lines, say.Line("You have already finished {title}.", say.Word("title", puzzles.Title(targets.Finished))))
	}
	if targets.InLesson {
		lines = append(lines, say.Text("You are in the middle of the lesson."))
	}
	if targets.InUnknownThread {
		lines = append(lines, say.Text("I can't tell which puzzle this thread is about."))
	}
	return lines
}

// CommunityName is a community's own name or, for want of it, goes by its first channel. It is empty if neither is known.
func CommunityName(community storage.Community) string {
	if name := say.Tidy(community.Name, say.MaxUserText); name != "" {
		return name
	}
	if at := slices.IndexFunc(community.Subscriptions, func(s storage.Subscription) bool { return s.Name != "" }); at >= 0 {
		return say.Plain("the community of #{channel}", say.Word("channel", say.Tidy(community.Subscriptions[at].Name, say.MaxUserText)))
	}
	return ""
}

// where is the value {where}: the name of the call's community.
func where(name string) say.Value { return say.Phrase("where", say.Quoted(name)) }

// WithCommunity ends a view with the name of the call's community, unless it names it already.
func WithCommunity(v view.View, c *chat.Call) view.View {
	if !slices.Contains(slices.Concat(v.Lines...), say.Quoted(c.Where)[0]) {
		v.Lines = append(slices.Clip(v.Lines), say.Line("📍 In {where}", where(c.Where)))
	}
	return v
}
