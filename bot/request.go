package bot

import (
	"context"

	"werewolf/bot/view"
)

// Place is a channel of a community, in the platform's own ids.
type Place struct {
	Platform  string // the Name of its Platform
	Community string
	Channel   string
}

// Request is one command or click. An adapter fills Command, Text or Button.
type Request struct {
	// ID is the platform's id for the interaction, the same when it is delivered again. It may be empty.
	ID string
	Place
	// ChannelName is the channel's name without a "#", where the platform gives it.
	ChannelName string
	// CommunityName is the name of the server or workspace, or "". It may be nil, and may cost a call.
	CommunityName func(ctx context.Context) string
	// Shareable is set where several communities can share a channel, under an id that is unique on
	// the platform. Everyone in it then plays the puzzles posted there, whichever community they come from.
	Shareable  bool
	Player     string
	PlayerName string
	Access     Access
	// Zone is the player's time zone, where the platform knows it. It may be nil, and may cost a call.
	Zone func(ctx context.Context) string
	// Thread is set for a request that comes from the thread under a message.
	Thread Thread
	// Visiting is set where the player has brought the bot along, and it is no member: it can reply
	// there, but not post.
	Visiting bool
	// Direct is set in the player's direct messages with the bot, where their reminders arrive.
	Direct bool
	// Unreachable is set on a platform that is no Messenger, and so cannot remind a player.
	Unreachable bool
	// Messenger, if set, is tried at once when the player asks for reminders.
	Messenger Messenger
	// Threadless is set in a kind of channel whose messages cannot have threads.
	Threadless bool
	// GroupNoun is the platform's word for what Option.Group names, such as "role".
	GroupNoun string
	// Forms is set where a View.Form would be opened. A command that could do without one then offers it.
	Forms bool
	// Wide asks for boards that suit a screen of about 80 columns by 24, and not a phone.
	Wide bool
	// Missing says what the bot lacks the permission for here. It may be nil, and may cost a call.
	Missing func(ctx context.Context) []Feature

	// Command and Options hold a command that the platform has already parsed.
	Command string
	Options []Argument
	// Text holds a command as it was typed, with or without "/werewolf". Empty text asks for help.
	Text string
	// Button holds the id of the button that was clicked.
	Button string
}

// Thread names the message that a thread hangs from.
type Thread struct{ Channel, Message string }

// Feature is something that an older installation may lack the permission for.
type Feature string

// The features.
const (
	Threads Feature = "threads"
	Home    Feature = "home"
)

// Argument is the value given for one of a command's options.
type Argument struct {
	Name  string
	Value string
}

// Access answers the questions that only admin commands and a shared case ask, which may cost a call to the platform.
// Where a Request has none, its player is no admin.
type Access interface {
	// IsAdmin reports whether the player may change the community's schedule.
	IsAdmin(ctx context.Context) (bool, error)
	// CanPost returns a *DeliveryError if the bot cannot post in the request's channel.
	CanPost(ctx context.Context) error
}

// Reply is the bot's answer to a request. What it reports is already stored.
type Reply struct {
	View view.View
	Show Show
	// Thread, if set, is where a public reply should go. Where it cannot, it goes to the channel.
	Thread Thread
	// Elsewhere, if its Channel is set, is where a public reply from a direct message or from Home should
	// go, and nowhere else. The adapter checks that the player may post there, and tells them where it went.
	Elsewhere Destination
	// Posted, if not nil, wants the id of the public message once it is up, so that the bot can edit it.
	Posted func(ctx context.Context, message string)
}

// Destination is a channel, perhaps of another community than the request's.
type Destination struct {
	Place
	// Message, if set, is the one in whose thread to post. If that has no thread, the channel will do.
	Message string
}

// Show says where a reply goes.
type Show uint8

// The places where a reply can go.
const (
	Privately Show = iota // a new message that only the player sees
	Publicly              // a new message for the whole channel
	InPlace               // replaces the private message whose button was clicked
)

// Suggestion completes an option that a player is typing. Both fields fit 100 characters.
type Suggestion struct {
	Label string
	Value string
}
