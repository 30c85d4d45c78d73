package slack

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"net/http"
	"strconv"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
	"werewolf/bot/view"
)

// response is a message in an acknowledgement or to a response URL.
// The flags are sent even when false, because Slack's defaults for them are true.
type response struct {
	Type            string           `json:"response_type"`
	Text            string           `json:"text"`
	Blocks          []slackapi.Block `json:"blocks,omitempty"`
	Thread          string           `json:"thread_ts,omitempty"`
	ReplaceOriginal bool             `json:"replace_original"`
	Markdown        bool             `json:"mrkdwn"`
	UnfurlLinks     bool             `json:"unfurl_links"`
	UnfurlMedia     bool             `json:"unfurl_media"`
}

func private(v view.View) *response {
	return &response{Type: slackapi.ResponseTypeEphemeral, Text: fallback(v.Text()), Blocks: blocks(v, "")}
}

var errNoResponseURL = errors.New("the request has no response URL")

// respond tries twice, unless that could show the channel two.
func (a *Adapter) respond(ctx context.Context, in incoming, message *response) error {
	if !message.ReplaceOriginal {
		message.Thread = timestampOf(in.request.Thread.Message)
	}
	err := a.postResponse(ctx, in.responseURL, message)
	if err == nil || blocksRefused(err) { // The same blocks would only spend another of the URL's five uses.
		return err
	}
	failure := a.classify(err)
	safeToRetry := failure.Fault == bot.Busy || message.Type == slackapi.ResponseTypeEphemeral
	if safeToRetry && failure.RetryAfter < a.timing.reply && tasks.Sleep(ctx, max(failure.RetryAfter, a.timing.retry)) {
		return a.postResponse(ctx, in.responseURL, message)
	}
	return err
}

// postResponse does not use slack-go's webhook call, which cannot turn markup off
// and drops the body that says why Slack refused.
func (a *Adapter) postResponse(ctx context.Context, address string, message *response) error {
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	request, err := http.NewRequestWithContext(ctx, http.MethodPost, address, bytes.NewReader(body))
	if err != nil {
		return err
	}
	request.Header.Set("Content-Type", "application/json")
	answer, err := a.http.Do(request)
	if err != nil {
		return err
	}
	defer answer.Body.Close()
	body, _ = io.ReadAll(io.LimitReader(answer.Body, 4096)) // The status decides if the body is cut short.
	var verdict slackapi.SlackResponse
	switch {
	case answer.StatusCode == http.StatusTooManyRequests:
		seconds, _ := strconv.Atoi(answer.Header.Get("Retry-After"))
		return &slackapi.RateLimitedError{RetryAfter: time.Duration(seconds) * time.Second}
	case json.Unmarshal(body, &verdict) == nil && verdict.Err() != nil:
		return verdict.Err()
	case bytes.Contains(body, []byte("invalid_blocks")):
		return slackapi.SlackErrorResponse{Err: "invalid_blocks"}
	case answer.StatusCode/100 != 2:
		return slackapi.StatusCodeError{Code: answer.StatusCode, Status: answer.Status}
	}
	return nil
}
