package handler

import (
	"context"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/view"
	"werewolf/storage"
)

// home gathers a player's own page. It takes no turn, so typed commands stay with the puzzle that they were on.
type home struct {
	store       storage.Store
	find        play.Finder
	leaderboard command.Handler
}

func (h home) show(ctx context.Context, c *chat.Call) (view.View, error) {
	p, err := h.find.Daily(ctx, c)
	if err != nil {
		return view.View{}, err
	}
	plays, err := h.store.DailyPlays(ctx, c.Community.ID, c.Player)
	if err != nil {
		return view.View{}, err
	}
	turn := storage.Turn{Community: c.Community, Puzzle: p.Record}
	if turn.Play, err = h.store.Play(ctx, c.PlayKey(p.ID())); err != nil {
		return view.View{}, err
	}
	leaders, err := h.leaderboard(ctx, c)
	return compose.Home(c, p, turn, play.StatsOf(c.Community, plays), leaders.View.Lines), err
}
