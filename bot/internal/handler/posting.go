package handler

import (
	"context"
	"slices"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

func (h *Handler) today(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	p, err := h.find.Daily(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	turn, err := h.Game.Open(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	post, err := h.Posts.Post(ctx, p)
	post = compose.WithProgress(post, p, turn)
	post.Lines = append(post.Lines, say.Lines(compose.Closing(c.Snapshot, turn))...)
	if trouble := compose.Trouble(c.Snapshot); len(trouble) > 0 && (turn.Player.Manager || isKnownAdmin(ctx, c)) {
		post = compose.WithTrouble(post, trouble)
	}
	return chat.Reply{View: post}, err
}

// isKnownAdmin is false if the platform is slow to say, so that asking cannot hold up a puzzle.
func isKnownAdmin(ctx context.Context, c *chat.Call) bool {
	ctx, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	isAdmin, err := checkAdmin(ctx, c)
	return isAdmin && err == nil
}

func (h *Handler) newPractice(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	if slices.Contains(c.Options, puzzles.Together()) {
		return h.newCase(ctx, c)
	}
	return h.inPublic(ctx, c, h.postPractice)
}

func (h *Handler) postPractice(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	p, err := h.Generator.FromOptions(ctx, c.Options, c.Community.Names)
	if err != nil {
		return chat.Reply{}, err
	}
	if err := h.refuseOpenDailysCode(ctx, c, p); err != nil {
		return chat.Reply{}, err
	}
	p.Assign(c.Community.ID, c.Today(), c.Now)
	if p.Record, err = h.Store.AddPractice(ctx, p.Record, c.Place.Channel); err != nil {
		return chat.Reply{}, err
	}
	post, err := h.Posts.Post(ctx, p)
	if err != nil {
		return chat.Reply{}, err
	}
	// This write comes last of those that can fail the command, so that a puzzle which was never posted is never offered.
	_, err = h.Store.ChangeCommunity(ctx, c.Community.ID, func(change *storage.Change) error {
		listed := storage.PracticePost{Number: p.ID().Number, Channel: c.Place.Channel, At: c.Now}
		schedule.NotePractice(&change.Community, listed)
		if p.IsShared() {
			return claimChannel(c, &change.Community, listed)
		}
		return nil
	})
	if err != nil {
		return chat.Reply{}, err
	}
	_, err = h.Game.Open(ctx, c, p)
	h.afterChange(c, err)
	posted := func(ctx context.Context, message string) {
		h.recordPost(ctx, c, p, message)
		if p.IsShared() {
			h.recordCase(ctx, c, p, message)
		}
	}
	return chat.Reply{View: post, Show: chat.Publicly, Posted: posted}, nil
}

// refuseOpenDailysCode keeps a player from learning the daily's answer by playing it as practice.
func (h *Handler) refuseOpenDailysCode(ctx context.Context, c *chat.Call, p puzzles.Puzzle) error {
	if c.Options.Get("code") == "" || c.Community.Daily.Number == 0 {
		return nil
	}
	open, err := h.Loader.Load(ctx, c.Community.ID, puzzles.DailyID(c.Community.Daily.Number))
	if err == nil && open.Present().Code == p.Present().Code {
		return say.Refuse("That is {title}, which is still open. Play it with `/werewolf today`.", open.Title())
	}
	id, inGrace := play.DailyInGrace(c.Community, c.Now)
	if err != nil || !inGrace {
		return err
	}
	closed, err := h.Loader.Load(ctx, c.Community.ID, id)
	if err == nil && closed.Present().Code == p.Present().Code {
		return say.Refuse("That is {title}, which some players may still be finishing. Try again in a quarter of an hour.", closed.Title())
	}
	return err
}

func (h *Handler) recordPost(ctx context.Context, c *chat.Call, p puzzles.Puzzle, message string) {
	if c.Guest || c.Visiting {
		message = "" // it was posted through another community, or through the player
	}
	key := storage.PostKey{Community: c.Community.ID, Puzzle: p.ID(), Channel: c.Place.Channel}
	if err := h.Store.RecordPost(ctx, key, message); err != nil {
		h.Log.Warn("a post's id was not stored, so it will not be edited", "community", key.Community, "error", err)
	}
}

// Greet answers bot.Greet. If it fails, the replies are those that came before the failure.
func (h *Handler) Greet(ctx context.Context, c *chat.Call) ([]chat.Reply, error) {
	if err := h.placeUnasked(ctx, c, command.Game); err != nil {
		return nil, err
	}
	daily, err := h.find.Daily(ctx, c)
	if err != nil {
		return nil, err
	}
	h.recordPost(ctx, c, daily, "")
	post, err := h.Posts.Post(ctx, daily)
	if err != nil {
		return nil, err
	}
	begun, found, err := h.find.Partway(ctx, c)
	if err != nil {
		h.Log.Warn("a puzzle that a player had begun cannot be loaded", "community", c.Community.ID, "error", err)
	}
	if err := h.Game.Greet(ctx, c, daily); err != nil {
		return nil, err
	}
	replies := []chat.Reply{{View: post, Show: chat.Publicly}}
	if !found || begun.ID() == daily.ID() {
		return replies, nil
	}
	if begun.IsShared() {
		reply, err := h.showCase(ctx, c, begun, chat.Privately)
		return append(replies, reply), err
	}
	turn, err := h.Game.Open(ctx, c, begun)
	if err != nil {
		return replies, err
	}
	return append(replies, chat.Reply{View: compose.Partway(c, begun, turn)}), nil
}
