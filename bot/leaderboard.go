package bot

import (
	"cmp"
	"context"
	"slices"
	"strconv"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const leaderboardRows = 10

func (b *Bot) leaderboard(ctx context.Context, c *call) (Reply, error) {
	span := cmp.Or(c.option("period"), week)
	standings, err := b.store.Standings(ctx, c.community.ID, periodOf(span, c.plan.Date(c.now)), leaderboardRows, c.Player)
	if err != nil {
		return Reply{}, err
	}
	player, err := b.store.Player(ctx, c.community.ID, c.Player)
	if err != nil {
		return Reply{}, err
	}
	var lines []view.Line
	var buttons []view.Button
	for _, choice := range []struct{ span, label string }{{week, "This week"}, {month, "This month"}, {allTime, "All time"}} {
		if choice.span == span {
			lines = say.Lines(say.OldLine("*Leaderboard* · {} · {}", choice.label, say.Count(standings.Players, "player")))
		} else {
			buttons = append(buttons, commandButton(choice.label, verbPeriod, choice.span))
		}
	}
	for _, row := range standings.First {
		lines = append(lines, standingLine(row, c.Player))
	}
	var own view.Line
	switch {
	case player.Hidden:
		own = say.OldLine("You are hidden. `/werewolf privacy` changes that.")
	case standings.Own.Rank == 0:
		own = say.OldLine("Solve a daily to get on it: `/werewolf today`")
	case !slices.Contains(standings.First, standings.Own):
		own = standingLine(standings.Own, c.Player)
	}
	return Reply{View: view.View{Lines: say.Paragraphs(lines, say.Lines(own)), Buttons: [][]view.Button{buttons}}, Show: c.inPlace()}, nil
}

func standingLine(row storage.Standing, caller string) view.Line {
	format := "*#{}* {user} · {}"
	if row.Player == caller {
		format += " *(you)*"
	}
	return say.OldLine(format, strconv.Itoa(row.Rank), displayName(row.Name), say.Count(row.Points, "point"))
}
