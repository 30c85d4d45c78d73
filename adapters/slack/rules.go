package slack

import (
	"cmp"
	"context"
	"slices"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
)

// postingRules says who may post in a channel, and in its threads. An empty rule allows everyone.
type postingRules struct{ channel, threads slackapi.RestrictedTo }

func rulesOf(info *slackapi.Channel) postingRules {
	properties := cmp.Or(info.Properties, &slackapi.Properties{})
	return postingRules{properties.PostingRestrictedTo, properties.ThreadsRestrictedTo}
}

func isForAll(code string) bool { return code == "ra" || code == "user" || code == "all" }

// mayPost reports whether the player could post there themselves, since the bot speaks for them. If Slack does not
// describe the request's own channel, the rules last seen apply. Any other channel is then refused.
func (a *Adapter) mayPost(ctx context.Context, in incoming, where bot.Place, inThread bool) bool {
	ctx, cancel := context.WithTimeout(ctx, lookupTimeout)
	defer cancel()
	here := where.Channel == in.request.Channel
	api, err := a.clientFor(ctx, where.Community)
	if err != nil || isDirect(where.Channel) {
		return here
	}
	rules, _ := a.rules.Get(where.Channel)
	info, err := api.GetConversationInfoContext(ctx, &slackapi.GetConversationInfoInput{ChannelID: where.Channel})
	if err == nil {
		rules = rulesOf(info)
		a.rules.Add(where.Channel, rules)
	} else if !here {
		return false
	}
	rule := rules.channel
	if inThread {
		rule = rules.threads
	}
	open := len(rule.Type)+len(rule.User) == 0 || slices.ContainsFunc(rule.Type, isForAll)
	admitted := open || slices.Contains(rule.User, in.request.Player)
	if admitted && here {
		return true
	}
	asker := a.access(in)
	asker.place = where
	user, err := asker.user(ctx, lookupTimeout)
	if err != nil || !admitted && !asker.isAmong(user, rule.Type) {
		return false
	}
	if here {
		return true
	}
	couldJoin := !info.IsPrivate && !isGuest(user) && !user.IsStranger && user.TeamID == where.Community
	return couldJoin || isMember(ctx, api, where.Channel, user.ID)
}

func isGuest(user *slackapi.User) bool { return user.IsRestricted || user.IsUltraRestricted }

// isAmong reads the codes for kinds of people in a posting rule. An owner may always post.
func (c access) isAmong(user *slackapi.User, codes []string) bool {
	admin, org := c.administers(user), user.Enterprise
	return admin && user.IsOwner || slices.ContainsFunc(codes, func(code string) bool {
		switch code {
		case "regular", "ee":
			return !isGuest(user)
		case "admin":
			return admin
		case "org_admin":
			return admin && (org.IsAdmin || org.IsOwner)
		case "owner":
			return admin && org.IsOwner
		}
		c.adapter.log.Warn("a posting rule has an unknown code, which admits nobody", "channel", c.place.Channel, "code", code)
		return false
	})
}

// isMember is false if Slack does not say so before ctx ends.
func isMember(ctx context.Context, api *slackapi.Client, channel, player string) bool {
	page := &slackapi.GetUsersInConversationParameters{ChannelID: channel, Limit: 500}
	for {
		members, next, err := api.GetUsersInConversationContext(ctx, page)
		if found := slices.Contains(members, player); found || err != nil || next == "" {
			return found
		}
		page.Cursor = next
	}
}
