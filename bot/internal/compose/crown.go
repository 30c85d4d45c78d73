package compose

import (
	"context"
	"slices"

	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const (
	crownedNames = 5
	// progressRoom is what a post leaves free for the lines that a player's own copy adds.
	progressRoom = 280
)

// crown names the last week's winners, on a week's first post. That post goes out as the week's last
// daily closes, so it names leaders until the grace is over. Its Countdown makes the outbox edit it then.
func (ps Posts) crown(ctx context.Context, p puzzles.Puzzle) ([]view.Line, error) {
	week, found, err := play.WeekToCrown(ctx, ps.Store, p.Record)
	if err != nil || !found {
		return nil, err
	}
	now := ps.Now() // before the standings, so that final ones miss no solve
	standings, err := ps.Store.Standings(ctx, p.Record.Community, week.Period(), crownedNames+1, "")
	best := slices.DeleteFunc(standings.First, func(row storage.Standing) bool { return row.Rank > 1 })
	if err != nil || len(best) == 0 {
		return nil, err
	}
	span := say.Word("span", "Last week")
	if !week.Monday.AddDate(0, 0, 7).Equal(play.Monday(p.Record.Date)) {
		span = say.Word("span", say.Plain("The week of {date}", say.Word("date", week.Monday.Format("2 Jan"))))
	}
	winners, n, points := say.Phrase("winners", winnerNames(best)), say.Number("n", len(best)), say.Number("points", best[0].Points)
	if now.After(week.Final) {
		return say.Lines(say.Line("👑 *{span}:* {winners} {n|won|shared the win} with {points} {points|point|points}.", span, winners, n, points)), nil
	}
	return say.Lines(say.Line("👑 *{span}:* {winners} {n|leads|lead} with {points} {points|point|points}. Late solves stop counting {soon}.",
		span, winners, n, points, say.Countdown("soon", week.Final, waitText(week.Final.Sub(now))))), nil
}

func winnerNames(best []storage.Standing) view.Line {
	names := say.Line("{player}", playerValue("player", best[0].Name))
	for i := 1; i < len(best); i++ {
		list, player := say.Phrase("list", names), playerValue("player", best[i].Name)
		switch i {
		case crownedNames:
			names = say.Line("{list} and others", list)
		case len(best) - 1:
			names = say.Line("{list} and {player}", list, player)
		default:
			names = say.Line("{list}, {player}", list, player)
		}
	}
	return names
}
