package bot

import (
	"time"

	"werewolf/storage"
)

// Event is something that an operator may want to count. Its words come from small fixed sets.
type Event struct {
	Kind     EventKind
	Platform string
	// Name is the command or the button. For a post it is "send" or "edit".
	Name string
	// Outcome is ok, refused, limited or failed for a command. For a post it is ok, found, dropped,
	// unsure, busy, blocked, gone or blind.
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

func (o outcome) event(platform Platform, claimed storage.Post, now time.Time) Event {
	event := Event{Kind: PostEvent, Platform: platform.Name(), Name: "edit", Outcome: "ok"}
	if claimed.State == storage.Queued {
		event.Name, event.Took = "send", now.Sub(claimed.Queued)
	}
	switch {
	case o.failure != nil:
		event.Outcome = map[Fault]string{Unsure: "unsure", Busy: "busy", Blocked: "blocked", Gone: "gone", Blind: "blind"}[o.failure.Fault]
	case o.unwanted:
		event.Outcome = "dropped"
	case o.found:
		event.Outcome = "found"
	}
	return event
}
