package discord

import (
	"cmp"
	"context"
	"net/http"
	"net/url"
	"strings"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	maxThreadName = 100
	// threadMinutes is how long a quiet thread stays in the channel list. A new message brings it back.
	threadMinutes = 24 * 60
	extraAttempts = 3
	// rushCalls is how many waiting calls make a rush, in which threads would halve the rate of posts.
	rushCalls      = 8
	maxLateThreads = 20_000
)

// newThread is the body that starts a thread from a message.
type newThread struct {
	Name    string `json:"name"`
	Minutes int    `json:"auto_archive_duration"`
}

// openThread starts the thread under a post. A message has at most one, so repeating it is safe.
func (a *Adapter) openThread(ctx context.Context, post bot.Post, message string) {
	if post.Thread == "" || message == "" || message == deletedMessage || strings.HasPrefix(post.Community, directPrefix) {
		return
	}
	if a.rest.limiter.waiting() < rushCalls {
		a.startThread(ctx, post.Channel, message, post.Thread)
		return
	}
	select {
	case a.lateThreads <- lateThread{post.Channel, message, post.Thread}:
	default:
		a.log.Warn("a post goes without its thread, since too many are waiting", "channel", post.Channel)
	}
}

type lateThread struct{ channel, message, name string }

// openLateThreads uses only the calls that posts leave over. A restart loses those that still wait.
func (a *Adapter) openLateThreads(ctx context.Context) {
	for {
		select {
		case late := <-a.lateThreads:
			for a.rest.limiter.waiting() > 0 {
				if !tasks.Sleep(ctx, a.timing.retry) {
					return
				}
			}
			a.startThread(ctx, late.channel, late.message, late.name)
		case <-ctx.Done():
			return
		}
	}
}

func (a *Adapter) startThread(ctx context.Context, channel, message, name string) {
	// Each server without the permission adds a refusal, and too many of those would pause the posts.
	if a.rest.limiter.manyRefusals() {
		a.log.Warn("a post goes without its thread, since Discord has refused many calls", "channel", channel)
		return
	}
	path := messagesPath(channel)
	request := call{
		method: http.MethodPost, path: path + "/" + url.PathEscape(message) + "/threads", bucket: path + "/threads",
		body: encode(newThread{shorten(cmp.Or(strings.TrimSpace(clean(name)), "…"), maxThreadName), threadMinutes}),
	}
	err := a.tryBriefly(ctx, func(ctx context.Context) error {
		_, err := a.rest.do(ctx, request)
		return err
	})
	if err != nil && detailsOf(err).code != codeThreadExists {
		a.log.Info("a post goes without its thread", "channel", channel, "error", err)
	}
}

// tryBriefly retries a call that is safe to repeat and that no outbox will try again.
func (a *Adapter) tryBriefly(ctx context.Context, step func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, a.timing.extra)
	defer cancel()
	for attempt := 1; ; attempt++ {
		err := step(ctx)
		pause := max(retryAfterOf(err), a.timing.retry/4)
		worthRetrying := err != nil && !detailsOf(err).refused() && attempt < extraAttempts && pause < a.timing.extra
		if !worthRetrying || !tasks.Sleep(ctx, pause) {
			return err
		}
	}
}

// thread is the message that the interaction's thread hangs from. The two have the same id.
func (in *interaction) thread() bot.Thread {
	if !in.Channel.isThread() || in.Channel.Parent == "" {
		return bot.Thread{}
	}
	return bot.Thread{Channel: in.Channel.Parent, Message: in.channelID()}
}

// mayPostIn reports whether the player could write in a thread that they are not in. The interaction
// gives their permissions only for its own channel and that channel's threads.
func (in *interaction) mayPostIn(thread bot.Thread) bool {
	isOtherThread := thread.Message != "" && thread != in.thread()
	sameChannel := thread.Channel == cmp.Or(in.thread().Channel, in.channelID())
	return isOtherThread && sameChannel && !in.isVisiting() && in.memberMayPostInThreads()
}

// postInThread sends a public reply to its thread, and returns what to tell the player in its place.
func (a *Adapter) postInThread(ctx context.Context, in *interaction, reply bot.Reply) (receipt bot.Reply, posted bool) {
	if reply.Show != bot.Publicly || !in.mayPostIn(reply.Thread) {
		return bot.Reply{}, false
	}
	post := bot.Post{Place: placeOf(in.GuildID, reply.Thread.Message), Key: in.ID, View: reply.View}
	if err := a.sendBriefly(ctx, post); err != nil {
		a.log.Info("a reply could not go to its thread", "channel", reply.Thread.Channel, "error", err)
		return bot.Reply{}, false
	}
	line := view.Line{{Text: "I posted that in the thread: "}, {Style: channelLink, Text: reply.Thread.Message}}
	return bot.Reply{View: view.View{Lines: []view.Line{line}}}, true
}

// sendBriefly relies on the nonce to make a retry safe.
func (a *Adapter) sendBriefly(ctx context.Context, post bot.Post) error {
	return a.tryBriefly(ctx, func(ctx context.Context) error {
		_, err := a.send(ctx, post)
		return err
	})
}
