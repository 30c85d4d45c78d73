package handler

import (
	"context"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// results answers what a player may do only after finishing a game.
type results struct {
	store storage.Store
	guard guard
}

func (r results) finishedPlay(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Play, error) {
	game, err := r.store.Play(ctx, c.PlayKey(p.ID()))
	if err == nil && !play.IsFinished(game) {
		err = compose.FinishFirst(p)
	}
	return game, err
}

func (r results) explain(ctx context.Context, c *chat.Call, p puzzles.Puzzle, page string) (chat.Reply, error) {
	if _, err := r.finishedPlay(ctx, c, p); err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Proof(p, page)}, nil
}

func (r results) share(ctx context.Context, c *chat.Call, p puzzles.Puzzle, _ string) (chat.Reply, error) {
	game, err := r.finishedPlay(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	return r.guard.inPublic(ctx, c, func(context.Context, *chat.Call) (chat.Reply, error) {
		return chat.Reply{View: compose.Share(c.PlayerName, p, game), Show: chat.Publicly}, nil
	})
}
