package discord

import (
	"context"
	"errors"
	"net/http"
	"sync"
	"time"

	"golang.org/x/time/rate"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

const (
	// Discord bars a bot that opens many direct messages quickly, and does not say how many.
	opensPerSecond = 1
	openBurst      = 3
	// openTime is what a caller needs after its turn, to open the channel and send.
	openTime = 3 * time.Second
	// maxUnknownRefusals in a row are taken for such a bar.
	maxUnknownRefusals = 5
)

var (
	_ bot.Messenger = (*Adapter)(nil)
	_ bot.Opener    = (*Adapter)(nil)
)

// directs paces the opening of direct messages, and rests them all when Discord objects.
type directs struct {
	opens *rate.Limiter

	mu        sync.Mutex
	restUntil time.Time
	refusals  int // of unknown cause, since a message last went
}

// resting returns a Busy failure until a rest is over.
func (d *directs) resting() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if left := time.Until(d.restUntil); left > 0 {
		return deliveryError(&callError{text: "direct messages are resting, since Discord refused them", unsent: true, retryAfter: left})
	}
	return nil
}

// failed says what a failed call means, and starts a rest if it calls for one.
func (d *directs) failed(err error) *bot.DeliveryError {
	d.mu.Lock()
	defer d.mu.Unlock()
	result, failure := deliveryError(err), detailsOf(err)
	if failure.refused() && result.Fault != bot.Blocked && result.Fault != bot.Gone {
		d.refusals++
	}
	if failure.code == codeOpeningTooFast || d.refusals >= maxUnknownRefusals {
		result.Fault, result.Advice, result.RetryAfter = bot.Busy, adviceBusy, max(result.RetryAfter, unpublishedWait)
		d.restUntil, d.refusals = time.Now().Add(result.RetryAfter), 0
	}
	return result
}

func (d *directs) sent() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.refusals = 0
}

// awaitOpen returns nil once one more channel may be opened.
func (d *directs) awaitOpen(ctx context.Context) error {
	if err := d.resting(); err != nil {
		return err
	}
	turn := d.opens.Reserve()
	deadline, hasDeadline := ctx.Deadline()
	if pause := turn.Delay(); pause > 0 && hasDeadline && pause > time.Until(deadline)-openTime || !tasks.Sleep(ctx, pause) {
		turn.Cancel()
		return deliveryError(rateLimitError(ctx, pause))
	}
	return d.resting()
}

// recipient is the body that opens a direct message's channel.
type recipient struct {
	ID string `json:"recipient_id"`
}

// OpenDirect returns the channel of a player's direct messages with the bot. It opens even if they are closed.
func (a *Adapter) OpenDirect(ctx context.Context, player string) (string, error) {
	if err := a.directs.awaitOpen(ctx); err != nil {
		return "", err
	}
	open := call{method: http.MethodPost, path: "users/@me/channels", body: encode(recipient{player})}
	channel, err := fetch[channelInfo](ctx, a.rest, open)
	if err == nil && channel.ID == "" {
		err = errors.New("the answer from Discord names no channel")
	}
	if err == nil {
		return channel.ID, nil
	}
	failure := a.directs.failed(err)
	if failure.Fault == bot.Unsure {
		// No message has left, and opening the channel again is harmless.
		failure.Fault, failure.Advice = bot.Busy, adviceBusy
	}
	return "", failure
}

// SendDirect writes to a player in their direct messages with the bot.
func (a *Adapter) SendDirect(ctx context.Context, message bot.Direct) error {
	err := a.directs.resting()
	if err == nil && message.Channel == "" {
		message.Channel, err = a.OpenDirect(ctx, message.Player)
	}
	if err != nil {
		return err
	}
	_, err = a.send(ctx, bot.Post{Place: placeOf("", message.Channel), Key: message.Key, View: message.View})
	switch code := detailsOf(err).code; {
	case err == nil:
		a.directs.sent()
		return nil
	case code == codeUnknownChannel || code == codeMissingAccess: // the second, if it was opened for another application
		return &bot.DeliveryError{Fault: bot.Gone, Advice: "Our direct messages no longer exist.", Err: err}
	}
	return a.directs.failed(err)
}
