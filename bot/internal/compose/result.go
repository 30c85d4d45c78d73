package compose

import (
	"slices"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Result is a finished game. The notes come first.
func Result(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, pictures *PictureCache, notes ...view.Line) view.View {
	explanation, closed := p.Explain(), schedule.IsClosed(turn.Community, p.ID())
	var noPoints view.Line
	switch {
	case !p.IsDaily() || turn.Play.Outcome != storage.Solved || play.IsScored(turn.Play):
	case closed:
		noPoints = say.Text("Just for fun: a daily that has closed earns no points.")
	default:
		noPoints = say.Text("It doesn't score, since you erased an earlier try at it.")
	}
	lines := say.Lines(outcomeLine(p, turn.Play), say.Text(explanation.Answer), say.Text(tally(p, turn.Play)), noPoints,
		nextDailyLine(c.Snapshot, p, turn))
	if id, inGrace := play.DailyInGrace(turn.Community, c.Now); closed && (!inGrace || id != p.ID()) {
		lines = append(lines, codeLines(p)...)
	}
	var offer []view.Button
	if p.IsDaily() && p.Shared() != nil && !c.Direct && c.Place.Channel != "" {
		offer = append(offer, togetherButton("Solve another together", p.Ref()))
	}
	return view.View{
		Lines:   say.Paragraphs(notes, lines, offerMistakes(p, turn.Play), say.Lines(checksNotice(turn))),
		Buttons: [][]view.Button{slices.Concat(finishedButtons(p), remindButtons(c, p, turn), offer)},
		Picture: pictures.Picture(p, solutionName, explanation.Card),
	}
}

// nextDailyLine is nil unless p is the open daily, and another is planned.
func nextDailyLine(c chat.Snapshot, p puzzles.Puzzle, turn storage.Turn) view.Line {
	due := schedule.NextDue(turn.Community, c.Plan, c.Now)
	if !p.IsDaily() || schedule.IsClosed(turn.Community, p.ID()) || !due.After(c.Now) {
		return nil
	}
	return say.Line("Next daily: {moment}.", moment(c, due))
}

func outcomeLine(p puzzles.Puzzle, game storage.Play) view.Line {
	if game.Outcome == storage.Solved {
		return say.Line("*Solved!* {title}", p.Title())
	}
	if game.Outcome == storage.GaveUp {
		return say.Line("*You gave up* on {title}.", p.Title())
	}
	return p.Present().GuessNoun.NoneLeft(puzzles.Title(p.ID()))
}

func finishedButtons(p puzzles.Puzzle) []view.Button {
	return []view.Button{
		chat.Toned(view.Primary, chat.PuzzleButton("Share", chat.Share, p.Ref(), "")),
		chat.PuzzleButton("Explain", chat.Explain, p.Ref(), ""),
		chat.CommandButton("Stats", chat.Stats, ""),
	}
}

// tally sums up a finished play without spoilers.
func tally(p puzzles.Puzzle, game storage.Play) string {
	presentation := p.Present()
	items := []string{presentation.GuessNoun.Used(len(game.Guesses), presentation.Tries), "💡 no hints"}
	if stepwise, ok := p.Puzzle.(kind.Stepwise); ok {
		var records []string
		for _, guess := range game.Guesses {
			records = append(records, guess.Text)
		}
		items[0] = stepwise.Path(game.Marks, records)
	}
	if game.Hints > 0 {
		items[1] = say.Plain("💡 {hints} {hints|hint|hints}", say.Number("hints", game.Hints))
	}
	if game.Checks == storage.ChecksBought {
		items = append(items, "🔍 helped by checks")
	}
	if play.IsScored(game) {
		items = append(items, say.Plain("⭐ {points} {points|point|points} · 🔥 streak {streak}",
			say.Number("points", game.Credit.Points), say.Number("streak", game.Credit.Streak)))
	}
	return strings.Join(items, " · ")
}

// FinishFirst refuses to explain or share an unfinished game.
func FinishFirst(p puzzles.Puzzle) error {
	refusal := say.Refuse("Finish {title} first. If you are stuck, `/werewolf giveup` ends it.", p.Title())
	refusal.View.Buttons = [][]view.Button{playButtons(p)}
	return refusal
}

// Share is a finished game as the channel sees it.
func Share(playerName string, p puzzles.Puzzle, game storage.Play, week []play.Grade) view.View {
	solved := game.Outcome == storage.Solved
	player, label := playerValue("player", playerName), say.Word("label", p.Present().Label)
	if p.IsDaily() && (!game.Counts || solved && !play.IsScored(game)) {
		label = say.Word("label", say.Plain("{label} · from the archive", label))
	}
	line := say.Line("{player} was outwitted by *Werewolf {title}* · {label}", player, p.Title(), label)
	if solved && play.IsHelped(game) {
		line = say.Line("{player} solved *Werewolf {title}* with help · {label}", player, p.Title(), label)
	} else if solved {
		line = say.Line("{player} solved *Werewolf {title}* · {label}", player, p.Title(), label)
	}
	return view.View{
		Lines:   say.Lines(line, say.Text(tally(p, game)), weekLine(week)),
		Buttons: [][]view.Button{{chat.PuzzleButton("Play", chat.Play, p.Ref(), "")}},
	}
}

// weekLine is a moon for each daily, and the same in words for a screen reader. It is nil for an empty week.
func weekLine(week []play.Grade) view.Line {
	if len(week) == 0 {
		return nil
	}
	var moons string
	var counts [play.Missed + 1]int
	for _, grade := range week {
		moons += [...]string{play.Clean: "🌕", play.Helped: "🌗", play.Missed: "🌑"}[grade]
		counts[grade]++
	}
	words := []string{
		play.Clean:  say.Plain("{count} clean", say.Number("count", counts[play.Clean])),
		play.Helped: say.Plain("{count} helped", say.Number("count", counts[play.Helped])),
		play.Missed: say.Plain("{count} missed", say.Number("count", counts[play.Missed])),
	}
	words = slices.DeleteFunc(words, func(word string) bool { return word[0] == '0' })
	return say.Line("This week: {moons} {words}", say.Word("moons", moons), say.Word("words", strings.Join(words, ", ")))
}

// AskChannel asks where the named command should share a puzzle.
func AskChannel(c *chat.Call, command string, p puzzles.Puzzle, destinations []chat.Destination) *chat.Question {
	question := &chat.Question{Lines: say.Lines(say.Line("*Where should I share {title}?*", p.Title()))}
	for _, to := range destinations[:min(len(destinations), chat.MaxChoices)] {
		channel := channelName(c.Community, to.Channel)
		question.Choices = append(question.Choices, chat.Choice{
			Label: say.Plain("{channel}", channel), Command: command, Puzzle: p.ID(),
			Options: chat.Arguments{{Name: "channel", Value: to.Channel}},
		})
	}
	return question
}

// Revealed is the answer to a closed daily, which a recap's button asks for.
func Revealed(p puzzles.Puzzle, pictures *PictureCache) view.View {
	explanation := p.Explain()
	return view.View{
		Lines:   say.Lines(say.Line("*The answer to {title}*", p.Title()), say.Text(explanation.Answer)),
		Buttons: [][]view.Button{{chat.PuzzleButton("Explain", chat.Explain, p.Ref(), "")}},
		Picture: pictures.Picture(p, solutionName, explanation.Card),
	}
}
