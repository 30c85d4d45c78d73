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
)

const (
	historyPages    = 20              // in one attempt
	clockSkew       = 5 * time.Minute // between this machine and Slack
	searchCacheSize = 8192
)

type searchKey struct {
	place bot.Place
	post  string
}

// search is how far an unfinished Find got. A distributed app may read only 15 messages a minute,
// so one that began again at each attempt would never end.
type search struct{ oldest, latest, cursor string }

// Find searches the channel's history for the post's key, from where the last attempt stopped.
// It is Blind without a history scope, and in a channel that the bot has not joined.
func (a *Adapter) Find(ctx context.Context, post bot.Post, since time.Time) (string, error) {
	api, err := a.clientFor(ctx, post.Community)
	if err != nil {
		return "", err
	}
	key, s := searchKey{post.Place, post.Key}, search{oldest: unixText(since.Add(-clockSkew))}
	if !post.LastTried.IsZero() {
		s.latest = unixText(post.LastTried.Add(clockSkew))
	}
	// Another window means another attempt at sending, which may lie in the pages already read.
	if earlier, _ := a.searches.Get(key); earlier.oldest == s.oldest && earlier.latest == s.latest {
		s = earlier
	}
	for range historyPages {
		page, err := api.GetConversationHistoryContext(ctx, &slackapi.GetConversationHistoryParameters{
			ChannelID: post.Channel, Oldest: s.oldest, Latest: s.latest, Cursor: s.cursor, Limit: 200, IncludeAllMetadata: true,
		})
		if errorCode(err) == "invalid_cursor" {
			a.searches.Remove(key)
		}
		if unreadable(err) {
			return "", blindError(a.redact(err))
		} else if err != nil {
			return "", a.classify(err)
		}
		s.cursor = page.ResponseMetaData.NextCursor
		if message := messageWithKey(page.Messages, post.Key); message != "" || s.cursor == "" {
			a.searches.Remove(key)
			if message != "" && post.View.Picture != nil && !strings.Contains(message, "/") {
				a.unfinished.Add(message, struct{}{})
			}
			return message, nil
		}
		a.searches.Add(key, s)
	}
	return "", &bot.DeliveryError{Fault: bot.Busy, Advice: "I'm still checking whether my post arrived. There is nothing to do."}
}

func unixText(t time.Time) string { return strconv.FormatInt(max(0, t.Unix()), 10) }

func messageWithKey(messages []slackapi.Message, key string) string {
	for _, message := range messages {
		kind := message.Metadata.EventType
		if (kind == outboxPost || kind == publicReply) && message.Metadata.EventPayload["key"] == key {
			return messageID(message.Timestamp, pictureFile(message))
		}
	}
	return ""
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
		if rest, ok := strings.CutPrefix(block.ID(), pictureBlock); ok {
			file, _, _ := strings.Cut(rest, ":")
			return file
		}
	}
	return ""
}
