package discord

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"time"

	"werewolf/bot"
)

// Discord's error codes.
const (
	codeUnknownChannel      = 10003
	codeUnknownGuild        = 10004
	codeUnknownMember       = 10007
	codeUnknownMessage      = 10008
	codeUnknownUser         = 10013
	codeUnknownInteraction  = 10062
	codeAnnouncementEdits   = 20022
	codeDailyCommands       = 30034
	codeOldMessageEdits     = 30046
	codeOpeningTooFast      = 40003
	codeWrongChannelKind    = 40058
	codeAlreadyAcknowledged = 40060
	codeNetworkBlock        = 40333
	codeMissingAccess       = 50001
	codeCannotMessageUser   = 50007
	codeNotTextChannel      = 50008
	codeMissingPermissions  = 50013
	codeInvalidRecipient    = 50033
	codeArchivedThread      = 50083
	codeNoSharedServer      = 50278
	codeThreadExists        = 160004
	codeLockedThread        = 160005
	codeAutoMod             = 200000
)

const (
	adviceBusy      = "Discord is busy or out of reach. I'll try again."
	adviceNotMember = "I'm not a member of the server. Add me with the invite link, which whoever runs this bot has."

	// unpublishedWait is the least pause after a limit whose size Discord does not publish.
	unpublishedWait = 5 * time.Minute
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

// refusedBody reports whether the same call might work with another body.
func (e *callError) refusedBody() bool {
	_, advice := channelFault(e.code)
	return e.status == http.StatusBadRequest && advice == "" && e.code != codeAlreadyAcknowledged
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
	if failure.refused() {
		if result.Fault, result.Advice = channelFault(failure.code); result.Advice != "" {
			return result
		}
	}
	switch {
	case failure.code == codeOldMessageEdits || failure.code == codeAnnouncementEdits || failure.code == codeOpeningTooFast:
		result.Fault, result.Advice, result.RetryAfter = bot.Busy, adviceBusy, max(failure.retryAfter, unpublishedWait)
	case failure.safeToRetry():
		result.Fault, result.Advice = bot.Busy, adviceBusy
	case failure.status == http.StatusUnauthorized:
		result.Fault, result.Advice, result.RetryAfter = bot.Busy, "Discord refused my token. Whoever runs this bot needs to renew discord.token.", time.Minute
	case failure.refused() && failure.code == 0:
		result.Fault, result.Advice = bot.Busy, "Something between me and Discord refused the post. I'll try again."
	case failure.refused():
		result.Fault, result.Advice = bot.Refused, fmt.Sprintf("Discord refused the post, with code %d. I'll try again.", failure.code)
	default:
		result.Fault, result.Advice = bot.Unsure, "Discord gave no clear answer. I'll look for the post before sending it again."
	}
	return result
}

// channelFault lists the only codes that stop a channel. For any other it gives no advice:
// that one may concern the whole bot, and pass by itself.
func channelFault(code int) (bot.Fault, string) {
	switch code {
	case codeUnknownChannel:
		return bot.Gone, "The channel was deleted. Run /werewolf setup in another one."
	case codeUnknownGuild:
		return bot.Gone, "I was removed from the server. Invite me again, then run /werewolf setup."
	case codeUnknownMessage:
		return bot.Gone, "The message was deleted."
	case codeUnknownUser, codeInvalidRecipient:
		return bot.Gone, "Discord knows no such user."
	case codeMissingAccess:
		return bot.Blocked, "I can't see the channel. Give me View Channel under Edit Channel, Permissions. If it is a private thread, mention me there to add me."
	case codeMissingPermissions:
		return bot.Blocked, "I'm not allowed to post in the channel. Give me Send Messages under Edit Channel, Permissions."
	case codeArchivedThread, codeLockedThread:
		return bot.Blocked, "The thread is closed or locked. Reopen it."
	case codeNotTextChannel, codeWrongChannelKind:
		return bot.Blocked, "That kind of channel takes no messages. Choose a text channel."
	case codeCannotMessageUser:
		return bot.Blocked, "In the server's menu, open its privacy settings and allow direct messages. If you have blocked me, unblock me."
	case codeNoSharedServer:
		return bot.Blocked, "We share no server, so join one that I am in."
	case codeAutoMod:
		return bot.Blocked, "AutoMod blocked the post. Exempt my role under Server Settings, AutoMod."
	}
	return bot.Refused, ""
}

// sendError is deliveryError, with one more call where a code has two causes with different cures.
func (a *Adapter) sendError(ctx context.Context, place bot.Place, err error) error {
	result := deliveryError(err)
	if result.Fault != bot.Blocked {
		return result
	}
	switch detailsOf(err).code {
	case codeMissingAccess:
		if a.isOutside(ctx, place.Community) {
			result.Advice = adviceNotMember
		}
	case codeMissingPermissions:
		if channel, _ := a.fetchChannel(ctx, place.Channel); channel.isThread() {
			result.Advice = "I'm not allowed to post in the thread. In its parent channel, give me Send Messages in Threads under Edit Channel, Permissions."
		}
	}
	return result
}
