package discord

import (
	"errors"
	"net/http"
	"time"

	"werewolf/bot"
)

// Discord's error codes.
const (
	codeUnknownChannel      = 10003
	codeUnknownGuild        = 10004
	codeUnknownMessage      = 10008
	codeUnknownInteraction  = 10062
	codeWrongChannelKind    = 40058
	codeAlreadyAcknowledged = 40060
	codeMissingAccess       = 50001
	codeCannotMessageUser   = 50007
	codeNotTextChannel      = 50008
	codeMissingPermissions  = 50013
	codeArchivedThread      = 50083
	codeLockedThread        = 160005
	codeAutoMod             = 200000
)

// callError is a failed call. It holds no token and no URL.
type callError struct {
	text       string
	status     int // 0 where no answer came
	code       int
	retryAfter time.Duration
	global     bool  // the wait applies to every route
	unsent     bool  // the request never left
	cause      error // the context's error, if it ended
}

func (e *callError) Error() string { return e.text }
func (e *callError) Unwrap() error { return e.cause }

// safeToRetry reports whether the call had no effect and may work later.
func (e *callError) safeToRetry() bool { return e.unsent || e.status == http.StatusTooManyRequests }

// refused reports whether Discord turned the call down for what it asked.
func (e *callError) refused() bool {
	return e.status/100 == 4 && e.status != http.StatusTooManyRequests && e.status != http.StatusRequestTimeout
}

// detailsOf returns the zero callError for nil and for errors of other types.
func detailsOf(err error) *callError {
	if failure, ok := errors.AsType[*callError](err); ok {
		return failure
	}
	return &callError{}
}

func statusOf(err error) int               { return detailsOf(err).status }
func retryAfterOf(err error) time.Duration { return detailsOf(err).retryAfter }

// unsupported reports whether a proxy or stand-in does not serve the route.
func unsupported(err error) bool {
	status := statusOf(err)
	return status == http.StatusNotFound || status == http.StatusMethodNotAllowed ||
		status == http.StatusNotImplemented || status/100 == 2
}

// deliveryError says what a failed call means for the post, and what an admin can do.
func deliveryError(err error) *bot.DeliveryError {
	failure := detailsOf(err)
	result := &bot.DeliveryError{Err: err, RetryAfter: failure.retryAfter}
	result.Fault, result.Advice = diagnose(failure)
	if failure.status == http.StatusUnauthorized {
		result.RetryAfter = time.Minute
	}
	return result
}

func diagnose(failure *callError) (bot.Fault, string) {
	switch failure.code {
	case codeUnknownChannel:
		return bot.Gone, "The channel was deleted. Run /werewolf setup in another one."
	case codeUnknownGuild:
		return bot.Gone, "I was removed from the server. Invite me again, then run /werewolf setup."
	case codeUnknownMessage:
		return bot.Gone, "The message was deleted."
	case codeMissingAccess:
		return bot.Blocked, "I can't see the channel. Give me View Channel under Edit Channel, Permissions, then run /werewolf setup there."
	case codeMissingPermissions:
		return bot.Blocked, "I'm not allowed to post in the channel. Give me Send Messages and Embed Links under Edit Channel, Permissions, then run /werewolf setup there."
	case codeArchivedThread, codeLockedThread:
		return bot.Blocked, "The thread is closed or locked. Reopen it, or run /werewolf setup in a text channel."
	case codeNotTextChannel, codeWrongChannelKind:
		return bot.Blocked, "That kind of channel takes no messages. Run /werewolf setup in a text channel."
	case codeCannotMessageUser:
		return bot.Blocked, "I can't send you direct messages. Allow them in your privacy settings, then run /werewolf setup."
	case codeAutoMod:
		return bot.Blocked, "AutoMod blocked the post. Exempt my role under Server Settings, AutoMod, then run /werewolf setup."
	}
	switch {
	case failure.safeToRetry():
		return bot.Busy, "Discord is busy or out of reach. I'll try again."
	case failure.status == http.StatusUnauthorized:
		// No admin is at fault, so a bad token must not end every subscription.
		return bot.Busy, "Discord refused my token. Whoever runs this bot needs to renew discord.token."
	case failure.refused() && failure.code == 0:
		// Discord's own refusals have a code. This one came from something in between.
		return bot.Busy, "Something between me and Discord refused the post. I'll try again."
	case failure.refused():
		return bot.Blocked, "Discord refused the post. Check my permissions in the channel, then run /werewolf setup there."
	}
	return bot.Unsure, "Discord gave no clear answer. I'll look for the post before sending it again."
}
