package handler

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// followFor is how long a post or a turn in a channel without a daily draws typed moves to its community.
const followFor = 24 * time.Hour

// game is a community whose game a call may be in, with the caller's record there.
type game struct {
	community storage.Community
	player    storage.Player
	// remote is set if it is reached only through the caller's direct messages.
	remote bool
}

// games lists the caller's own community, then those that share the channel or have reminded the caller in it.
func (h *Handler) games(ctx context.Context, c *chat.Call) (games []game, err error) {
	var sharing []storage.CommunityID
	var followed storage.CommunityID
	if c.Shareable {
		sharing, err = h.Store.ChannelCommunities(ctx, c.Place.Platform, c.Place.Channel)
	}
	if c.Direct && err == nil {
		followed, err = schedule.Followed(ctx, h.Store, c.Place.Platform, c.Player)
	}
	if err != nil {
		return nil, err
	}
	own := c.Place.ID()
	for _, id := range slices.Concat([]storage.CommunityID{own}, sharing, []storage.CommunityID{followed}) {
		if id == "" || slices.ContainsFunc(games, func(g game) bool { return g.community.ID == id }) {
			continue
		}
		g, err := h.loadGame(ctx, c, id)
		if err != nil {
			return nil, err
		}
		g.remote = id != own && id == followed
		games = append(games, g)
	}
	return games, nil
}

func (h *Handler) loadGame(ctx context.Context, c *chat.Call, id storage.CommunityID) (g game, err error) {
	g.community = c.Community
	if id != c.Community.ID {
		if g.community, err = h.Store.Community(ctx, id); err != nil {
			return g, err
		}
	}
	g.player, err = h.Store.Player(ctx, id, c.Player)
	return g, err
}

func (h *Handler) enter(c *chat.Call, g game) (err error) {
	c.Community, c.Self, c.Guest, c.Remote = g.community, g.player, g.community.ID != c.Place.ID(), g.remote
	c.Visiting = c.Visiting && !g.remote
	c.Plan, err = h.Scheduler.Planner.Plan(g.community.Schedule)
	return err
}

// place decides whose game a command is in, and moves the call there.
func (h *Handler) place(ctx context.Context, c *chat.Call, scope command.Scope) error {
	games, err := h.games(ctx, c)
	if err != nil {
		return err
	}
	return h.placeAmong(ctx, c, scope, games)
}

func (h *Handler) placeAmong(ctx context.Context, c *chat.Call, scope command.Scope, games []game) error {
	hosts := slices.DeleteFunc(slices.Clone(games), func(g game) bool { return !isHost(g.community, c.Place.Channel) })
	isSchedule := scope == command.Status || scope == command.Admin
	switch last := games[len(games)-1]; {
	case last.remote && scope != command.Admin && !c.Clicked:
		return h.enter(c, last)
	case isSchedule && len(hosts) > 0 && hosts[0].community.ID != c.Place.ID():
		return compose.HostedElsewhere()
	case isSchedule:
	case len(hosts) > 0: // format 1 let several subscribe
		return h.enterLatest(ctx, c, hosts)
	case scope == command.Move || scope == command.Result:
		return h.enterLatest(ctx, c, games)
	}
	return h.enter(c, games[0])
}

func isHost(community storage.Community, channel string) bool {
	subscription := schedule.Subscription(&community, channel)
	return subscription != nil && schedule.IsTried(*subscription)
}

// enterLatest enters the community with the caller's last turn or the last practice puzzle in the
// channel. If neither is recent, it enters the first.
func (h *Handler) enterLatest(ctx context.Context, c *chat.Call, games []game) error {
	best, latest := games[0], c.Now.Add(-followFor)
	for _, g := range games {
		if len(games) == 1 {
			break
		}
		var at time.Time
		newest, err := h.Store.Newest(ctx, g.community.ID, c.Place.Channel)
		if err == nil && newest.Series == storage.Practice {
			var p storage.Puzzle
			p, err = h.Store.Puzzle(ctx, g.community.ID, newest)
			at = p.Created
		}
		if err != nil && !errors.Is(err, storage.ErrNotFound) {
			return err
		}
		for _, visit := range g.player.Visits {
			if visit.Channel == c.Place.Channel && visit.At.After(at) {
				at = visit.At
			}
		}
		if at.After(latest) {
			best, latest = g, at
		}
	}
	return h.enter(c, best)
}

// placeClick moves a call to the community that a button names, or else the one that holds its puzzle or its
// question. The caller's own comes first, since a button without a fingerprint is reported from the one that posted it.
func (h *Handler) placeClick(ctx context.Context, c *chat.Call, scope command.Scope, named string, ref chat.Ref, argument string) error {
	if id := storage.NewCommunityID(c.Place.Platform, named); named != "" && id != c.Place.ID() {
		return h.enterNamed(ctx, c, id)
	}
	games, err := h.games(ctx, c)
	if err != nil {
		return err
	}
	if last := games[len(games)-1]; last.remote && ref.ID.Series != "" {
		return errors.Join(h.enter(c, games[0]), schedule.Unfollow(ctx, h.Store, last.community.ID, c.Player))
	}
	for _, g := range games {
		holds := g.player.Question != nil && strings.HasPrefix(argument, g.player.Question.ID+":")
		if ref.ID.Series != "" && len(games) > 1 {
			p, err := h.Store.Puzzle(ctx, g.community.ID, ref.ID)
			if err != nil && !errors.Is(err, storage.ErrNotFound) {
				return err
			}
			holds = err == nil && ref.Names(p)
		}
		if holds {
			return h.enter(c, g)
		}
	}
	return h.placeAmong(ctx, c, scope, games)
}

// enterNamed admits only a player who has asked for reminders in the community, or played there.
func (h *Handler) enterNamed(ctx context.Context, c *chat.Call, id storage.CommunityID) error {
	g, err := h.loadGame(ctx, c, id)
	if err != nil {
		return err
	}
	if g.player.Reminder == nil && g.player.Reminded.Daily == 0 && len(g.player.Visits) == 0 {
		return say.Refuse("I have no games or reminders of yours in that community. To start again, tap *Play* on the daily in its channel.")
	}
	g.remote = true
	if err := h.enter(c, g); err != nil || !c.Direct {
		return err
	}
	return schedule.Follow(ctx, h.Store, id, c.Player)
}
