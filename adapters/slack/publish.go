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

// Why a player gets a private copy of a public reply.
const (
	unsureText  = "Slack may not have shown this to the others, so here is your copy."
	barredText  = "Posting is restricted in this channel, so only you can see this."
	outsideText = "I can't tell that you may post in the daily's channel, so only you can see this."
	nowhereText = "I can't post to a channel from here, so only you can see this."
)

// noLivePost stands in for a live post that could not be edited.
func noLivePost() view.View {
	return view.View{Lines: []view.Line{{
		{Text: "A shared case needs a post that I can edit, and Slack refused it. Try again in a minute, or post the usual inquest with "},
		{Text: "/werewolf new inquest", Style: view.Command}, {Text: "."},
	}}}
}

// posting is where a public reply went, or else why it did not.
type posting struct {
	bot.Place
	message  string // empty for one that went by a response URL
	inThread bool
	failure  string
}

// publish shows a reply to the channel. If it cannot, the player gets a copy under the reason why.
func (a *Adapter) publish(ctx context.Context, in incoming, reply bot.Reply) bot.ReplyOutcome {
	d := &drawing{View: reply.View}
	p := a.postPublicly(ctx, in, reply, d)
	if p.failure == nowhereText && reply.View.Live {
		return fellBack(a.showPrivately(ctx, in, bot.Reply{View: noLivePost()}))
	}
	if p.failure != "" {
		told := tasks.Notice(p.failure)
		told.Lines = slices.Concat(told.Lines, []view.Line{nil}, d.Lines)
		if reply.Elsewhere.Channel == "" { // or else they work only there
			told.Buttons = d.Buttons
		}
		return fellBack(a.showPrivately(ctx, in, bot.Reply{View: told}))
	}
	if p.message != "" && reply.Posted != nil {
		reply.Posted(ctx, p.message)
	}
	if inSight := !in.inView() && p.Channel == in.request.Channel && (!p.inThread || in.request.Thread.Message != ""); !inSight {
		if receipt := a.receipt(ctx, in, p); !a.noteInModal(ctx, in, receipt) {
			a.showPrivately(ctx, in, bot.Reply{View: receipt})
		}
	}
	if !p.inThread && cmp.Or(reply.Elsewhere.Message, reply.Thread.Message) != "" {
		return bot.FellBack
	}
	return d.outcome()
}

// receipt says where a public reply went, with a link to it if Slack gives one.
func (a *Adapter) receipt(ctx context.Context, in incoming, p posting) view.View {
	ctx, cancel := context.WithTimeout(ctx, triggerLife/3) // The receipt may need the trigger.
	defer cancel()
	where := view.Run{Text: "the channel"}
	if p.inThread {
		where.Text = "the puzzle's thread"
	} else if isDirect(p.Channel) {
		where.Text = "this conversation"
	}
	if link, err := a.permalink(ctx, p.Place, p.message); err == nil && link != "" {
		where.Style, where.Channel = permalink, link
	}
	line := view.Line{{Text: "I've posted it in "}, where}
	if p.Channel != in.request.Channel && !isDirect(p.Channel) {
		line = append(line, view.Line{{Text: " ("}, {Text: "where the daily is", Channel: p.Channel}, {Text: ")"}}...)
	}
	return view.View{Lines: []view.Line{append(line, view.Run{Text: "."})}}
}

func (a *Adapter) permalink(ctx context.Context, where bot.Place, message string) (string, error) {
	api, err := a.clientFor(ctx, where.Community)
	if err != nil || message == "" {
		return "", err
	}
	return api.GetPermalinkContext(ctx, &slackapi.PermalinkParameters{Channel: where.Channel, Ts: timestampOf(message)})
}

// postPublicly tries the reply's thread and then the channel. It stops at a call in doubt, which may yet take effect.
func (a *Adapter) postPublicly(ctx context.Context, in incoming, reply bot.Reply, d *drawing) posting {
	channel, thread := in.request.Place, bot.Destination{Place: in.request.Place, Message: reply.Thread.Message}
	thread.Channel = cmp.Or(reply.Thread.Channel, channel.Channel)
	channel.Channel = cmp.Or(channel.Channel, thread.Channel)
	if reply.Elsewhere.Channel != "" {
		channel, thread = reply.Elsewhere.Place, reply.Elsewhere
	}
	post := bot.Post{Place: thread.Place, Key: rand.Text()[:25], View: reply.View}
	if thread.Message != "" && a.mayPost(ctx, in, thread.Place, true) {
		if message, err := a.sendReply(ctx, post, d, thread.Message); err == nil {
			return posting{Place: thread.Place, message: message, inThread: true}
		} else if a.classify(err).Fault == bot.Unsure {
			return posting{failure: unsureText} // A channel's history leaves out its threads.
		}
	}
	post.Place = channel
	here := channel.Channel == in.request.Channel
	switch {
	case channel.Channel == "":
		return posting{failure: nowhereText}
	case a.mayPost(ctx, in, channel, false):
	case here:
		return posting{failure: barredText}
	default:
		return posting{failure: outsideText}
	}
	started := time.Now()
	message, err := a.sendReply(ctx, post, d, "")
	if err != nil && a.classify(err).Fault == bot.Unsure {
		if message, _ = a.Find(ctx, post, started); message == "" {
			return posting{failure: unsureText}
		}
	}
	switch {
	case message != "":
		return posting{Place: channel, message: message}
	case here && postingBarred(err):
		return posting{failure: barredText}
	case !here || in.responseURL == "" || reply.View.Live:
		return posting{failure: nowhereText}
	}
	// A response URL works in any conversation, but its message cannot be edited.
	public := private(d.View)
	public.Type = slackapi.ResponseTypeInChannel
	if err := a.respond(ctx, in, public); err != nil {
		a.log.Warn("a public reply may not have arrived", "error", a.redact(err))
		return posting{failure: unsureText}
	}
	return posting{Place: channel}
}

// sendReply posts a public reply, and waits out a short rate limit.
func (a *Adapter) sendReply(ctx context.Context, post bot.Post, d *drawing, thread string) (string, error) {
	message, err := a.send(ctx, post, d, publicReply, thread)
	if err == nil {
		return message, nil
	}
	switch f := a.classify(err); {
	case f.Fault == bot.Busy && f.RetryAfter <= longestWait && tasks.Sleep(ctx, f.RetryAfter):
		return a.send(ctx, post, d, publicReply, thread)
	case f.Fault == bot.Unsure:
		a.log.Warn("a public reply may not have arrived", "error", err)
	}
	return "", err
}
