package handler

import (
	"context"
	"errors"
	"slices"
	"strings"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// followFor is how long a post or a turn in a channel without a daily draws typed moves to its community.
const followFor = 24 * time.Hour

// sharing decides whose game a call is in, where communities share a channel. The one whose daily
// goes there is the host, and the players of the others are its guests.
type sharing struct {
	store   storage.Store
	planner *schedule.Planner
}

// communities returns all that have used the call's channel, after the caller's own. It returns none
// if the caller's is alone there.
func (s sharing) communities(ctx context.Context, c *chat.Call) ([]storage.Community, error) {
	if !c.Shareable || c.Remote {
		return nil, nil
	}
	ids, err := s.store.ChannelCommunities(ctx, c.Place.Platform, c.Place.Channel)
	ids = slices.DeleteFunc(ids, func(id storage.CommunityID) bool { return id == c.Community.ID })
	if err != nil || len(ids) == 0 {
		return nil, err
	}
	all := []storage.Community{c.Community}
	for _, id := range ids {
		community, err := s.store.Community(ctx, id)
		if err != nil {
			return nil, err
		}
		all = append(all, community)
	}
	return all, nil
}

func isHost(community storage.Community, channel string) bool {
	subscription := schedule.Subscription(&community, channel)
	return subscription != nil && schedule.IsTried(*subscription)
}

// routeCommand moves a call to the channel's host. Without one, only a move on a puzzle leaves the
// caller's own community. A command about the schedule never does.
func (s sharing) routeCommand(ctx context.Context, c *chat.Call, cmd command.Command) error {
	all, err := s.communities(ctx, c)
	if err != nil || all == nil {
		return err
	}
	hosts := slices.DeleteFunc(slices.Clone(all), func(community storage.Community) bool { return !isHost(community, c.Place.Channel) })
	switch {
	case cmd.Admin || cmd.Name == "status":
		if len(hosts) > 0 && hosts[0].ID != c.Community.ID {
			return refuseGuest()
		}
		return nil
	case len(hosts) == 1:
		return s.enter(c, hosts[0])
	case len(hosts) > 1: // format 1 let both subscribe
		return s.enterLatest(ctx, c, hosts)
	case slices.Contains([]string{"accuse", "answer", "hint", "giveup", "explain", "share"}, cmd.Name):
		return s.enterLatest(ctx, c, all)
	}
	return nil
}

func refuseGuest() error {
	return say.Refuse("Another workspace runs the daily in this channel, and only its admins can change that. Everyone here can play: `/werewolf today`.").
		And("For your own workspace's daily, type that command in another channel.")
}

// enterLatest enters the community with the caller's last turn or the last practice puzzle in the
// channel. If neither is recent, it enters the first.
func (s sharing) enterLatest(ctx context.Context, c *chat.Call, communities []storage.Community) error {
	best, latest := communities[0], c.Now.Add(-followFor)
	for _, community := range communities {
		at, err := s.lastActive(ctx, c, community.ID)
		if err != nil {
			return err
		}
		if at.After(latest) {
			best, latest = community, at
		}
	}
	return s.enter(c, best)
}

func (s sharing) lastActive(ctx context.Context, c *chat.Call, community storage.CommunityID) (at time.Time, err error) {
	newest, err := s.store.Newest(ctx, community, c.Place.Channel)
	if err == nil && newest.Series == storage.Practice {
		var p storage.Puzzle
		p, err = s.store.Puzzle(ctx, community, newest)
		at = p.Created
	}
	if err != nil && !errors.Is(err, storage.ErrNotFound) {
		return at, err
	}
	player, err := s.store.Player(ctx, community, c.Player)
	for _, visit := range player.Visits {
		if visit.Channel == c.Place.Channel && visit.At.After(at) {
			at = visit.At
		}
	}
	return at, err
}

// routeClick moves a call to the community that holds the button's puzzle or question. The caller's
// own comes first, since a button without a fingerprint is reported from the community that posted it.
func (s sharing) routeClick(ctx context.Context, c *chat.Call, verb chat.Verb, ref chat.Ref, argument string) error {
	all, err := s.communities(ctx, c)
	if err != nil {
		return err
	}
	for _, community := range all {
		var holds bool
		if verb == chat.Choose {
			holds, err = s.holdsQuestion(ctx, c, community.ID, argument)
		} else {
			holds, err = s.holdsPuzzle(ctx, community.ID, ref)
		}
		if err != nil {
			return err
		}
		if holds {
			return s.enter(c, community)
		}
	}
	if all == nil || verb == chat.Choose {
		return nil
	}
	return s.routeCommand(ctx, c, command.Command{})
}

func (s sharing) holdsQuestion(ctx context.Context, c *chat.Call, community storage.CommunityID, argument string) (bool, error) {
	player, err := s.store.Player(ctx, community, c.Player)
	return player.Question != nil && strings.HasPrefix(argument, player.Question.ID+":"), err
}

func (s sharing) holdsPuzzle(ctx context.Context, community storage.CommunityID, ref chat.Ref) (bool, error) {
	if ref.ID.Series == "" {
		return false, nil
	}
	p, err := s.store.Puzzle(ctx, community, ref.ID)
	if errors.Is(err, storage.ErrNotFound) {
		return false, nil
	}
	return ref.Names(p), err
}

func (s sharing) enter(c *chat.Call, community storage.Community) (err error) {
	if community.ID == c.Community.ID {
		return nil
	}
	c.Community, c.Guest, c.Access = community, true, guestAccess{}
	c.Plan, err = s.planner.Plan(community.Schedule)
	return err
}

// guestAccess keeps an admin of one community from acting as one of another.
type guestAccess struct{}

func (guestAccess) IsAdmin(context.Context) (bool, error) { return false, nil }
func (guestAccess) CanPost(context.Context) error         { return nil }

// asSoleHost runs setup so that a channel gets one community's daily. It looks for a rival after
// subscribing, so that of two setups at once, at least one sees the other and withdraws. A rival
// that is gone from the channel is unsubscribed, since resume could otherwise bring it back.
func (s sharing) asSoleHost(scheduler *schedule.Scheduler, setup command.Handler) command.Handler {
	return func(ctx context.Context, c *chat.Call) (chat.Reply, error) {
		channel := c.Place.Channel
		wasHost := isHost(c.Community, channel)
		reply, err := setup(ctx, c)
		if err != nil || wasHost {
			return reply, err
		}
		all, err := s.communities(ctx, c)
		if err != nil || all == nil {
			return reply, err
		}
		leave := func(community *storage.Community) error {
			community.Subscriptions = slices.DeleteFunc(community.Subscriptions, func(s storage.Subscription) bool { return s.Channel == channel })
			return nil
		}
		for _, rival := range all[1:] {
			if isHost(rival, channel) {
				if err := scheduler.Change(ctx, c, leave); err != nil {
					return chat.Reply{}, err
				}
				return chat.Reply{}, refuseGuest()
			}
			if schedule.Subscription(&rival, channel) != nil {
				if err := scheduler.Change(ctx, &chat.Call{Community: rival, Now: c.Now}, leave); err != nil {
					return chat.Reply{}, err
				}
			}
		}
		return reply, nil
	}
}
