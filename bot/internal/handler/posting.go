package handler

import (
	"context"
	"log/slog"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// posting answers the calls whose reply is a puzzle's post.
type posting struct {
	store     storage.Store
	log       *slog.Logger
	generator puzzles.Generator
	game      play.Game
	find      play.Finder
	posts     compose.Posts
	guard     guard
}

func (h posting) today(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	p, err := h.find.Daily(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	turn, err := h.game.Open(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	post, err := h.posts.Post(ctx, p)
	post = compose.WithProgress(post, p, turn)
	post.Lines = append(post.Lines, say.Lines(compose.Closing(c, turn))...)
	if trouble := compose.Trouble(c); len(trouble) > 0 && (turn.Player.Manager || isKnownAdmin(ctx, c)) {
		post = compose.WithTrouble(post, trouble)
	}
	return chat.Reply{View: post}, err
}

// isKnownAdmin is false if the platform is slow to say, so that asking cannot hold up a puzzle.
func isKnownAdmin(ctx context.Context, c *chat.Call) bool {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	isAdmin, err := c.Access.IsAdmin(ctx)
	return isAdmin && err == nil
}

func (h posting) newPractice(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	return h.guard.inPublic(ctx, c, h.postPractice)
}

func (h posting) postPractice(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	p, err := h.generator.FromOptions(ctx, c.Options, c.Community.Names)
	if err != nil {
		return chat.Reply{}, err
	}
	if err := h.refuseOpenDailysCode(ctx, c, p); err != nil {
		return chat.Reply{}, err
	}
	p.Assign(c.Community.ID, c.Today(), c.Now)
	if p.Record, err = h.store.AddPractice(ctx, p.Record, c.Place.Channel); err != nil {
		return chat.Reply{}, err
	}
	_, err = h.store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) error {
		if !c.Remote { // nobody else can mean a puzzle that is in a direct message
			change.Community.Practice = max(change.Community.Practice, p.ID().Number)
		}
		return nil
	})
	if err != nil {
		return chat.Reply{}, err
	}
	if _, err := h.game.Open(ctx, c, p); err != nil {
		return chat.Reply{}, err
	}
	post, err := h.posts.Post(ctx, p)
	posted := func(ctx context.Context, message string) { h.recordPost(ctx, c, p, message) }
	return chat.Reply{View: post, Show: chat.Publicly, Posted: posted}, err
}

// refuseOpenDailysCode keeps a player from learning the daily's answer by playing it as practice.
func (h posting) refuseOpenDailysCode(ctx context.Context, c *chat.Call, p puzzles.Puzzle) error {
	if c.Options.Get("code") == "" || c.Community.Daily.Number == 0 {
		return nil
	}
	open, err := h.find.Loader.Load(ctx, c.Community.ID, puzzles.DailyID(c.Community.Daily.Number))
	if err == nil && open.Present().Code == p.Present().Code {
		return say.Refuse("That is {title}, which is still open. Play it with `/werewolf today`.", open.Title())
	}
	id, inGrace := play.DailyInGrace(c.Community, c.Now)
	if err != nil || !inGrace {
		return err
	}
	closed, err := h.find.Loader.Load(ctx, c.Community.ID, id)
	if err == nil && closed.Present().Code == p.Present().Code {
		return say.Refuse("That is {title}, which some players may still be finishing. Try again in a quarter of an hour.", closed.Title())
	}
	return err
}

func (h posting) recordPost(ctx context.Context, c *chat.Call, p puzzles.Puzzle, message string) {
	if c.Guest || c.Visiting {
		message = "" // it was posted through another community, or through the player
	}
	key := storage.PostKey{Community: c.Community.ID, Puzzle: p.ID(), Channel: c.Place.Channel}
	if err := h.store.RecordPost(ctx, key, message); err != nil {
		h.log.Warn("a post's id was not stored, so it will not be edited", "community", key.Community, "error", err)
	}
}

func (h posting) greet(ctx context.Context, c *chat.Call) ([]chat.Reply, error) {
	daily, err := h.find.Daily(ctx, c)
	if err != nil {
		return nil, err
	}
	h.recordPost(ctx, c, daily, "")
	post, err := h.posts.Post(ctx, daily)
	if err != nil {
		return nil, err
	}
	id, found, err := h.find.Partway(ctx, c)
	if err != nil {
		return nil, err
	}
	if err := h.game.Greet(ctx, c, daily); err != nil {
		return nil, err
	}
	replies := []chat.Reply{{View: post, Show: chat.Publicly}}
	if !found || id == daily.ID() {
		return replies, nil
	}
	begun, err := h.find.Loader.Load(ctx, c.Community.ID, id)
	if err != nil {
		h.log.Warn("a puzzle that a player had begun cannot be loaded", "community", c.Community.ID, "error", err)
		return replies, nil
	}
	turn, err := h.game.Open(ctx, c, begun)
	if err != nil {
		return replies, err
	}
	return append(replies, chat.Reply{View: compose.Partway(c, begun, turn)}), nil
}
