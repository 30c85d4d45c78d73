package discord

import (
	"cmp"
	"context"
	"encoding/json"
	"net/http"
	"net/url"
	"time"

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

// followUp does the work that an answer left for after the acknowledgement.
func (a *Adapter) followUp(answer answer) {
	if answer.then == nil {
		return
	}
	ctx, cancel := context.WithTimeout(context.Background(), followUpTimeout)
	defer cancel()
	answer.then(ctx)
}

// acknowledge sends the first response to an interaction from the gateway.
// Trying again is safe, because Discord takes only one.
func (w webhook) acknowledge(ctx context.Context, first response) error {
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
func (w webhook) deliver(ctx context.Context, reply bot.Reply, placeholder, show bot.Show) error {
	content := w.renderReply(w.in, reply.View, show)
	if show == placeholder {
		if _, err := w.call(ctx, http.MethodPatch, original, encode(content.asEdit())); err != nil {
			return err
		}
		w.complete(ctx, original, reply, content)
		return nil
	}
	hasPlaceholder := placeholder != bot.InPlace
	if hasPlaceholder {
		// Until the placeholder is filled, a follow-up would take its place and its audience.
		if _, err := w.call(ctx, http.MethodPatch, original, encode(format{}.render(tasks.Notice("One moment…")))); err != nil {
			return err
		}
	}
	content.Flags |= flagsOf(show)
	id, err := w.call(ctx, http.MethodPost, "", encode(content))
	if err != nil {
		return err
	}
	if hasPlaceholder {
		if _, err := w.call(ctx, http.MethodDelete, original, body{}); err != nil {
			w.log.Warn("could not remove a placeholder", "error", err)
		}
	}
	if id != "" {
		w.complete(ctx, id, reply, content)
	}
	return nil
}

// complete tells the bot a reply's id, and adds its picture. The text is already up, so neither delays it.
func (w webhook) complete(ctx context.Context, target string, reply bot.Reply, sent message) {
	if reply.Posted != nil && reply.Show == bot.Publicly {
		id, err := target, error(nil)
		if target == original {
			id, err = w.call(ctx, http.MethodGet, original, body{})
		}
		if id != "" {
			w.replies.put(id, interaction{ApplicationID: w.in.ApplicationID, Token: w.in.Token}, time.Now().Add(tokenLife))
			reply.Posted(ctx, id)
		} else {
			w.log.Warn("could not learn a reply's id, so it will not be edited", "error", err)
			if statusOf(err) == http.StatusNotFound {
				return
			}
		}
	}
	if file := w.draw(ctx, reply.View.Picture); file != nil {
		var edit message
		if sent.isLayout() {
			edit = message{Flags: layoutFlag, Components: sent.Components}
		}
		if _, err := w.call(ctx, http.MethodPatch, target, encodeWithFile(edit, file)); err != nil {
			w.log.Warn("could not add a picture to a reply", "error", err)
		}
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
