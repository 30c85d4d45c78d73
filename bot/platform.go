package bot

import (
	"context"
	"time"

	"werewolf/bot/view"
)

// Platform carries the messages that the bot sends unasked. Its methods are called concurrently,
// make one attempt each, end with their context, and fail with a *DeliveryError.
type Platform interface {
	// Name is a fixed lower-case word, such as "discord". Stored data is filed under it.
	Name() string
	// Send posts a public message and returns its id.
	Send(ctx context.Context, post Post) (message string, err error)
	// Find looks for a post that may have been sent after since, and returns "" if it is not there.
	// Where there is no way to look, it fails with the fault Blind.
	Find(ctx context.Context, post Post, since time.Time) (message string, err error)
	// Edit replaces a message's text and buttons, and keeps its picture unless the post has a NewPicture.
	Edit(ctx context.Context, post Post, message string) error
}

// Finisher is a Platform whose pictures or threads may come only after their post. It is optional.
type Finisher interface {
	// Unfinished reports, from the id that Send or Find gave, whether the message may still lack its
	// picture or its thread. The bot then queues an Edit.
	Unfinished(message string) bool
}

// Messenger is a Platform that can also write to one player. It is optional.
type Messenger interface {
	// SendDirect makes one attempt at a direct message. It fails with a *DeliveryError, whose fault
	// is Blocked or Gone if the player cannot be reached. One that is Unsure is not sent again.
	SendDirect(ctx context.Context, message Direct) error
}

// Opener is a Messenger that needs a channel for each player, and is limited in how many it opens. It is optional.
type Opener interface {
	// OpenDirect returns the channel of a player's direct messages, which the bot stores. It fails as SendDirect does.
	OpenDirect(ctx context.Context, player string) (channel string, err error)
}

// Direct is a private message to one player of a community, outside its channels.
type Direct struct {
	Platform, Community, Player string
	// Channel is what OpenDirect gave, or "". If a stored one is Gone, the bot opens it once more.
	Channel string
	// Key names the message in at most 25 letters and digits, the same on every attempt.
	Key string
	// View may have buttons, and has no picture.
	View view.View
}

// Post is a public message.
type Post struct {
	Place
	// Key names the post in at most 25 letters and digits, the same on every attempt.
	Key string
	// View has the same first line and the same buttons on every attempt,
	// and no other post in the channel has both.
	View view.View
	// LastTried is set for Find: every attempt in doubt had ended by then, by the bot's clock with
	// an allowance for the platform's. Later messages need not be searched. Zero means no bound.
	LastTried time.Time
	// Thread, if set, is the title of a thread to open under the post. The post does not depend on it.
	Thread string
	// Mention, if set, is the platform's id of the role or user group to notify. Only Send notifies, and Edit keeps it on show.
	Mention string
	// NewPicture is set for an Edit that should show the view's picture in place of the one that is up.
	NewPicture bool
}

// Fault says what a failed call to a platform means for the next one.
type Fault uint8

// The faults. An error that is no *DeliveryError counts as Unsure.
const (
	Unsure  Fault = iota // a time-out, a dropped connection or a 5xx: the post may be up
	Busy                 // a rate limit or a refused connection: the post is not up, so try again
	Blocked              // the bot may not post in this one channel until an admin acts
	Gone                 // the channel, the message or the installation no longer exists
	Blind                // Find has no way to look
	Refused              // any other definite refusal, known or not: the post is not up, so try again
)

// DeliveryError is a failed call to a platform. It never holds a token.
type DeliveryError struct {
	Fault Fault
	// RetryAfter is the wait that the platform asked for, if any.
	RetryAfter time.Duration
	// Advice tells an admin, in a sentence or two, what went wrong and how to fix it.
	Advice string
	Err    error
}

func (e *DeliveryError) Error() string {
	if e.Err == nil {
		return e.Advice
	}
	return e.Err.Error()
}

func (e *DeliveryError) Unwrap() error { return e.Err }
