package handler

import (
	"context"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// doubleTap is how long Share ignores another tap. It ends, since the first post may have been lost.
const doubleTap = time.Minute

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
	return r.guard.inPublic(ctx, c, func(ctx context.Context, c *chat.Call) (chat.Reply, error) {
		_, err := r.store.TakeTurn(ctx, c.PlayKey(p.ID()), func(turn *storage.Turn) error {
			if c.Clicked && c.Now.Sub(turn.Play.Shared).Abs() < doubleTap {
				return say.Refuse("You have just shared {title}, so I didn't post it again.", p.Title())
			}
			turn.Play.Shared = c.Now
			return nil
		})
		return chat.Reply{View: compose.Share(c.PlayerName, p, game), Show: chat.Publicly, Thread: schedule.ShareThread(c, p.ID())}, err
	})
}
