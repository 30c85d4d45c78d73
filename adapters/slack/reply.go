package slack

import (
	"context"
	"crypto/rand"
	"slices"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	troubleText = "Something went wrong on my side. Please try again."
	busyText    = "I'm busy or restarting. Please try again in a moment."
	unsureText  = "Slack may not have shown this to the channel, so here is your copy."
	// longestWait is how long a player is kept waiting for a rate limit to pass.
	longestWait = 3 * time.Second
)

// acknowledger answers Slack's delivery of a request, with a private reply or with nil.
type acknowledger func(reply *response) error

// serve returns once the request is acknowledged, and delivers the rest in the background.
func (a *Adapter) serve(in incoming, acknowledge acknowledger) {
	if !a.pending.admit() {
		a.turnAway(in, acknowledge)
		return
	}
	answer := a.ask(in)
	var reply *bot.Reply
	shown := false
	// Deferred, so that the request is seen through even if acknowledging it panics.
	defer func() {
		go func() {
			defer a.pending.done()
			defer a.survive()
			if reply == nil {
				reply = new(a.await(answer))
			}
			a.deliver(in, *reply, shown)
		}()
	}()
	// The acknowledgement of a click cannot carry a message, so it need not wait for one.
	if !in.isClick() {
		select {
		case prompt := <-answer:
			reply = &prompt
			shown = reply.Show != bot.Publicly && acknowledge(private(reply.View)) == nil
		case <-time.After(a.waits.acknowledge):
		}
	}
	if !shown {
		if err := acknowledge(nil); err != nil {
			a.log.Warn("could not acknowledge a request", "error", a.scrub(err))
		}
	}
}

func (a *Adapter) turnAway(in incoming, acknowledge acknowledger) {
	reply := private(notice(busyText))
	if !in.isClick() {
		_ = acknowledge(reply) // Slack tells the player itself if this fails.
		return
	}
	_ = acknowledge(nil)
	ctx, cancel := context.WithTimeout(context.Background(), a.waits.acknowledge)
	defer cancel()
	a.respond(ctx, in, reply)
}

// ask puts the request to the game. Its context outlives both the connection and a shutdown.
func (a *Adapter) ask(in incoming) <-chan bot.Reply {
	answer := make(chan bot.Reply, 1)
	in.request.Access = access{adapter: a, place: in.request.Place, player: in.request.Player}
	go func() {
		reply := bot.Reply{View: notice(troubleText)}
		defer func() { answer <- reply }()
		defer a.survive()
		ctx, cancel := context.WithTimeout(context.Background(), a.waits.reply)
		defer cancel()
		in.request.PlayerName = a.displayName(in)
		reply = a.game.Handle(ctx, in.request)
	}()
	return answer
}

// await gives up on a game that ignores its deadline, which would otherwise block a shutdown.
func (a *Adapter) await(answer <-chan bot.Reply) bot.Reply {
	select {
	case reply := <-answer:
		return reply
	case <-time.After(a.waits.reply + a.waits.acknowledge):
		a.log.Error("the game did not answer a request")
		return bot.Reply{View: notice(troubleText)}
	}
}

// deliver sends whatever the acknowledgement has not shown.
func (a *Adapter) deliver(in incoming, reply bot.Reply, shown bool) {
	ctx, cancel := context.WithTimeout(context.Background(), a.waits.reply)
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
	ctx, cancel := context.WithTimeout(ctx, 2*a.waits.picture)
	defer cancel()
	api, err := a.clientFor(ctx, in.request.Community)
	if err != nil {
		return
	}
	if file := a.startUpload(ctx, api, v).wait(ctx, a.waits.picture); file != "" {
		message := &response{Type: slackapi.ResponseTypeEphemeral, Text: fallback(altText(v)), Blocks: []slackapi.Block{imageBlock(v, file)}}
		a.cite(ctx, func() error { return a.postResponse(ctx, in.responseURL, message) })
	}
}

// publish posts a public reply as the bot, so that it can be edited. Where that surely failed,
// it goes by the response URL, which works in any conversation.
func (a *Adapter) publish(ctx context.Context, in incoming, reply bot.Reply) {
	post := bot.Post{Place: in.request.Place, Key: rand.Text()[:25], View: reply.View}
	started := time.Now()
	message, err := a.send(ctx, post, publicReply)
	if err != nil {
		if f := a.classify(err); f.Fault == bot.Busy && f.RetryAfter <= longestWait && pause(ctx, f.RetryAfter) {
			message, err = a.send(ctx, post, publicReply)
		}
	}
	if err != nil && a.classify(err).Fault == bot.Unsure {
		a.log.Warn("a public reply may not have arrived", "error", err)
		if message, err = a.Find(ctx, post, started); err != nil {
			reply.View.Lines = slices.Concat(notice(unsureText).Lines, []view.Line{nil}, reply.View.Lines)
			a.respond(ctx, in, private(reply.View))
			return
		}
	}
	if message == "" {
		public := private(reply.View)
		public.Type = slackapi.ResponseTypeInChannel
		a.respond(ctx, in, public)
	} else if reply.Posted != nil {
		reply.Posted(ctx, message)
	}
}
