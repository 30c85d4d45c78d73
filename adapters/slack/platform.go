package slack

import (
	"context"
	"errors"
	"strings"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
	"werewolf/bot/view"
)

// The metadata types of messages, by which they are found again and their clicks understood.
const (
	outboxPost  = "werewolf_post"
	publicReply = "werewolf_reply"
	directReply = "werewolf_direct" // a private reply in the Messages tab
)

// messageID holds the picture's file beside the timestamp, because an edit must refer to it again.
func messageID(timestamp, file string) string {
	return strings.TrimSuffix(timestamp+"/"+file, "/")
}

func timestampOf(message string) string {
	timestamp, _, _ := strings.Cut(message, "/")
	return timestamp
}

// inThread takes "" for the channel itself.
func inThread(message string) slackapi.MsgOption {
	if message == "" {
		return slackapi.MsgOptionCompose()
	}
	return slackapi.MsgOptionTS(timestampOf(message))
}

func content(v view.View, file string, extra ...slackapi.Block) slackapi.MsgOption {
	return slackapi.MsgOptionCompose(
		slackapi.MsgOptionText(fallback(v.Text()), false),
		slackapi.MsgOptionBlocks(append(blocks(v, file), extra...)...),
		slackapi.MsgOptionParse(false),
		slackapi.MsgOptionDisableMarkdown(),
		slackapi.MsgOptionDisableLinkUnfurl(),
		slackapi.MsgOptionDisableMediaUnfurl())
}

// Send posts a public message. A picture that is not ready in time is added to it afterwards.
// Any message can take replies, so there is no thread to open.
func (a *Adapter) Send(ctx context.Context, post bot.Post) (string, error) {
	return a.send(ctx, post, &drawing{View: post.View}, outboxPost, "")
}

// send posts d, in place of the post's own view.
func (a *Adapter) send(ctx context.Context, post bot.Post, d *drawing, kind, thread string) (string, error) {
	api, err := a.clientFor(ctx, post.Community)
	if err != nil {
		return "", err
	}
	a.searches.Remove(searchKey{post.Place, post.Key})
	var timestamp, shown string
	file, err := a.writeWithPicture(ctx, api, post.Community, d.View,
		a.messageWriter(post, d, func(ctx context.Context, file string, body slackapi.MsgOption) (err error) {
			_, timestamp, err = api.PostMessageContext(ctx, post.Channel, body,
				inThread(thread), metadata(kind, post.Key, post.Community, thread))
			if err == nil && timestamp == "" {
				err = errors.New("the answer to chat.postMessage names no message")
			}
			shown = file
			return err
		}),
		func(ctx context.Context, file string) error {
			err := a.editor(api, post, d, timestamp)(ctx, file)
			if err == nil {
				shown = file
			}
			return err
		})
	if err != nil {
		return "", a.classify(err)
	}
	message := messageID(timestamp, file)
	if d.Picture != nil && shown == "" {
		a.unfinished.Add(message, struct{}{})
	}
	return message, nil
}

// Unfinished reports whether a message that Send or Find has just returned lacks its picture.
func (a *Adapter) Unfinished(message string) bool { return a.unfinished.Contains(message) }

// metadata notes what a click on the message would not tell: its community, and the whole id of its thread.
func metadata(kind, key, community, thread string) slackapi.MsgOption {
	payload := map[string]any{"key": key, "community": community, "thread": thread}
	return slackapi.MsgOptionMetadata(slackapi.SlackMetadata{EventType: kind, EventPayload: payload})
}

// messageWriter has the mention in every edit too, where it notifies nobody. A message with a picture
// keeps its layout, since Slack's refusal may be of the picture.
func (a *Adapter) messageWriter(post bot.Post, d *drawing, call func(context.Context, string, slackapi.MsgOption) error) writer {
	return func(ctx context.Context, file string) error {
		write := func(v view.View) error { return call(ctx, file, content(v, file, mentionBlocks(post.Mention)...)) }
		if file != "" {
			return write(d.View)
		}
		return a.tryLayouts(d, write)
	}
}

func (a *Adapter) editor(api *slackapi.Client, post bot.Post, d *drawing, timestamp string) writer {
	return a.messageWriter(post, d, func(ctx context.Context, _ string, body slackapi.MsgOption) error {
		_, _, _, err := api.UpdateMessageContext(ctx, post.Channel, timestamp, body)
		return err
	})
}

// Edit replaces a message's text and buttons, and keeps its picture for as long as Slack does.
// It uploads a new picture, and one that the message went out without, unless that would hold up a live post.
func (a *Adapter) Edit(ctx context.Context, post bot.Post, message string) error {
	api, err := a.clientFor(ctx, post.Community)
	if err != nil {
		return err
	}
	timestamp, file, _ := strings.Cut(message, "/")
	edit := a.editor(api, post, &drawing{View: post.View}, timestamp)
	var dropped error
	if post.NewPicture || file == "" && !post.View.Live {
		_, err = a.writeWithPicture(ctx, api, post.Community, post.View, edit, edit)
	} else {
		dropped, err = a.writeOrDropPicture(ctx, file, edit)
	}
	if err != nil {
		return a.classify(err)
	}
	if dropped != nil {
		a.logDroppedPicture(dropped)
	}
	return nil
}

// SendDirect writes to a player in the app's Messages tab. Posting to a user's id needs only chat:write.
func (a *Adapter) SendDirect(ctx context.Context, message bot.Direct) error {
	api, err := a.clientFor(ctx, message.Community)
	if err != nil {
		return err
	}
	_, _, err = api.PostMessageContext(ctx, message.Player, content(message.View, ""),
		metadata(outboxPost, message.Key, message.Community, ""))
	if err == nil {
		return nil
	}
	failure := a.classify(err)
	switch errorCode(err) {
	case "channel_not_found", "user_not_found", "user_disabled", "user_not_visible", "cannot_dm_bot":
		failure.Fault, failure.Advice = bot.Gone, "I can't send that person a direct message."
	case "messages_tab_disabled": // It stays Refused: the player is not at fault, and keeps their reminder.
		a.log.Error("no direct message can be sent", "community", message.Community, "cure", failure.Advice)
	}
	return failure
}
