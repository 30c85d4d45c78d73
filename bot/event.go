package bot

import "time"

// Event is something that an operator may want to count. Its words come from small fixed sets.
type Event struct {
	Kind     EventKind
	Platform string
	// Name is the command or the button. For a post it is "send", "edit" or "direct".
	Name string
	// Outcome is ok, refused, limited or failed for a command. For a post it is ok, found, dropped,
	// unsure, busy, blocked, gone, blind or refused.
	Outcome string
	// Took is how long a command ran, or how long a post to send has waited since it was queued.
	Took time.Duration
}

// EventKind says what an Event is about.
type EventKind uint8

// The kinds of event.
const (
	CommandEvent EventKind = iota
	PostEvent
)

func (b *Bot) observePost(platform, name, outcome string, waited time.Duration) {
	b.observe(Event{Kind: PostEvent, Platform: platform, Name: name, Outcome: outcome, Took: waited})
}
