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
	if redacted, ok := errors.AsType[redactedError](err); ok {
		return redacted.code
	}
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
		"not_allowed_token_type", "missing_scope", "accesslimited":
		return true
	}
	return httpStatus(err) == http.StatusUnauthorized
}

// mayBeAddress reports whether the refusal may be of the caller's IP address, rather than its token.
func mayBeAddress(err error) bool {
	code := errorCode(err)
	return code == "invalid_auth" || code == "accesslimited"
}

// fileUnavailable is how Slack says that a picture is not ready, or no longer there.
func fileUnavailable(err error) bool {
	code := errorCode(err)
	return code == "invalid_blocks" || code == "file_not_found" || code == "file_deleted"
}

// blocksRefused reports whether Slack objects to what a message or a view holds.
func blocksRefused(err error) bool {
	switch errorCode(err) {
	case "invalid_blocks", "invalid_blocks_format", "msg_blocks_too_long", "invalid_arguments", "view_too_large":
		return true
	}
	return httpStatus(err) == http.StatusBadRequest // as a response URL may put it
}

// postingBarred reports whether an admin has chosen to keep the app from posting.
func postingBarred(err error) bool {
	switch code := errorCode(err); code {
	case "posting_to_channel_denied", "no_permission", "access_denied", "ekm_access_denied", "app_access_restricted":
		return true
	default:
		return strings.HasPrefix(code, "restricted_action")
	}
}

// refused reports whether Slack took the call and definitely turned it down.
func (a *Adapter) refused(err error) bool {
	if err == nil {
		return false
	}
	fault := a.classify(err).Fault
	return fault != bot.Unsure && fault != bot.Busy
}

// classify says what a failed call means for the next one. A refused token is also reported to Ready.
func (a *Adapter) classify(err error) *bot.DeliveryError {
	if known, ok := errors.AsType[*bot.DeliveryError](err); ok {
		return known
	}
	if tokenRefused(err) {
		a.recheckToken()
	}
	failure := &bot.DeliveryError{Err: a.redact(err)}
	failure.Fault, failure.Advice = a.diagnose(err)
	if limit, ok := errors.AsType[*slackapi.RateLimitedError](err); ok {
		failure.RetryAfter = limit.RetryAfter
	}
	return failure
}

func (a *Adapter) diagnose(err error) (bot.Fault, string) {
	code, status := errorCode(err), httpStatus(err)
	if fault, advice, ok := channelFault(code); ok {
		return fault, advice
	}
	_, limited := errors.AsType[*slackapi.RateLimitedError](err)
	network, failed := errors.AsType[*net.OpError](err)
	switch {
	case limited, code == "ratelimited", code == "rate_limited", status == http.StatusTooManyRequests:
		return bot.Busy, "Slack asked me to slow down. I'll try again shortly."
	case failed && (network.Op == "dial" || network.Op == "proxyconnect"):
		return bot.Busy, "I couldn't reach Slack. If this lasts, check the network of the machine I run on."
	case code == "internal_error", code == "fatal_error", code == "service_unavailable", code == "request_timeout":
		// Slack may have done part of the work before it failed.
	case code != "":
		return bot.Refused, a.refusalAdvice(err)
	case status/100 == 4 && status != http.StatusRequestTimeout:
		return bot.Refused, fmt.Sprintf("Slack, or a proxy on the way, refused me with HTTP status %d. If this lasts, ask whoever runs me to check my log.", status)
	}
	return bot.Unsure, "Slack didn't answer properly. If this lasts, check Slack's status page and my log."
}

// channelFault lists the only codes that stop a channel, or the edits of a message.
func channelFault(code string) (fault bot.Fault, advice string, ok bool) {
	switch {
	case code == "not_in_channel", code == "no_permission":
		return bot.Blocked, "I'm not in the channel. Type /invite @Werewolf in it.", true
	case code == "channel_not_found":
		// A private channel that has removed the bot looks deleted, but an invitation brings it back.
		return bot.Blocked, "I can't see the channel. If it is private, type /invite @Werewolf in it.", true
	case code == "posting_to_channel_denied", strings.HasPrefix(code, "restricted_action"):
		return bot.Blocked, "Only some people may post in the channel. Add Werewolf under its posting permissions.", true
	case code == "is_archived":
		return bot.Gone, "The channel is archived. Unarchive it, or pick another.", true
	case code == "message_not_found", code == "cant_update_message", code == "edit_window_closed":
		return bot.Gone, "That message was deleted, or can no longer be edited.", true
	}
	return 0, "", false
}

const manifestCure = "Give it the manifest that werewolf manifest prints, and reinstall it."

func (a *Adapter) refusalAdvice(err error) string {
	code := errorCode(err)
	switch code {
	case "invalid_auth", "not_authed", "accesslimited":
		return fmt.Sprintf("Slack refuses my token or my IP address (%s). Ask whoever runs me to check slack.bot_token, if set, and the app's allowed IP addresses.", code)
	case "token_revoked", "token_expired", "account_inactive":
		return fmt.Sprintf("Slack no longer accepts my token (%s). %s", code, a.reinstallAdvice())
	case "missing_scope":
		scope := "a permission"
		if refusal, _ := errors.AsType[slackapi.SlackErrorResponse](err); refusal.Needed != "" {
			scope = "the scope " + refusal.Needed
		}
		if a.config.usesOAuth() {
			return fmt.Sprintf("The app lacks %s. %s", scope, a.reinstallAdvice())
		}
		return fmt.Sprintf("The app lacks %s. %s", scope, manifestCure)
	case "messages_tab_disabled":
		return "The app's Messages tab is off. " + manifestCure
	case "not_enabled":
		return "The app's Home tab is off. " + manifestCure
	case "access_denied", "ekm_access_denied", "team_access_not_granted", "app_access_restricted":
		return fmt.Sprintf("This workspace's settings keep me from posting (%s). Ask a workspace owner.", code)
	case "message_limit_exceeded":
		return "This workspace has reached Slack's limit on messages (message_limit_exceeded). Ask a workspace owner."
	}
	return fmt.Sprintf("Slack refused me with the code %.60s. If this lasts, ask whoever runs me to check my log.", a.redactText(code))
}

var addressOrToken = regexp.MustCompile(`\b(https?|wss?)://[^\s"]+|\b(xox[a-z]|xapp)-[\w.-]+`)

// redactedError keeps Slack's code, and nothing else of the error that it stands for.
type redactedError struct{ text, code string }

func (e redactedError) Error() string { return e.text }

// redact puts an error and Slack's details of it on one line, without secrets.
// Response, upload and socket addresses are as secret as tokens.
func (a *Adapter) redact(err error) error {
	if request, ok := errors.AsType[*url.Error](err); ok {
		err = request.Err
	}
	parts := []string{err.Error()}
	if refusal, ok := errors.AsType[slackapi.SlackErrorResponse](err); ok {
		if refusal.Needed != "" {
			parts = append(parts, "needs "+refusal.Needed)
		}
		parts = append(parts, refusal.ResponseMetadata.Messages...)
		for _, detail := range refusal.Errors {
			if detail.Message != nil {
				parts = append(parts, *detail.Message)
			}
		}
	}
	line := strings.Join(strings.Fields(strings.Join(parts, "; ")), " ")
	return redactedError{text: fmt.Sprintf("%.1000s", a.redactText(line)), code: errorCode(err)}
}

func (a *Adapter) redactText(text string) string {
	text = addressOrToken.ReplaceAllString(text, "[hidden]")
	secrets := []string{a.config.BotToken, a.config.AppToken, a.config.SigningSecret, a.config.ClientSecret, a.config.EncryptionKey}
	for _, secret := range secrets {
		// Anything shorter is a placeholder, and would match ordinary words.
		if len(secret) >= 8 {
			text = strings.ReplaceAll(text, secret, "[hidden]")
		}
	}
	return text
}
