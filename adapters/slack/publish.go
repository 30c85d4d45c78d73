package slack

import (
	"cmp"
	"context"
	"crypto/rand"
	"slices"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// What a player is told of a public reply.
const (
	postedText   = "I've posted it in the channel."
	threadedText = "I've posted it in the puzzle's thread."
	unsureText   = "Slack may not have shown this to the channel, so here is your copy."
	barredText   = "Posting is restricted in this channel, so only you can see this."
	nowhereText  = "I can't post to a channel from here, so only you can see this."
)

// publish shows a reply to the channel. If it cannot, the player gets a copy under the reason why.
func (a *Adapter) publish(ctx context.Context, in incoming, reply bot.Reply) {
	outcome := a.postPublicly(ctx, in, reply)
	told := tasks.Notice(outcome)
	if outcome != postedText && outcome != threadedText {
		told.Lines, told.Buttons = slices.Concat(told.Lines, []view.Line{nil}, reply.View.Lines), reply.View.Buttons
	} else if !in.inView() && (outcome == postedText || in.request.Thread.Message != "") {
		return // The player can see it.
	}
	a.showPrivately(ctx, in, bot.Reply{View: told})
}

// postPublicly tries the reply's thread and then the channel, and returns what to tell the player.
func (a *Adapter) postPublicly(ctx context.Context, in incoming, reply bot.Reply) (outcome string) {
	post := bot.Post{Place: in.request.Place, Key: rand.Text()[:25], View: reply.View}
	posted := func(message, outcome string) string {
		if reply.Posted != nil {
			reply.Posted(ctx, message)
		}
		return outcome
	}
	if thread := reply.Thread; thread.Message != "" {
		inThread := post
		inThread.Channel = cmp.Or(thread.Channel, post.Channel)
		if a.mayPost(ctx, in, inThread.Channel, true) {
			message, err := a.sendReply(ctx, inThread, thread.Message)
			if err == nil {
				return posted(message, threadedText)
			} else if a.classify(err).Fault == bot.Unsure {
				return unsureText // A channel's history leaves out its threads.
			}
		}
	}
	post.Channel = cmp.Or(post.Channel, reply.Thread.Channel)
	if post.Channel == "" {
		return nowhereText
	} else if !a.mayPost(ctx, in, post.Channel, false) {
		return barredText
	}
	started := time.Now()
	message, err := a.sendReply(ctx, post, "")
	if err != nil && a.classify(err).Fault == bot.Unsure {
		if message, err = a.Find(ctx, post, started); err != nil {
			return unsureText
		}
	}
	switch {
	case message != "":
		return posted(message, postedText)
	case postingBarred(err):
		return barredText
	case in.responseURL == "":
		return nowhereText
	}
	// A response URL works in any conversation, but its message cannot be edited.
	public := private(reply.View)
	public.Type = slackapi.ResponseTypeInChannel
	if !a.respond(ctx, in, public) {
		return unsureText
	}
	return postedText
}

// sendReply posts a public reply, and waits out a short rate limit.
func (a *Adapter) sendReply(ctx context.Context, post bot.Post, thread string) (string, error) {
	message, err := a.send(ctx, post, publicReply, thread)
	if err == nil {
		return message, nil
	}
	switch f := a.classify(err); {
	case f.Fault == bot.Busy && f.RetryAfter <= longestWait && tasks.Sleep(ctx, f.RetryAfter):
		return a.send(ctx, post, publicReply, thread)
	case f.Fault == bot.Unsure:
		a.log.Warn("a public reply may not have arrived", "error", err)
	}
	return "", err
}

// postingRules says who may post in a channel, and in its threads. An empty rule allows everyone.
type postingRules struct{ channel, threads slackapi.RestrictedTo }

// mayPost reports whether the player could post there themselves, since the bot speaks for them.
// If Slack does not describe the channel, the rules last seen apply.
func (a *Adapter) mayPost(ctx context.Context, in incoming, channel string, inThread bool) bool {
	ctx, cancel := context.WithTimeout(ctx, lookupTimeout)
	defer cancel()
	api, err := a.clientFor(ctx, in.request.Community)
	if err != nil || isDirect(channel) {
		return true
	}
	rules, _ := a.rules.Get(channel)
	if info, err := api.GetConversationInfoContext(ctx, &slackapi.GetConversationInfoInput{ChannelID: channel}); err == nil {
		properties := cmp.Or(info.Properties, &slackapi.Properties{})
		rules = postingRules{properties.PostingRestrictedTo, properties.ThreadsRestrictedTo}
		a.rules.Add(channel, rules)
	}
	rule := rules.channel
	if inThread {
		rule = rules.threads
	}
	// Slack's "ra" is everyone, and its "ee" everyone but guests.
	if len(rule.Type)+len(rule.User) == 0 || slices.Contains(rule.Type, "ra") || slices.Contains(rule.User, in.request.Player) {
		return true
	}
	user, err := api.GetUserInfoContext(ctx, in.request.Player)
	if err != nil {
		return false
	}
	asAdmin := a.access(in).administers(user) && (slices.Contains(rule.Type, "admin") || user.IsOwner)
	asMember := slices.Contains(rule.Type, "ee") && !user.IsRestricted
	return asAdmin || asMember
}
