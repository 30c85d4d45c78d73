package handler

import (
	"cmp"
	"context"
	"strconv"
	"strings"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

const leaderboardRows = 10

func (h *Handler) archive(ctx context.Context, c *chat.Call) (chat.Reply, error) {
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
		return h.offerArchive(ctx, c, open-1)
	}
	p, err := h.Loader.Load(ctx, c.Community.ID, puzzles.DailyID(number))
	if err != nil {
		return chat.Reply{}, err
	}
	return h.open(ctx, c, p, "")
}

func (h *Handler) offerArchive(ctx context.Context, c *chat.Call, last int) (chat.Reply, error) {
	plays, err := h.Store.DailyPlays(ctx, c.Community.ID, c.Player)
	if err != nil {
		return chat.Reply{}, err
	}
	var offers []storage.Puzzle
	for _, id := range compose.ArchiveOffers(last, plays) {
		p, err := h.Store.Puzzle(ctx, c.Community.ID, id)
		if err != nil {
			return chat.Reply{}, err
		}
		offers = append(offers, p)
	}
	return chat.Reply{View: compose.Archive(last, offers)}, nil
}

// reveal shows the answer that a daily's recap leaves out. A player who is partway is asked first.
func (h *Handler) reveal(ctx context.Context, c *chat.Call, daily puzzles.Puzzle, _ string) (chat.Reply, error) {
	last, found, err := h.Posts.LastSeen(ctx, daily)
	if err != nil {
		return chat.Reply{}, err
	}
	if !found || !daily.IsDaily() {
		return chat.Reply{}, say.Refuse("No daily came before {title}.", daily.Title())
	}
	p, err := h.Loader.Load(ctx, c.Community.ID, last.ID)
	if err != nil {
		return chat.Reply{}, err
	}
	turn, err := h.Game.Reveal(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if !play.IsFinished(turn.Play) {
		return chat.Reply{}, compose.ConfirmGiveUp(giveUpCommand, p, turn, chat.Privately)
	}
	return chat.Reply{View: compose.Revealed(p, h.Posts.Pictures)}, nil
}

func (h *Handler) stats(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	plays, err := h.Store.DailyPlays(ctx, c.Community.ID, c.Player)
	return chat.Reply{View: compose.Stats(play.StatsOf(c.Community, plays))}, err
}

func (h *Handler) leaderboard(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	span := cmp.Or(c.Options.Get("period"), play.Week)
	period, note, err := h.period(ctx, c, span)
	if month, named := pastMonth(span, c.Today()); named {
		period, span = play.PeriodOf(play.Month, month.Format(time.DateOnly)), month.Format("January 2006")
		if period == play.PeriodOf(play.Month, c.Today()) {
			span = play.Month
		}
	}
	if err != nil {
		return chat.Reply{}, err
	}
	standings, err := h.Store.Standings(ctx, c.Community.ID, period, leaderboardRows, c.Player)
	return chat.Reply{View: compose.Leaderboard(span, note, standings, c.Self), Show: c.InPlaceIfClicked()}, err
}

// period names a span's standings, with any note that they need.
func (h *Handler) period(ctx context.Context, c *chat.Call, span string) (period string, note view.Line, err error) {
	switch span {
	case play.Today:
		number := c.Community.Daily.Number
		if schedule.NeedsDailyOnDemand(c.Community, c.Plan, c.Now) {
			number++
		}
		return play.DailyPeriod(number), compose.OpenDaily(number), nil
	case play.LastWeek:
		week := play.EndedWeek{Monday: play.Monday(c.Today()).AddDate(0, 0, -7)}
		daily, scoring, err := play.StillScoring(ctx, h.Store, c.Community, week.Monday, c.Now)
		if scoring {
			note = compose.NotFinal(daily)
		}
		return week.Period(), note, err
	}
	return play.PeriodOf(span, c.Today()), nil, nil
}

// Home gathers a player's own page. It takes no turn, so typed commands stay with the puzzle that they were on.
func (h *Handler) Home(ctx context.Context, c *chat.Call) (view.View, error) {
	if err := h.placeUnasked(ctx, c, command.Game); err != nil {
		return view.View{}, err
	}
	p, err := h.find.Daily(ctx, c)
	if err != nil {
		return view.View{}, err
	}
	plays, err := h.Store.DailyPlays(ctx, c.Community.ID, c.Player)
	if err != nil {
		return view.View{}, err
	}
	turn := storage.Turn{Community: c.Community, Puzzle: p.Record}
	if turn.Play, err = h.Store.Play(ctx, c.PlayKey(p.ID())); err != nil {
		return view.View{}, err
	}
	leaders, err := h.leaderboard(ctx, c)
	return compose.Home(c.Snapshot, p, turn, play.StatsOf(c.Community, plays), leaders.View.Lines), err
}

// lastMonth and the months' names are periods that can only be typed.
const lastMonth = "lastmonth"

func periodOption() command.Option {
	synonyms := map[string]string{
		"day": play.Today, "daily": play.Today, "todays": play.Today, "previousweek": play.LastWeek, "lastweeks": play.LastWeek,
		"overall": play.AllTime, "total": play.AllTime, "ever": play.AllTime, "forever": play.AllTime,
		lastMonth: lastMonth, "previousmonth": lastMonth,
	}
	for month := time.January; month <= time.December; month++ {
		name := strings.ToLower(month.String())
		synonyms[name], synonyms[name[:3]] = name, name
	}
	return command.Option{
		Name: "period", Summary: "Over what time (this week if not given)",
		Choices: []string{play.Today, play.Week, play.LastWeek, play.Month, play.AllTime}, Synonyms: synonyms,
	}
}

// pastMonth returns the latest month that a span names, if it names one.
func pastMonth(span, today string) (time.Time, bool) {
	day := calendar.Day(today)
	for ago := range 12 {
		if month := day.AddDate(0, 0, 1-day.Day()).AddDate(0, -ago, 0); strings.EqualFold(span, month.Month().String()) ||
			ago == 1 && span == lastMonth {
			return month, true
		}
	}
	return time.Time{}, false
}
