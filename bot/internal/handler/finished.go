package handler

import (
	"context"
	"slices"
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

// share takes a channel's id only from a question's choice.
func (h *Handler) share(ctx context.Context, c *chat.Call, p puzzles.Puzzle, channel string) (chat.Reply, error) {
	if p.IsShared() {
		return chat.Reply{}, say.Refuse("{title} belongs to the whole channel, so you have no result of your own to share.", p.Title())
	}
	game, err := h.finishedPlay(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	week, err := play.WeekSoFar(ctx, h.Store, c.Community, p.Record, game)
	if err != nil {
		return chat.Reply{}, err
	}
	reply := chat.Reply{View: compose.Share(c.PlayerName, p, game, week), Show: chat.Publicly, Thread: schedule.ShareThread(c, p.ID())}
	destinations := schedule.ShareDestinations(c, p.ID())
	if at := slices.IndexFunc(destinations, func(d chat.Destination) bool { return d.Channel == channel }); at >= 0 {
		destinations = destinations[at : at+1]
	}
	if len(destinations) > 1 {
		return chat.Reply{}, compose.AskChannel(c, shareCommand, p, destinations)
	}
	isStranded := c.Direct && p.IsDaily() && c.Community.Schedule.Zone != "" && schedule.Subscription(&c.Community, c.Place.Channel) == nil
	if len(destinations) == 0 && isStranded {
		reply.View.Lines = append(reply.View.Lines, say.Line("Only you can see this. To show it to others, type `/werewolf share` in a channel."))
		return chat.Reply{View: reply.View}, nil
	}
	posting := *c
	if len(destinations) == 1 {
		reply.Thread, reply.Elsewhere, posting.Place = chat.Thread{}, destinations[0], destinations[0].Place
	}
	return h.inPublic(ctx, &posting, func(ctx context.Context, c *chat.Call) (chat.Reply, error) {
		_, err := h.Store.TakeTurn(ctx, c.PlayKey(p.ID()), func(turn *storage.Turn) error {
			if (c.Clicked || c.Confirmed) && c.Now.Sub(turn.Play.Shared).Abs() < doubleTap {
				return say.Refuse("You have just shared {title}, or tried to, so I didn't post it again.", p.Title())
			}
			turn.Play.Shared = c.Now
			return nil
		})
		return reply, err
	})
}

func (h *Handler) finishedPlay(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (storage.Play, error) {
	game, err := h.Store.Play(ctx, c.PlayKey(p.ID()))
	switch {
	case err != nil:
	case p.IsShared() && !play.IsCaseClosed(p.Record.Case, c.Now):
		err = say.Refuse("{title} is still open for the channel. I can explain it once it has closed.", p.Title())
	case !p.IsShared() && !play.IsFinished(game):
		err = compose.FinishFirst(p)
	}
	return game, err
}

func (h *Handler) explain(ctx context.Context, c *chat.Call, p puzzles.Puzzle, page string) (chat.Reply, error) {
	game, err := h.finishedPlay(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Proof(p, game, page)}, nil
}
