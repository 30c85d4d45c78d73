package slack

import (
	"context"
	"encoding/json"
	"errors"
	"net/http"
	"strconv"
	"strings"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
	"werewolf/bot/view"
)

// The metadata types of public messages, by which they are found again.
const (
	outboxPost  = "werewolf_post"
	publicReply = "werewolf_reply"
)

const (
	historyPages = 20
	clockSkew    = 5 * time.Minute // between this machine and Slack
)

// messageID holds the picture's file beside the timestamp, because an edit must refer to it again.
func messageID(timestamp, file string) string {
	return strings.TrimSuffix(timestamp+"/"+file, "/")
}

func content(v view.View, file string) slackapi.MsgOption {
	return slackapi.MsgOptionCompose(
		slackapi.MsgOptionText(fallback(v.Text()), false),
		slackapi.MsgOptionBlocks(blocks(v, file)...),
		slackapi.MsgOptionParse(false),
		slackapi.MsgOptionDisableMarkdown(),
		slackapi.MsgOptionDisableLinkUnfurl(),
		slackapi.MsgOptionDisableMediaUnfurl())
}

// Send posts a public message. A picture that is not ready in time is added to it afterwards.
func (a *Adapter) Send(ctx context.Context, post bot.Post) (string, error) {
	return a.send(ctx, post, outboxPost)
}

func (a *Adapter) send(ctx context.Context, post bot.Post, kind string) (string, error) {
	api, err := a.clientFor(ctx, post.Community)
	if err != nil {
		return "", err
	}
	pictureCtx, cancel := context.WithTimeout(ctx, a.timing.picture)
	defer cancel()
	picture := a.startUpload(pictureCtx, api, post.View)
	shown := picture.wait(pictureCtx, a.timing.pictureGrace)

	metadata := slackapi.MsgOptionMetadata(slackapi.SlackMetadata{EventType: kind, EventPayload: map[string]any{"key": post.Key}})
	_, timestamp, err := api.PostMessageContext(ctx, post.Channel, content(post.View, shown), metadata)
	if shown != "" && blocksRefused(err) {
		shown = ""
		_, timestamp, err = api.PostMessageContext(ctx, post.Channel, content(post.View, ""), metadata)
	}
	if err == nil && timestamp == "" {
		err = errors.New("the answer to chat.postMessage names no message")
	}
	if err != nil {
		return "", a.classify(err)
	}

	file := picture.wait(pictureCtx, a.timing.picture)
	if shown == "" && file != "" {
		a.retryWhileProcessing(pictureCtx, func() error {
			_, _, _, err := api.UpdateMessageContext(pictureCtx, post.Channel, timestamp, content(post.View, file))
			return err
		})
	}
	return messageID(timestamp, file), nil
}

// Edit replaces a message's text and buttons, and keeps its picture for as long as Slack does.
func (a *Adapter) Edit(ctx context.Context, post bot.Post, message string) error {
	api, err := a.clientFor(ctx, post.Community)
	if err != nil {
		return err
	}
	timestamp, file, _ := strings.Cut(message, "/")
	_, _, _, err = api.UpdateMessageContext(ctx, post.Channel, timestamp, content(post.View, file))
	if file != "" && blocksRefused(err) {
		_, _, _, err = api.UpdateMessageContext(ctx, post.Channel, timestamp, content(post.View, ""))
	}
	if err != nil {
		return a.classify(err)
	}
	return nil
}

// Find searches the channel's history for the post's key.
// It is Blind without a history scope, and in a channel that the bot has not joined.
func (a *Adapter) Find(ctx context.Context, post bot.Post, since time.Time) (string, error) {
	api, err := a.clientFor(ctx, post.Community)
	if err != nil {
		return "", err
	}
	query := slackapi.GetConversationHistoryParameters{
		ChannelID:          post.Channel,
		Oldest:             strconv.FormatInt(max(0, since.Add(-clockSkew).Unix()), 10),
		Limit:              200,
		IncludeAllMetadata: true,
	}
	for range historyPages {
		page, err := api.GetConversationHistoryContext(ctx, &query)
		if unreadable(err) {
			return "", blindError(a.redact(err))
		} else if err != nil {
			return "", a.classify(err)
		}
		for _, message := range page.Messages {
			kind, key := message.Metadata.EventType, message.Metadata.EventPayload["key"]
			if (kind == outboxPost || kind == publicReply) && key == post.Key {
				return messageID(message.Timestamp, pictureFile(message)), nil
			}
		}
		query.Cursor = page.ResponseMetaData.NextCursor
		if query.Cursor == "" {
			return "", nil
		}
	}
	return "", blindError(errors.New("the channel's history is too long to search"))
}

// unreadable reports whether asking for the history again would fail in the same way.
func unreadable(err error) bool {
	switch errorCode(err) {
	case "missing_scope", "not_in_channel", "no_permission", "unknown_method":
		return true
	}
	_, undecodable := errors.AsType[*json.UnmarshalTypeError](err)
	return undecodable || httpStatus(err) == http.StatusNotFound
}

func blindError(cause error) error {
	return &bot.DeliveryError{
		Fault:  bot.Blind,
		Err:    cause,
		Advice: "I can't check whether my post arrived. Type /invite @Werewolf in the channel, and give the app the scopes channels:history and groups:history.",
	}
}

func pictureFile(message slackapi.Message) string {
	for _, block := range message.Blocks.BlockSet {
		if file, ok := strings.CutPrefix(block.ID(), pictureBlock); ok {
			return file
		}
	}
	return ""
}
