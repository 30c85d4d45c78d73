package discord

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"time"

	"github.com/bwmarrin/discordgo"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

const (
	original        = "@original"
	webhookAttempts = 4
	// followUpTimeout bounds all that follows an acknowledgement, and so the wait at shutdown.
	followUpTimeout = 45 * time.Second
	// tokenLife is a little under the 15 minutes for which an interaction's token works.
	tokenLife     = 14 * time.Minute
	acknowledgeBy = 3 * time.Second
)

// webhook makes the calls that an interaction's token allows.
type webhook struct {
	*Adapter
	in *interaction
}

func (a *Adapter) webhook(in *interaction) webhook { return webhook{a, in} }

// followUp does the work that an answer left for after its first response, which went with that result, and counts the reply.
func (w webhook) followUp(answer answer, sent response, err error) {
	defer func() { w.count(err == nil) }()
	if answer.then == nil || detailsOf(err).refused() {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), followUpTimeout)
	defer cancel()
	err = answer.then(ctx, sent.Data.message, err)
}

// count tells an observer what became of the reply to a command, a click or a submission.
func (w webhook) count(arrived bool) {
	switch observer, observes := w.game.(tasks.Observer); {
	case !observes || w.in.Type == discordgo.InteractionPing || w.in.Type == discordgo.InteractionApplicationCommandAutocomplete:
	case !arrived:
		observer.Replied(w.Name(), bot.Lost)
	case w.in.fellBack.Load():
		observer.Replied(w.Name(), bot.FellBack)
	default:
		observer.Replied(w.Name(), bot.Shown)
	}
}

// acknowledge sends the best first response that Discord takes, and returns the last that it sent.
// If Discord refuses them all, it tells the player so.
func (w webhook) acknowledge(ctx context.Context, answer answer) (response, error) {
	last, err := offer(w.log, answer.drafts, func(draft response) error { return w.callBack(ctx, draft) })
	w.fallBackIf(last > 0)
	if err != nil {
		w.log.Warn("could not acknowledge an interaction", "error", err)
	}
	failure := detailsOf(err)
	isOpen := failure.code != 0 && failure.code != codeAlreadyAcknowledged && failure.code != codeUnknownInteraction
	if failure.refused() && isOpen && answer.then != nil {
		// The first failure is in the log.
		_ = w.callBack(ctx, privately("Discord refused my reply. An admin can check AutoMod and my permissions in this channel."))
	}
	return answer.drafts[last], err
}

func (w webhook) fallBackIf(refused bool) { w.in.fellBack.CompareAndSwap(false, refused) }

// callBack sends a first response. Trying again is safe, because Discord takes only one.
func (w webhook) callBack(ctx context.Context, first response) error {
	request := call{
		method: http.MethodPost,
		path:   "interactions/" + url.PathEscape(w.in.ID) + "/" + url.PathEscape(w.in.Token) + "/callback",
		body:   encode(first),
		secret: w.in.Token,
	}
	for attempt := 0; ; attempt++ {
		_, err := w.rest.do(ctx, request)
		failure := detailsOf(err)
		if err == nil || attempt > 0 && failure.code == codeAlreadyAcknowledged {
			return nil
		}
		if failure.refused() || !w.pause(ctx, attempt, failure) {
			return err
		}
	}
}

// deliver sends a reply that was deferred.
func (w webhook) deliver(ctx context.Context, reply bot.Reply, placeholder bot.Show) error {
	fills := reply.Show == placeholder
	leavesPlaceholder := !fills && placeholder != bot.InPlace
	if leavesPlaceholder {
		// Until the placeholder is filled, a follow-up would take its place and its audience.
		if _, err := w.call(ctx, http.MethodPatch, original, encode(format{}.render(tasks.Notice("One moment…")))); err != nil {
			return err
		}
	}
	id, drafts := original, w.draftReply(w.in, reply)
	last, err := offer(w.log, drafts, func(draft message) (err error) {
		if fills {
			_, err = w.call(ctx, http.MethodPatch, original, encode(draft.asEdit()))
		} else {
			draft.Flags |= flagsOf(reply.Show)
			id, err = w.call(ctx, http.MethodPost, "", encode(draft))
		}
		return err
	})
	if err != nil {
		return err
	}
	w.fallBackIf(last > 0)
	if leavesPlaceholder {
		if _, err := w.call(ctx, http.MethodDelete, original, body{}); err != nil {
			w.log.Warn("could not remove a placeholder", "error", err)
		}
	}
	if id != "" {
		w.complete(ctx, id, reply, drafts[last])
	}
	return nil
}

// complete adds a reply's picture, and tells the bot its id. The text is already up, so neither delays it.
func (w webhook) complete(ctx context.Context, target string, reply bot.Reply, sent message) {
	if reply.Posted != nil && reply.Show == bot.Publicly {
		id, err := target, error(nil)
		if target == original {
			id, err = w.call(ctx, http.MethodGet, original, body{})
		}
		if id != "" {
			w.replies.put(id, &interaction{ApplicationID: w.in.ApplicationID, Token: w.in.Token}, time.Now().Add(tokenLife))
			if !w.in.Channel.hasThreads() || !w.in.appHolds(discordgo.PermissionCreatePublicThreads) {
				w.threads.note(id, true)
			}
			// Adding the picture repeats the text, so it must end before the bot can edit the reply.
			defer reply.Posted(ctx, id)
			var cancel context.CancelFunc
			ctx, cancel = context.WithTimeout(ctx, w.timing.upload)
			defer cancel()
		} else {
			w.log.Warn("could not learn a reply's id, so it will not be edited", "error", err)
			if statusOf(err) == http.StatusNotFound {
				return
			}
		}
	}
	if file := w.draw(ctx, reply.View.Picture); file != nil {
		w.addPicture(ctx, target, reply, sent, file)
	}
}

// addPicture puts a picture on top of a public reply, as on a post, and under the text of a private one.
func (w webhook) addPicture(ctx context.Context, target string, reply bot.Reply, sent message, file *upload) {
	// The edit of a layout repeats its text, which must not undo a later tap.
	if latest, _, known := w.replacedBy.get(w.in.Message.ID); known && reply.Show == bot.InPlace && latest != w.in.ID {
		return
	}
	drafts := []message{{}}
	if sent.isLayout() {
		drafts[0] = message{Flags: layoutFlag, Components: sent.Components}.withGallery(file.item())
	}
	if onTop, fits := w.format().arrange(reply.View, file.item()); fits && reply.Show == bot.Publicly {
		drafts = []message{onTop.asEdit(), drafts[0]}
	}
	if _, err := offer(w.log, drafts, func(draft message) error {
		_, err := w.call(ctx, http.MethodPatch, target, encodeWithFile(draft, file))
		return err
	}); err != nil {
		w.log.Warn("could not add a picture to a reply", "error", err)
	}
}

// call acts on one of the interaction's messages, or makes a new one, and returns its id if Discord gives it.
func (w webhook) call(ctx context.Context, method, message string, content body) (string, error) {
	application := cmp.Or(w.in.ApplicationID, w.identity.applicationID())
	path := "webhooks/" + url.PathEscape(application) + "/" + url.PathEscape(w.in.Token)
	if message != "" {
		path += "/messages/" + url.PathEscape(message)
	}
	// Discord answers 404 to a call that overtakes the HTTP response, and restricts a bot that
	// gets many. So the response has a head start, and the retries of a 404 are far apart.
	unconfirmed := !w.in.answered.IsZero()
	if unconfirmed {
		tasks.Sleep(ctx, time.Until(w.in.answered.Add(w.timing.retry/5)))
	}
	for attempt := 0; ; attempt++ {
		answer, err := w.rest.do(ctx, call{method: method, path: path, body: content, secret: w.in.Token})
		if err == nil {
			if unconfirmed {
				w.in.answered = time.Time{}
			}
			var sent sentMessage
			_ = json.Unmarshal(answer, &sent) // a deletion has no body
			return sent.ID, nil
		}
		failure := detailsOf(err)
		early := unconfirmed && failure.status == http.StatusNotFound
		if early {
			failure.retryAfter = w.timing.retry << attempt
		}
		repeatable := method != http.MethodPost && !failure.refused()
		retry := failure.safeToRetry() || early || repeatable
		if !retry || !w.pause(ctx, attempt, failure) {
			return "", err
		}
	}
}

// pause waits for the next attempt, and reports whether there is one.
func (w webhook) pause(ctx context.Context, attempt int, failure *callError) bool {
	return attempt+1 < webhookAttempts && tasks.Sleep(ctx, max(failure.retryAfter, tasks.Backoff(w.timing.retry/4, maxBackoff, attempt)))
}
