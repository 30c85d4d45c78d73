package discord

import (
	"context"
	"errors"
	"net/http"

	"werewolf/bot"
)

var _ bot.Messenger = (*Adapter)(nil)

// recipient is the body that opens a direct message's channel.
type recipient struct {
	ID string `json:"recipient_id"`
}

// SendDirect writes to a player in their direct messages with the bot.
func (a *Adapter) SendDirect(ctx context.Context, message bot.Direct) error {
	channel, err := fetch[channelInfo](ctx, a.rest, call{method: http.MethodPost, path: "users/@me/channels", body: encode(recipient{message.Player})})
	if err == nil && channel.ID == "" {
		err = errors.New("the answer from Discord names no channel")
	}
	if err != nil {
		failure := deliveryError(err)
		if failure.Fault == bot.Unsure {
			// The message itself has not left, and opening the channel again is harmless.
			failure.Fault, failure.Advice = bot.Busy, adviceBusy
		}
		return failure
	}
	_, err = a.Send(ctx, bot.Post{Place: placeOf("", channel.ID), Key: message.Key, View: message.View})
	return err
}
