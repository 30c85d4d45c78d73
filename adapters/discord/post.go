package discord

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"net/http"
	"net/url"
	"time"

	"werewolf/bot"
)

const maxNonce = 25

var _ bot.Platform = (*Adapter)(nil)

// Send posts a public message. If Discord refuses its picture, it goes without at once.
// If an upload's outcome is unknown, the next attempt at that post goes without.
func (a *Adapter) Send(ctx context.Context, post bot.Post) (string, error) {
	plain := render(post.View)
	plain.Nonce, plain.EnforceNonce = nonceOf(post), true
	if _, _, failed := a.failedUploads.get(plain.Nonce); !failed {
		if file := a.draw(ctx, post.View.Picture); file != nil {
			illustrated := plain
			illustrated.Attachments = []attachment{file.attachment}
			id, err := a.create(ctx, post.Channel, encodeWithFile(illustrated, file))
			failure, failed := errors.AsType[*bot.DeliveryError](err)
			if failed && failure.Fault == bot.Unsure {
				a.failedUploads.put(plain.Nonce, struct{}{}, time.Now().Add(time.Hour))
			}
			if !failed || failure.Fault == bot.Gone || !detailsOf(err).refused() {
				return id, err
			}
			a.log.Warn("a post was refused; trying without its picture", "channel", post.Channel, "error", err)
		}
	}
	return a.create(ctx, post.Channel, encode(plain))
}

func (a *Adapter) create(ctx context.Context, channel string, content body) (string, error) {
	sent, err := fetch[sentMessage](ctx, a.rest, call{method: http.MethodPost, path: messagesPath(channel), body: content})
	if err == nil && sent.ID == "" {
		err = errors.New("the answer from Discord names no message")
	}
	if err != nil {
		return "", deliveryError(err)
	}
	return sent.ID, nil
}

// Edit replaces a message's text and buttons, and keeps its picture.
func (a *Adapter) Edit(ctx context.Context, post bot.Post, message string) error {
	return a.change(ctx, http.MethodPatch, post.Channel, message, encode(render(post.View)))
}

// Delete removes a message that the bot sent.
func (a *Adapter) Delete(ctx context.Context, post bot.Post, message string) error {
	return a.change(ctx, http.MethodDelete, post.Channel, message, body{})
}

func (a *Adapter) change(ctx context.Context, method, channel, message string, content body) error {
	path := messagesPath(channel)
	_, err := a.rest.do(ctx, call{method: method, path: path + "/" + url.PathEscape(message), bucket: path, body: content})
	if err != nil {
		return deliveryError(err)
	}
	return nil
}

// nonceOf includes the channel, since Discord compares nonces across all of an author's messages.
func nonceOf(post bot.Post) string {
	sum := sha256.Sum256([]byte(post.Channel + "/" + post.Key))
	return hex.EncodeToString(sum[:])[:maxNonce]
}
