package slack

import (
	"context"
	"crypto/rand"
	"slices"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/notice"
	"werewolf/adapters/internal/tasks"
	"werewolf/adapters/internal/wait"
	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	busyText   = "I'm busy or restarting. Please try again in a moment."
	unsureText = "Slack may not have shown this to the channel, so here is your copy."
	barredText = "I'm not allowed to post in this channel, so only you can see this."
	// longestWait is how long a player is kept waiting for a rate limit to pass.
	longestWait = 3 * time.Second
)

// acknowledger answers Slack's delivery of a request, with a private reply or with nil.
type acknowledger func(reply *response) error

// serve returns once the request is acknowledged, and delivers the rest in the background.
func (a *Adapter) serve(in incoming, acknowledge acknowledger) {
	if !a.tasks.Begin() {
		a.rejectAsBusy(in, acknowledge)
		return
	}
	answer := a.callGame(in)
	var reply *bot.Reply
	shown := false
	// Deferred, so that the reply is delivered even if acknowledging it panics.
	defer func() {
		a.tasks.Finish(func() {
			if reply == nil {
				reply = new(a.await(answer))
			}
			a.deliver(in, *reply, shown)
		})
	}()
	// The acknowledgement of a click cannot carry a message, so it need not wait for one.
	if !in.isClick() {
		if prompt, ok := wait.For(context.Background(), a.timing.acknowledge, answer); ok {
			reply = &prompt
			shown = reply.Show != bot.Publicly && acknowledge(private(reply.View)) == nil
		}
	}
	if !shown {
		if err := acknowledge(nil); err != nil {
			a.log.Warn("could not acknowledge a request", "error", a.redact(err))
		}
	}
}

func (a *Adapter) rejectAsBusy(in incoming, acknowledge acknowledger) {
	reply := private(notice.Text(busyText))
	if !in.isClick() {
		_ = acknowledge(reply) // Slack tells the player itself if this fails.
		return
	}
	_ = acknowledge(nil)
	ctx, cancel := context.WithTimeout(context.Background(), a.timing.acknowledge)
	defer cancel()
	a.respond(ctx, in, reply)
}

// callGame passes the request to the game. Its context outlives both the connection and a shutdown.
func (a *Adapter) callGame(in incoming) <-chan bot.Reply {
	in.request.Access = access{adapter: a, place: in.request.Place, player: in.request.Player, enterprise: in.enterprise}
	return tasks.Async(a.tasks, bot.Reply{View: notice.Apology()}, func() bot.Reply {
		ctx, cancel := context.WithTimeout(context.Background(), a.timing.reply)
		defer cancel()
		in.request.PlayerName = a.displayName(in)
		return a.game.Handle(ctx, in.request)
	})
}

// await gives up on a game that ignores its deadline, which would otherwise block a shutdown.
func (a *Adapter) await(answer <-chan bot.Reply) bot.Reply {
	reply, ok := wait.For(context.Background(), a.timing.reply+a.timing.acknowledge, answer)
	if !ok {
		a.log.Error("the game did not answer a request")
		reply.View = notice.Apology()
	}
	return reply
}

// deliver sends whatever the acknowledgement has not shown.
func (a *Adapter) deliver(in incoming, reply bot.Reply, shown bool) {
	ctx, cancel := context.WithTimeout(context.Background(), a.timing.reply)
	defer cancel()
	if reply.Show == bot.Publicly {
		a.publish(ctx, in, reply)
		return
	}
	if !shown {
		message := private(reply.View)
		message.ReplaceOriginal = reply.Show == bot.InPlace && in.onPrivate
		shown = a.respond(ctx, in, message)
	}
	if shown && reply.View.Picture != nil {
		a.followWithPicture(ctx, in, reply.View)
	}
}

// followWithPicture sends a private picture as a message of its own: a private reply cannot be
// edited later, and Slack would refuse all of it over a picture that is not ready.
func (a *Adapter) followWithPicture(ctx context.Context, in incoming, v view.View) {
	ctx, cancel := context.WithTimeout(ctx, 2*a.timing.picture)
	defer cancel()
	api, err := a.clientFor(ctx, in.request.Community)
	if err != nil {
		return
	}
	// Three attempts leave the response URL two of its five uses for the text.
	a.addPicture(ctx, a.startUpload(ctx, api, in.request.Community, v), []time.Duration{1, 4, 10}, func(ctx context.Context, file string) error {
		message := &response{Type: slackapi.ResponseTypeEphemeral, Text: fallback(altText(v)), Blocks: []slackapi.Block{imageBlock(v, file)}}
		return a.postResponse(ctx, in.responseURL, message)
	})
}

// publish posts a public reply as the bot, so that it can be edited. Where that surely failed,
// it goes by the response URL, which works in any conversation, even one that admins have closed to the app.
func (a *Adapter) publish(ctx context.Context, in incoming, reply bot.Reply) {
	post := bot.Post{Place: in.request.Place, Key: rand.Text()[:25], View: reply.View}
	started := time.Now()
	message, err := a.send(ctx, post, publicReply)
	if err != nil {
		if f := a.classify(err); f.Fault == bot.Busy && f.RetryAfter <= longestWait && wait.Sleep(ctx, f.RetryAfter) {
			message, err = a.send(ctx, post, publicReply)
		}
	}
	if err != nil && a.classify(err).Fault == bot.Unsure {
		a.log.Warn("a public reply may not have arrived", "error", err)
		if message, err = a.Find(ctx, post, started); err != nil {
			a.respond(ctx, in, privateCopy(unsureText, reply.View))
			return
		}
	}
	switch {
	case postingBarred(err):
		a.respond(ctx, in, privateCopy(barredText, reply.View))
	case message == "":
		public := private(reply.View)
		public.Type = slackapi.ResponseTypeInChannel
		a.respond(ctx, in, public)
	case reply.Posted != nil:
		reply.Posted(ctx, message)
	}
}

// privateCopy is a public reply for the player alone, under the reason why.
func privateCopy(reason string, v view.View) *response {
	v.Lines = slices.Concat(notice.Text(reason).Lines, []view.Line{nil}, v.Lines)
	return private(v)
}
