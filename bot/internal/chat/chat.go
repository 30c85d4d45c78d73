// Package chat holds what the parts of the bot pass to each other: a call that comes in, and the
// reply or post that goes out. They cannot import package bot, so the types that it also has are
// documented there, and converted in bot/convert.go.
package chat

import (
	"context"
	"time"

	"werewolf/bot/view"
	"werewolf/storage"
)

// Place is a channel of a community, in the platform's own ids.
type Place struct{ Platform, Community, Channel string }

// ID names the place's community in the store.
func (p Place) ID() storage.CommunityID { return storage.NewCommunityID(p.Platform, p.Community) }

// Thread names the message that a thread hangs from.
type Thread struct{ Channel, Message string }

// Feature is something that an older installation may lack the permission for.
type Feature string

// These have the values of bot's.
const (
	Threads Feature = "threads"
	Home    Feature = "home"
)

// Reply is the answer to a call.
type Reply struct {
	View      view.View
	Show      Show
	Thread    Thread
	Elsewhere Destination
	Posted    func(ctx context.Context, message string)
}

// Destination is a channel, or the thread of a message in it.
type Destination struct {
	Place
	Message string
}

// Show says where a reply goes.
type Show uint8

// These have the values of bot's.
const (
	Privately Show = iota
	Publicly
	InPlace
)

// Post is a public message that the bot sends unasked.
type Post struct {
	Place
	Key        string
	View       view.View
	LastTried  time.Time
	Thread     string
	Mention    string
	NewPicture bool
}

// Direct is a private message that the bot sends unasked.
type Direct struct {
	Platform, Community, Player string
	Channel                     string
	Key                         string
	View                        view.View
}

// Messenger writes to one player. OpenDirect gives "" where that needs no channel.
type Messenger interface {
	OpenDirect(ctx context.Context, player string) (channel string, err error)
	SendDirect(ctx context.Context, message Direct) error
}

// Fault says what a failed call to a platform means for the next one.
type Fault uint8

// These have the values of bot's.
const (
	Unsure Fault = iota
	Busy
	Blocked
	Gone
	Blind
	Refused
)

// String is the fault's word in a bot.Event, and is empty for one that is not known.
func (f Fault) String() string {
	return map[Fault]string{Unsure: "unsure", Busy: "busy", Blocked: "blocked", Gone: "gone", Blind: "blind", Refused: "refused"}[f]
}

// DeliveryError is a failed call to a platform. Err is never nil.
type DeliveryError struct {
	Fault      Fault
	RetryAfter time.Duration
	Advice     string
	Err        error
}

func (e *DeliveryError) Error() string { return e.Err.Error() }

func (e *DeliveryError) Unwrap() error { return e.Err }
