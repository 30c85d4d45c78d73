package compose

import (
	"slices"
	"strings"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const archiveOffers = 9

// Stats is a player's record.
func Stats(s play.Stats) view.View {
	lines := say.Lines(
		say.Line("*Your dailies*"),
		say.Line("Played {played} · Solved {solved} · {points} {points|point|points}",
			say.Number("played", s.Played), say.Number("solved", s.Solved), say.Number("points", s.Points)),
		streakLine(s),
	)
	chart := say.Lines(say.Line("Start with `/werewolf today`. Practice and archive puzzles don't count here."))
	if s.Solved+s.Missed > 0 {
		chart = triesChart(s)
	} else if s.Played > 0 {
		chart = say.Lines(say.Line("Your first daily is under way. `/werewolf today` takes you back to it."))
	}
	return view.View{Lines: say.Paragraphs(lines, chart)}
}

func streakLine(s play.Stats) view.Line {
	return say.Line("🔥 Current streak {streak} · Best streak {best}", say.Number("streak", s.Streak), say.Number("best", s.BestStreak))
}

func triesChart(s play.Stats) []view.Line {
	const longestBar = 10
	counts := append(s.ByTry[:], s.Helped, s.Missed)
	most := slices.Max(counts)
	var lines []view.Line
	for i, label := range []string{"1st try", "2nd try", "3rd try", "Helped ", "Missed "} {
		length := (counts[i]*longestBar + most - 1) / most
		bar := say.Word("bar", strings.Repeat("█", length)+strings.Repeat("░", longestBar-length))
		lines = append(lines, say.Line("`{label} {bar}` {count}", say.Word("label", label), bar, say.Number("count", counts[i])))
	}
	if s.Helped > 0 {
		lines = append(lines, say.Text("A solve with a hint or bought checks counts as helped, on whichever try."))
	}
	return lines
}

// Leaderboard shows the standings of a span or of a named month, and where the caller is in them. The note may be nil.
func Leaderboard(span string, note view.Line, standings storage.Standings, caller storage.Player) view.View {
	label, isPast := span, true
	var buttons []view.Button
	for _, choice := range []struct{ span, label string }{
		{play.Today, "Today"}, {play.Week, "This week"}, {play.LastWeek, "Last week"}, {play.Month, "This month"},
		{play.AllTime, "All time"},
	} {
		if choice.span == span {
			label, isPast = choice.label, span == play.LastWeek
		} else {
			buttons = append(buttons, chat.CommandButton(choice.label, chat.Period, choice.span))
		}
	}
	players := say.Number("players", standings.Players)
	lines := say.Lines(say.Line("*Leaderboard* · {span} · {players} {players|player|players}", say.Word("span", label), players), note)
	for _, row := range standings.First {
		lines = append(lines, standingLine(row, caller.ID))
	}
	var own view.Line
	switch {
	case caller.Excluded:
		own = say.Line("An admin has taken you off the leaderboard.")
	case caller.Hidden:
		own = say.Line("You are hidden. `/werewolf privacy` changes that.")
	case standings.Own.Rank == 0 && isPast:
		own = say.Line("You have no points from then.")
	case standings.Own.Rank == 0:
		own = say.Line("Solve a daily to get on it.")
	case !slices.Contains(standings.First, standings.Own):
		own = standingLine(standings.Own, caller.ID)
	}
	return view.View{Lines: say.Paragraphs(lines, say.Lines(own)), Buttons: [][]view.Button{buttons}}
}

// NotFinal is the note on a past week's standings, while one of its dailies can still earn points.
func NotFinal(daily storage.PuzzleID) view.Line {
	return say.Line("Not final yet: {title} can still earn points.", puzzles.DailyTitle("title", daily.Number))
}

// OpenDaily is the note on today's standings, which are those of the open daily whatever its date.
func OpenDaily(number int) view.Line {
	return say.Line("These points are for {title}.", puzzles.DailyTitle("title", number))
}

func standingLine(row storage.Standing, caller string) view.Line {
	rank, player, points := say.Number("rank", row.Rank), playerValue("player", row.Name), say.Number("points", row.Points)
	if row.Player == caller {
		return say.Line("*#{rank}* {player} · {points} {points|point|points} *(you)*", rank, player, points)
	}
	return say.Line("*#{rank}* {player} · {points} {points|point|points}", rank, player, points)
}

// ArchiveOffers are the newest dailies, up to the last closed one, that a player has not finished.
func ArchiveOffers(last int, plays []storage.Play) []storage.PuzzleID {
	finished := map[int]bool{}
	for _, game := range plays {
		finished[game.Puzzle.Number] = play.IsFinished(game)
	}
	var offers []storage.PuzzleID
	for number := last; number > 0 && len(offers) < archiveOffers; number-- {
		if !finished[number] {
			offers = append(offers, puzzles.DailyID(number))
		}
	}
	return offers
}

// Archive has a button for each of the ArchiveOffers.
func Archive(last int, offers []storage.Puzzle) view.View {
	var buttons []view.Button
	for _, p := range offers {
		buttons = append(buttons, chat.PuzzleButton(puzzles.Title(p.ID), chat.Play, chat.RefOf(p), ""))
	}
	offer := say.Line("Here are the latest that you haven't finished. For any other, give its number: `/werewolf archive 1`")
	if len(buttons) == 0 {
		offer = say.Line("You have finished them all. To see one again, give its number: `/werewolf archive 1`")
	}
	return view.View{
		Lines:   say.Lines(say.Line("*The archive* runs up to {title}. It is just for fun: no points, no streak.", puzzles.DailyTitle("title", last)), offer),
		Buttons: slices.Collect(slices.Chunk(buttons, 3)),
	}
}

// PuzzleGone answers a button whose puzzle was pruned, or lost to a restore.
func PuzzleGone(id storage.PuzzleID) error {
	refusal := say.Refuse("Sorry, I no longer have {title} as it was in this message. You can still play today's puzzle.", say.Word("title", puzzles.Title(id)))
	refusal.View.Buttons = [][]view.Button{{chat.Toned(view.Primary, chat.CommandButton("Today's puzzle", chat.Today, ""))}}
	return refusal
}

// Home is a player's own page. A puzzle that is too long for it is left to the board.
func Home(c chat.Snapshot, p puzzles.Puzzle, turn storage.Turn, stats play.Stats, leaderboard []view.Line) view.View {
	progress := say.Lines(say.Text(progressText(p, turn)), Closing(c, turn))
	first := playButton(p)
	if play.IsFinished(turn.Play) {
		progress = say.Lines(say.Line("*You have finished:* {tally}", say.Word("tally", tally(p, turn.Play))), nextDailyLine(c, p, turn))
		first.Label = "See my result"
	}
	var lines, setUp []view.Line
	if len(c.Community.Subscriptions) == 0 {
		setUp = say.Lines(say.Line("No channel gets the daily yet. An admin can type `/werewolf setup` in the one that should."))
	}
	for _, text := range [][]view.Line{p.Present().Lines, nil} {
		lines = say.Paragraphs(say.Lines(heading(p)), text, progress, say.Lines(streakLine(stats)), leaderboard, setUp)
		if say.Fits(lines) {
			break
		}
	}
	return view.View{Lines: lines, Buttons: [][]view.Button{{
		first, chat.PuzzleButton("How to play", chat.Rules, p.Ref(), ""), chat.CommandButton("Stats", chat.Stats, ""),
	}}}
}
