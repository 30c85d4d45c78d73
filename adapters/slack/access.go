package slack

import (
	"context"
	"slices"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

// checkTimeout leaves a command time for its own work when Slack is slow to describe a channel.
const checkTimeout = 4 * time.Second

// access asks Slack about the player and the channel of one request.
type access struct {
	adapter    *Adapter
	place      bot.Place
	player     string
	enterprise string // the Grid organisation that the request came from, if any
}

func (a *Adapter) access(in incoming) access {
	return access{adapter: a, place: in.request.Place, player: in.request.Player, enterprise: in.enterprise}
}

func (c access) user(ctx context.Context, limit time.Duration) (*slackapi.User, error) {
	ctx, cancel := context.WithTimeout(ctx, limit)
	defer cancel()
	api, err := c.adapter.clientFor(ctx, c.place.Community)
	if err != nil {
		return nil, err
	}
	return api.GetUserInfoContext(ctx, c.player)
}

// zone gives up soon, since a form that starts from it must open while the trigger lasts.
func (c access) zone(ctx context.Context) string {
	user, err := c.user(ctx, triggerLife/3)
	if err != nil {
		return ""
	}
	return user.TZ
}

func (c access) workspaceName(ctx context.Context) string {
	if identity, ok := c.identity(ctx); ok {
		return identity.Team
	}
	return ""
}

func (c access) identity(ctx context.Context) (*slackapi.AuthTestResponse, bool) {
	ctx, cancel := context.WithTimeout(ctx, lookupTimeout)
	defer cancel()
	api, err := c.adapter.clientFor(ctx, c.place.Community)
	if err != nil {
		return nil, false
	}
	identity, err := api.AuthTestContext(ctx)
	return identity, err == nil
}

// missing cannot read the manifest, so it goes by a scope that came with the Home tab.
func (c access) missing(ctx context.Context) []bot.Feature {
	if identity, ok := c.identity(ctx); ok && len(missingScopes(identity, "im:history")) > 0 {
		return []bot.Feature{bot.Home}
	}
	return nil
}

func (c access) IsAdmin(ctx context.Context) (bool, error) {
	user, err := c.user(ctx, checkTimeout)
	if err != nil {
		return false, c.adapter.classify(err)
	}
	return c.administers(user), nil
}

// administers compares ids, because is_stranger is false for an outsider who shares a channel with the app.
func (c access) administers(user *slackapi.User) bool {
	org, community := user.Enterprise, c.place.Community
	inOrg := c.enterprise != "" && org.EnterpriseID == c.enterprise
	if inOrg && (org.IsAdmin || org.IsOwner || org.IsPrimaryOwner) {
		return true
	}
	belongs := user.TeamID == community || org.EnterpriseID == community || slices.Contains(org.Teams, community)
	isAdmin := user.IsAdmin || user.IsOwner || user.IsPrimaryOwner
	return belongs && !user.IsStranger && isAdmin
}

// CanPost joins a public channel, since only members can search one for a post that may be up.
// Where the channel's details do not settle it, it tries a message that only the player sees.
func (c access) CanPost(ctx context.Context) error {
	if c.place.Channel == "" || isDirect(c.place.Channel) {
		return &bot.DeliveryError{Fault: bot.Blocked, Advice: "Do this in a channel, not in a direct message or on Home."}
	}
	ctx, cancel := context.WithTimeout(ctx, checkTimeout)
	defer cancel()
	api, err := c.adapter.clientFor(ctx, c.place.Community)
	if err != nil {
		return err
	}
	channel, err := api.GetConversationInfoContext(ctx, &slackapi.GetConversationInfoInput{ChannelID: c.place.Channel})
	switch {
	case errorCode(err) == "channel_not_found":
		return c.refusal(err)
	case err != nil || channel.ID == "":
	case channel.IsArchived:
		return c.refusal(slackapi.SlackErrorResponse{Err: "is_archived"})
	default:
		if !channel.IsMember {
			_, _, _, err = api.JoinConversationContext(ctx, c.place.Channel)
		}
		if err == nil && !restricted(channel) {
			return nil
		}
	}
	_, err = api.PostEphemeralContext(ctx, c.place.Channel, c.player, content(tasks.Notice("Checking that I can post here…"), ""))
	return c.refusal(err)
}

func restricted(channel *slackapi.Channel) bool {
	posters := rulesOf(channel).channel
	return channel.IsReadOnly || len(posters.Type)+len(posters.User) > 0
}

// refusal returns only Blocked and Gone, so that a temporary error does not fail a setup.
func (c access) refusal(err error) error {
	if err == nil {
		return nil
	}
	failure := c.adapter.classify(err)
	if errorCode(err) == "channel_not_found" {
		// A command has just come from it, so the channel does exist.
		failure.Fault, failure.Advice = bot.Blocked, "It is private, so type /invite @Werewolf here."
	}
	if failure.Fault == bot.Refused && (tokenRefused(err) || postingBarred(err)) {
		failure.Fault = bot.Blocked // It will not pass by itself, and the admin is here to be told.
	}
	if failure.Fault == bot.Blocked || failure.Fault == bot.Gone {
		return failure
	}
	c.adapter.log.Warn("could not check a channel", "channel", c.place.Channel, "error", failure)
	return nil
}
