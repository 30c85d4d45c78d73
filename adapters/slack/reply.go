package slack

import (
	"context"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	busyText = "I'm busy or restarting. Please try again in a moment."
	// longestWait is how long a player is kept waiting for a rate limit to pass.
	longestWait = 3 * time.Second
)

// acknowledgement is a command's private reply, or else what becomes of a form.
type acknowledgement struct {
	*response
	*slackapi.ViewSubmissionResponse
}

// acknowledger answers Slack's delivery of a request. It takes nil for an empty answer.
type acknowledger func(*acknowledgement) error

// serve returns once the request is acknowledged, and delivers the rest in the background.
func (a *Adapter) serve(in incoming, acknowledge acknowledger) {
	if !a.tasks.Begin() {
		a.observe(a.rejectAsBusy(in, acknowledge))
		return
	}
	answer := a.callGame(&in)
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
	// No other acknowledgement can carry a reply, so it need not wait for one.
	if in.source == slashCommand || in.source == submission {
		if prompt, ok := tasks.Await(context.Background(), a.timing.acknowledge, answer); ok {
			reply = &prompt
		}
	}
	var err error
	if in.source == submission {
		shown, err = in.acknowledgeForm(reply, acknowledge)
	} else {
		shown, err = in.acknowledge(reply, acknowledge)
	}
	if err != nil {
		a.log.Warn("could not acknowledge a request", "error", a.redact(err))
	}
}

// acknowledge reports whether the acknowledgement has shown the reply, which may be nil.
func (in incoming) acknowledge(reply *bot.Reply, acknowledge acknowledger) (shown bool, err error) {
	isPrivateMessage := reply != nil && reply.Show != bot.Publicly && !in.opensModal(*reply) && !hasPlainer(reply.View)
	if isPrivateMessage && acknowledge(&acknowledgement{response: private(reply.View)}) == nil {
		return true, nil
	}
	return false, acknowledge(nil)
}

// rejectAsBusy does not log a failed acknowledgement, of which Slack tells the player itself.
func (a *Adapter) rejectAsBusy(in incoming, acknowledge acknowledger) bot.ReplyOutcome {
	busy := tasks.Notice(busyText)
	switch in.source {
	case slashCommand:
		return outcomeOf(acknowledge(&acknowledgement{response: private(busy)}), bot.Shown)
	case submission:
		return outcomeOf(in.refuseForm(view.Mistake{Text: busyText}, acknowledge), bot.Shown)
	}
	_ = acknowledge(nil)
	ctx, cancel := context.WithTimeout(context.Background(), a.timing.acknowledge)
	defer cancel()
	return a.showPrivately(ctx, in, bot.Reply{View: busy})
}

func outcomeOf(err error, otherwise bot.ReplyOutcome) bot.ReplyOutcome {
	if err != nil {
		return bot.Lost
	}
	return otherwise
}

func (a *Adapter) observe(outcome bot.ReplyOutcome) {
	if observer, ok := a.game.(tasks.Observer); ok {
		observer.Replied(a.Name(), outcome)
	}
}

// request adds what only Slack's Web API can tell.
func (a *Adapter) request(in incoming) bot.Request {
	r, asker := in.request, a.access(in)
	r.PlayerName, r.Shareable, r.Forms = a.displayName(in), r.Channel != "", in.trigger != ""
	// A slash command does not say who else is in a direct message, so each counts as one with the bot.
	r.Direct, r.Messenger, r.GroupNoun = isDirect(r.Channel), a, "user group"
	if in.source == directMessage {
		r.Thread = bot.Thread{} // It says where to answer, and hangs from no puzzle's post.
	}
	r.Access, r.Zone, r.Missing, r.CommunityName = asker, asker.zone, asker.missing, asker.workspaceName
	return r
}

// callGame passes the request to the game, in its turn if it is a click in a modal.
// Its context outlives both the connection and a shutdown.
func (a *Adapter) callGame(in *incoming) <-chan bot.Reply {
	var before <-chan struct{}
	var played chan<- struct{}
	if in.source == modalClick {
		in.turn, before, played = a.window(in.view).queue()
	}
	asked := *in
	return tasks.Async(a.tasks, bot.Reply{View: tasks.Apology()}, func() bot.Reply {
		ctx, cancel := context.WithTimeout(context.Background(), a.timing.reply)
		defer cancel()
		if played != nil {
			defer close(played)
			tasks.Await(ctx, a.timing.reply, before)
		}
		return a.game.Handle(ctx, a.request(asked))
	})
}

// await gives up on a game that ignores its deadline, which would otherwise block a shutdown.
func (a *Adapter) await(answer <-chan bot.Reply) bot.Reply {
	reply, ok := tasks.Await(context.Background(), a.timing.reply+a.timing.acknowledge, answer)
	if !ok {
		a.log.Error("the game did not answer a request")
		reply.View = tasks.Apology()
	}
	return reply
}

// deliver sends whatever the acknowledgement has not shown.
func (a *Adapter) deliver(in incoming, reply bot.Reply, shown bool) {
	outcome := bot.Lost
	defer func() { a.observe(outcome) }()
	limit := a.timing.reply
	if in.inModal() {
		limit += a.timing.catchUp
	}
	ctx, cancel := context.WithTimeout(context.Background(), limit)
	defer cancel()
	switch {
	case reply.Show == bot.Publicly:
		outcome = a.publish(ctx, in, reply)
	case !shown:
		outcome = a.showPrivately(ctx, in, reply)
	default:
		outcome = bot.Shown
		a.followWithPicture(ctx, in, reply.View)
	}
	// A game may have ended, and the Home tab lies behind its modal.
	if in.fromHome && in.inModal() && !reply.View.Board && reply.View.Form == nil && reply.View.Mistake.Text == "" {
		a.publishHome(ctx, in.request.Community, in.enterprise, in.request.Player)
	}
}

// showPrivately uses a modal where the reply belongs in one, and otherwise or failing that a message.
func (a *Adapter) showPrivately(ctx context.Context, in incoming, reply bot.Reply) bot.ReplyOutcome {
	if !in.inModal() && !in.opensModal(reply) {
		return a.showAsMessage(ctx, in, reply)
	}
	if outcome := a.showInModal(ctx, in, reply); outcome != bot.Lost {
		return outcome
	}
	return fellBack(a.showAsMessage(ctx, in, reply))
}

// fellBack is the outcome of a reply whose first choice of place has failed.
func fellBack(second bot.ReplyOutcome) bot.ReplyOutcome {
	if second == bot.Lost {
		return second
	}
	return bot.FellBack
}

func (a *Adapter) showAsMessage(ctx context.Context, in incoming, reply bot.Reply) bot.ReplyOutcome {
	d, err := &drawing{View: reply.View}, errNoResponseURL
	// A modal outlasts the five uses of its response URL, so that is its last resort.
	if in.inView() || in.source == directMessage {
		err = a.postPrivately(ctx, in, d)
	}
	if err != nil && in.responseURL != "" {
		if err = a.tryLayouts(d, func(v view.View) error {
			message := private(v)
			message.ReplaceOriginal = in.replacesMessage(reply)
			return a.respond(ctx, in, message)
		}); err == nil {
			a.followWithPicture(ctx, in, d.View)
		}
	}
	if err != nil {
		a.log.Warn("could not deliver a reply", "community", in.request.Community, "error", a.redact(err))
	}
	return outcomeOf(err, d.outcome())
}

// postPrivately needs no response URL. It writes to the app's Messages tab, unless the request has a channel.
func (a *Adapter) postPrivately(ctx context.Context, in incoming, d *drawing) error {
	post, thread := bot.Post{Place: in.request.Place}, in.request.Thread.Message
	if post.Channel == "" {
		post.Channel, d.Picture = in.request.Player, nil // A user's id will not do for the edit that adds one.
	}
	if in.source == directMessage || in.fromHome {
		_, err := a.send(ctx, post, d, directReply, thread)
		return err
	}
	api, err := a.clientFor(ctx, post.Community)
	if err != nil {
		return err
	}
	return a.tryLayouts(d, func(v view.View) error {
		_, err := api.PostEphemeralContext(ctx, post.Channel, in.request.Player, content(v, ""), inThread(thread))
		return err
	})
}

// followWithPicture sends a private picture as a message of its own: a private reply cannot be
// edited later, and Slack would refuse all of it over a picture that is not ready.
func (a *Adapter) followWithPicture(ctx context.Context, in incoming, v view.View) {
	if v.Picture == nil || in.responseURL == "" {
		return
	}
	ctx, cancel := context.WithTimeout(ctx, 2*a.timing.picture)
	defer cancel()
	api, err := a.clientFor(ctx, in.request.Community)
	if err != nil {
		return
	}
	picture := a.startUpload(ctx, api, in.request.Community, v)
	// Three attempts leave the response URL two of its five uses for the text.
	a.addPicture(ctx, picture, []time.Duration{1, 4, 10}, func(ctx context.Context, file string) error {
		image := []slackapi.Block{imageBlock(v, file)}
		message := &response{Type: slackapi.ResponseTypeEphemeral, Text: fallback(altText(v)), Blocks: image}
		message.Thread = timestampOf(in.request.Thread.Message)
		return a.postResponse(ctx, in.responseURL, message)
	})
}
