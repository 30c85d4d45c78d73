package handler

import (
	"cmp"
	"context"
	"strconv"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

const leaderboardRows = 10

// records answers the commands about past games, and about what is stored of a player.
type records struct {
	store     storage.Store
	loader    *puzzles.Loader
	game      play.Game
	posts     compose.Posts
	openBoard action
}

func (r records) archive(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	open := c.Community.Daily.Number
	number, _ := strconv.Atoi(c.Options.Get("number")) // zero if not given
	switch {
	case number == open && open > 0:
		return chat.Reply{}, say.Refuse("{title} is still open, so it isn't in the archive. Play it with `/werewolf today`.", puzzles.DailyTitle("title", open))
	case open < 2:
		return chat.Reply{}, say.Refuse("The archive is empty so far. A daily joins it when the next one is posted.")
	case number > open:
		return chat.Reply{}, say.Refuse("The archive ends at {title}.", puzzles.DailyTitle("title", open-1))
	case number == 0:
		return r.offerArchive(ctx, c, open-1)
	}
	p, err := r.loader.Load(ctx, c.Community.ID, puzzles.DailyID(number))
	if err != nil {
		return chat.Reply{}, err
	}
	return r.openBoard(ctx, c, p, "")
}

func (r records) offerArchive(ctx context.Context, c *chat.Call, last int) (chat.Reply, error) {
	plays, err := r.store.DailyPlays(ctx, c.Community.ID, c.Player)
	if err != nil {
		return chat.Reply{}, err
	}
	var offers []storage.Puzzle
	for _, id := range compose.ArchiveOffers(last, plays) {
		p, err := r.store.Puzzle(ctx, c.Community.ID, id)
		if err != nil {
			return chat.Reply{}, err
		}
		offers = append(offers, p)
	}
	return chat.Reply{View: compose.Archive(last, offers)}, nil
}

// reveal shows the answer that a daily's recap leaves out. A player who is partway is asked first.
func (r records) reveal(ctx context.Context, c *chat.Call, daily puzzles.Puzzle, _ string) (chat.Reply, error) {
	last, found, err := r.posts.LastSeen(ctx, daily)
	if err != nil {
		return chat.Reply{}, err
	}
	if !found || !daily.IsDaily() {
		return chat.Reply{}, say.Refuse("No daily came before {title}.", daily.Title())
	}
	p, err := r.loader.Load(ctx, c.Community.ID, last.ID)
	if err != nil {
		return chat.Reply{}, err
	}
	turn, err := r.game.Reveal(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if !play.IsFinished(turn.Play) {
		return chat.Reply{View: compose.ConfirmGiveUp(p, turn)}, nil
	}
	return chat.Reply{View: compose.Revealed(p, r.posts.Pictures)}, nil
}

func (r records) stats(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	plays, err := r.store.DailyPlays(ctx, c.Community.ID, c.Player)
	return chat.Reply{View: compose.Stats(play.StatsOf(c.Community, plays))}, err
}

func (r records) leaderboard(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	span := cmp.Or(c.Options.Get("period"), play.Week)
	period, note, err := r.period(ctx, c, span)
	if err != nil {
		return chat.Reply{}, err
	}
	standings, err := r.store.Standings(ctx, c.Community.ID, period, leaderboardRows, c.Player)
	if err != nil {
		return chat.Reply{}, err
	}
	player, err := r.store.Player(ctx, c.Community.ID, c.Player)
	return chat.Reply{View: compose.Leaderboard(span, note, standings, player), Show: c.InPlaceIfClicked()}, err
}

// period names a span's standings, with any note that they need.
func (r records) period(ctx context.Context, c *chat.Call, span string) (period string, note view.Line, err error) {
	switch span {
	case play.Today:
		number := c.Community.Daily.Number
		if schedule.NeedsDailyOnDemand(c.Community, c.Plan, c.Now) {
			number++
		}
		return play.DailyPeriod(number), compose.OpenDaily(number), nil
	case play.LastWeek:
		week := play.EndedWeek{Monday: play.Monday(c.Today()).AddDate(0, 0, -7)}
		daily, scoring, err := play.StillScoring(ctx, r.store, c.Community, week.Monday, c.Now)
		if scoring {
			note = compose.NotFinal(daily)
		}
		return week.Period(), note, err
	}
	return play.PeriodOf(span, c.Today()), nil, nil
}

func (r records) privacy(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	player, err := r.store.Player(ctx, c.Community.ID, c.Player)
	if wish := c.Options.Get("name"); wish != "" {
		player, err = r.store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
			player.Hidden = wish == chat.Hidden
			return nil
		})
	}
	return chat.Reply{View: compose.Privacy(player), Show: c.InPlaceIfClicked()}, err
}

func (r records) forget(ctx context.Context, c *chat.Call) (_ chat.Reply, err error) {
	answer := c.Options.Get("confirm")
	var kept storage.Player
	if answer == chat.Yes {
		kept, err = r.game.Erase(ctx, c)
	}
	return chat.Reply{View: compose.Forget(answer, kept), Show: c.InPlaceIfClicked()}, err
}
