package chat

import (
	"context"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Snapshot is a community at one moment, with the plan of its schedule.
type Snapshot struct {
	Community storage.Community
	Plan      calendar.Plan
	Now       time.Time
}

// Today is the date in the community's zone.
func (s Snapshot) Today() string { return s.Plan.Date(s.Now) }

// Call is a request that is being answered, with what nearly every command needs.
type Call struct {
	// Snapshot is of the community whose game the call is in, and Self is the caller's record there as the call began.
	Snapshot
	Self storage.Player

	// ID is the platform's id for the request, the same when it is delivered again. It may be empty.
	ID          string
	Place       Place
	ChannelName string
	Player      string
	PlayerName  string
	// Access answers as bot.Access does.
	Access interface {
		IsAdmin(ctx context.Context) (bool, error)
		CanPost(ctx context.Context) error
	}
	// Zone, Missing, Thread, Visiting and Forms are as in bot.Request, but the functions are never nil.
	Zone            func(ctx context.Context) string
	Missing         func(ctx context.Context) []Feature
	Thread          Thread
	Visiting, Forms bool
	// Shareable is as in bot.Request. Guest is set once Community is another than the caller's own.
	Shareable, Guest bool
	// Direct and Unreachable are as in bot.Request. Remote is set once a call from a direct message has
	// entered another community, which the reply's buttons must then name.
	Direct, Unreachable, Remote bool
	// Wide is as in bot.Request.
	Wide bool
	// Clicked is set for a button, and not for a command.
	Clicked bool
	// Confirmed is set when the command is a Choice that the player has tapped. Chosen is that choice's puzzle.
	Confirmed bool
	Chosen    storage.PuzzleID

	// Name is the command or the button's verb, once it is known.
	Name    string
	Options Arguments
}

// PlayKey names the caller's play of a puzzle.
func (c *Call) PlayKey(puzzle storage.PuzzleID) storage.PlayKey {
	return storage.PlayKey{Community: c.Community.ID, Player: c.Player, Puzzle: puzzle}
}

// InPlaceIfClicked shows a reply in place of the private message that was clicked, or else as a new one.
func (c *Call) InPlaceIfClicked() Show {
	if c.Clicked {
		return InPlace
	}
	return Privately
}

// Argument is the value given for one of a command's options.
type Argument = storage.Option

// Arguments are the options given to one command.
type Arguments []Argument

// Get returns an option's value, or "".
func (a Arguments) Get(name string) string {
	for _, argument := range a {
		if argument.Name == name {
			return argument.Value
		}
	}
	return ""
}

// Question is the error of a parser or handler that is unsure what was meant, and has done nothing.
// The router shows it with a button for each choice, and one to cancel. A tap runs that choice's
// command, once, with Call.Confirmed set.
type Question struct {
	Lines []view.Line
	// Choices are at most view.MaxRows-1.
	Choices []Choice
}

func (*Question) Error() string { return "the player has to confirm or choose" }

// Choice is one thing that a player may have meant.
type Choice struct {
	Label string
	// Command is the call's own if it is empty. It gets these Options as they are, unchecked.
	Command string
	Options Arguments
	// Puzzle becomes Call.Chosen.
	Puzzle storage.PuzzleID
}
