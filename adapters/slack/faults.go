package slack

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/url"
	"regexp"
	"strings"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
)

// errorCode returns Slack's error code for a refused call, or "".
func errorCode(err error) string {
	refusal, _ := errors.AsType[slackapi.SlackErrorResponse](err)
	return refusal.Err
}

// httpStatus returns the status of a call that did not get a 200, or 0.
func httpStatus(err error) int {
	status, _ := errors.AsType[slackapi.StatusCodeError](err)
	return status.Code
}

func tokenRefused(err error) bool {
	switch errorCode(err) {
	case "invalid_auth", "not_authed", "token_revoked", "token_expired", "account_inactive",
		"not_allowed_token_type", "missing_scope":
		return true
	}
	return httpStatus(err) == http.StatusUnauthorized
}

// blocksRefused is how Slack says that a picture is not ready, or no longer there.
func blocksRefused(err error) bool {
	code := errorCode(err)
	return code == "invalid_blocks" || code == "msg_blocks_too_long"
}

// classify says what a failed call means for the next one.
func (a *Adapter) classify(err error) *bot.DeliveryError {
	if known, ok := errors.AsType[*bot.DeliveryError](err); ok {
		return known
	}
	failure := &bot.DeliveryError{Err: a.redact(err)}
	failure.Fault, failure.Advice = a.diagnose(err)
	if limit, ok := errors.AsType[*slackapi.RateLimitedError](err); ok {
		failure.RetryAfter = limit.RetryAfter
	}
	return failure
}

func (a *Adapter) diagnose(err error) (bot.Fault, string) {
	code := errorCode(err)
	switch code {
	case "not_in_channel":
		return bot.Blocked, "I'm not in the channel. Type /invite @Werewolf in it."
	case "channel_not_found":
		return bot.Gone, "I can't see the channel. If it is private, type /invite @Werewolf in it."
	case "is_archived":
		return bot.Gone, "The channel is archived. Unarchive it, or pick another."
	case "message_not_found", "cant_update_message", "edit_window_closed":
		return bot.Gone, "That message was deleted, or can no longer be edited."
	case "invalid_auth", "not_authed", "token_revoked", "token_expired", "account_inactive":
		return bot.Gone, "Slack no longer accepts my token. " + a.reinstallAdvice()
	case "missing_scope":
		scope := "a permission"
		if refusal, _ := errors.AsType[slackapi.SlackErrorResponse](err); refusal.Needed != "" {
			scope = "the scope " + refusal.Needed
		}
		if a.config.usesOAuth() {
			return bot.Blocked, fmt.Sprintf("The app lacks %s. %s", scope, a.reinstallAdvice())
		}
		return bot.Blocked, fmt.Sprintf("The app lacks %s. Give it the manifest that werewolf manifest prints, and reinstall it.", scope)
	case "no_permission", "access_denied", "ekm_access_denied", "team_access_not_granted":
		return bot.Blocked, "This workspace's settings keep me out of the channel. Ask a workspace owner, or pick another."
	}
	_, limited := errors.AsType[*slackapi.RateLimitedError](err)
	network, failed := errors.AsType[*net.OpError](err)
	switch {
	case strings.HasPrefix(code, "restricted_action"):
		return bot.Blocked, "Only some people may post in the channel. Add Werewolf under its posting permissions."
	case limited, code == "ratelimited", code == "rate_limited", httpStatus(err) == http.StatusTooManyRequests:
		return bot.Busy, "Slack asked me to slow down. I'll try again shortly."
	case failed && (network.Op == "dial" || network.Op == "proxyconnect"):
		return bot.Busy, "I couldn't reach Slack. If this lasts, check the network of the machine I run on."
	}
	return bot.Unsure, "Slack didn't answer properly. If this lasts, check Slack's status page and my log."
}

var addressOrToken = regexp.MustCompile(`\b(https?|wss?)://[^\s"]+|\b(xox[a-z]|xapp)-[\w.-]+`)

// redact removes secrets from an error. Response, upload and socket addresses are as secret as tokens.
func (a *Adapter) redact(err error) error {
	if request, ok := errors.AsType[*url.Error](err); ok {
		err = request.Err
	}
	return errors.New(a.redactText(err.Error()))
}

func (a *Adapter) redactText(text string) string {
	text = addressOrToken.ReplaceAllString(text, "[hidden]")
	for _, secret := range []string{a.config.BotToken, a.config.AppToken, a.config.SigningSecret, a.config.ClientSecret, a.config.EncryptionKey} {
		// Anything shorter is a placeholder, and would match ordinary words.
		if len(secret) >= 8 {
			text = strings.ReplaceAll(text, secret, "[hidden]")
		}
	}
	return text
}
