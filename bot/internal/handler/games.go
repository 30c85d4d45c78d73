package handler

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// game is a community whose game a call may be in, with the caller's record there.
type game struct {
	community storage.Community
	player    storage.Player
	// followed is set if it can write to the caller's direct messages. It is remote if it is reached only so.
	followed, remote bool
}

// games has the caller's own community first.
type games []game

// games lists the caller's own community, those that share the channel, and those that can write to the caller in it.
func (h *Handler) games(ctx context.Context, c *chat.Call) (all games, err error) {
	var sharing, followed []storage.CommunityID
	if c.Shareable {
		sharing, err = h.Store.ChannelCommunities(ctx, c.Place.Platform, c.Place.Channel)
	}
	if c.Direct && err == nil {
		followed, err = schedule.Followed(ctx, h.Store, c.Place.Platform, c.Player)
	}
	if err != nil {
		return nil, err
	}
	for _, id := range slices.Concat([]storage.CommunityID{c.Place.ID()}, sharing, followed) {
		if all.index(id) >= 0 {
			continue
		}
		g, err := h.loadGame(ctx, c, id)
		if err != nil {
			return nil, err
		}
		g.followed = slices.Contains(followed, id)
		g.remote = g.followed && id != c.Place.ID()
		all = append(all, g)
	}
	return all, nil
}

func (h *Handler) loadGame(ctx context.Context, c *chat.Call, id storage.CommunityID) (g game, err error) {
	g.community = c.Community
	if id != c.Community.ID {
		g.community, err = h.Store.Community(ctx, id)
	}
	if err == nil && g.community.Practice > 0 && g.community.Practices == nil {
		g.community.Practices, err = h.practiceBeforeFormat3(ctx, g.community, c.Place.Channel)
	}
	if err == nil {
		g.player, err = h.Store.Player(ctx, id, c.Player)
	}
	return g, err
}

// practiceBeforeFormat3 finds a channel's practice puzzle in a community that has posted none since it listed them.
func (h *Handler) practiceBeforeFormat3(ctx context.Context, community storage.Community, channel string) ([]storage.PracticePost, error) {
	newest, err := h.Store.Newest(ctx, community.ID, channel)
	if err == nil && newest.Series == storage.Practice && newest.Number <= community.Practice {
		var p storage.Puzzle
		if p, err = h.Store.Puzzle(ctx, community.ID, newest); err == nil {
			return []storage.PracticePost{{Number: newest.Number, Channel: channel, At: p.Created}}, nil
		}
	}
	if errors.Is(err, storage.ErrNotFound) {
		return nil, nil
	}
	return nil, err
}

func (all games) index(id storage.CommunityID) int {
	return slices.IndexFunc(all, func(g game) bool { return g.community.ID == id })
}

func (all games) filter(keep func(game) bool) games {
	return slices.DeleteFunc(slices.Clone(all), func(g game) bool { return !keep(g) })
}

// latestFirst orders games by when they last showed in the call's channel. At the same moment, a turn comes after a message.
func (all games) latestFirst(c *chat.Call) games {
	return slices.SortedStableFunc(slices.Values(all), func(a, b game) int {
		return cmp.Or(b.lastHere(c).Compare(a.lastHere(c)), b.lastTurnHere(c).Compare(a.lastTurnHere(c)))
	})
}

// name tells a community from the others, even if they have one name or none.
func (all games) name(c *chat.Call, g game) string {
	name := compose.CommunityName(g.community)
	_, id := g.community.ID.Split()
	hasTwin := slices.ContainsFunc(all, func(o game) bool {
		return o.community.ID != g.community.ID && compose.CommunityName(o.community) == name
	})
	switch isOwn := g.community.ID == c.Place.ID(); {
	case isOwn && c.Direct && !c.Shareable && !g.followed:
		return compose.OwnDirectMessages
	case isOwn && (name == "" || g.community.Name == "" && !c.Direct):
		return "this community"
	case name == "" || hasTwin:
		return strings.TrimSpace(say.Plain("{name} (community {id})", say.Word("name", name), say.Word("id", id)))
	}
	return name
}

func (g game) lastTurnHere(c *chat.Call) (at time.Time) {
	for _, visit := range g.player.Visits {
		if visit.Channel == c.Place.Channel {
			at = visit.At
		}
	}
	if lesson := g.player.Lesson; lesson.Channel == c.Place.Channel && lesson.At.After(at) {
		return lesson.At
	}
	return at
}

// lastHere is when the game last showed in the call's channel: by a turn, a practice post or, in a direct
// message, a reminder or a daily. It is zero unless that was recent, or was about the daily that is still open.
func (g game) lastHere(c *chat.Call) time.Time {
	moments := []time.Time{g.lastTurnHere(c)}
	for _, post := range g.community.Practices {
		if post.Channel == c.Place.Channel {
			moments = append(moments, post.At)
		}
	}
	open := g.community.Daily
	if c.Direct {
		moments = append(moments, g.player.Reminded.At)
		if schedule.HasMessage(g.community, open.Number, c.Place.Channel) {
			moments = append(moments, schedule.Arrival(open))
		}
	}
	at := slices.MaxFunc(moments, time.Time.Compare)
	wasReminded := open.Number > 0 && g.player.Reminded.Daily == open.Number
	showsOpenDaily := c.Direct && (wasReminded || schedule.Subscription(&g.community, c.Place.Channel) != nil)
	if c.Now.Sub(at) >= schedule.Recent && !showsOpenDaily {
		return time.Time{}
	}
	return at
}

// isPlayedHere reports whether the caller has just taken a turn of the game in the call's channel.
func (g game) isPlayedHere(c *chat.Call) bool {
	return c.Now.Sub(g.lastTurnHere(c)) < play.AttentionSpan && !g.lastHere(c).After(g.lastTurnHere(c))
}

// isActive reports whether a command in a direct message may be about the game. Once its reminders
// have ended, a remote one counts for only a day after it last showed there.
func (g game) isActive(c *chat.Call) bool {
	if g.community.ID == c.Place.ID() {
		return play.HasRecord(g.player) || len(g.community.Subscriptions) > 0 || !g.lastHere(c).IsZero()
	}
	if g.remote && g.player.Reminder == nil {
		return c.Now.Sub(g.lastHere(c)) < schedule.Recent
	}
	return g.remote || !g.lastHere(c).IsZero()
}
