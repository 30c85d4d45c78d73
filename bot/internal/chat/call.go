package chat

import (
	"context"
	"slices"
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
	// These are as in bot.Request, but the functions are never nil.
	Zone, CommunityName                      func(ctx context.Context) string
	Missing                                  func(ctx context.Context) []Feature
	Thread                                   Thread
	Messenger                                Messenger
	GroupNoun                                string
	Visiting, Shareable, Direct, Unreachable bool
	Forms, Wide, Threadless                  bool

	// Guest is set if Community is another than the caller's own. Remote is set if it was reached
	// through their direct messages, so that the reply's buttons must name it.
	Guest, Remote bool
	// Where is the community's name. Away is set if the caller may not know that they are in it.
	Where string
	Away  bool

	// Clicked is set for a button, and not for a command or a choice.
	Clicked bool
	// Confirmed is set when the command is a Choice that the player has confirmed. Chosen is that choice's puzzle.
	Confirmed bool
	Chosen    storage.PuzzleID
	// Waited is how long ago the move was typed, if it is a Choice.
	Waited time.Duration

	// Name is the command or the button's verb, once it is known. Input is a digest of what was typed.
	Name, Input string
	Options     Arguments
}

// Typed is the moment from which the call's move counts.
func (c *Call) Typed() time.Time { return c.Now.Add(-c.Waited) }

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

// Has reports whether an option was given, even as "".
func (a Arguments) Has(name string) bool {
	return slices.ContainsFunc(a, func(argument Argument) bool { return argument.Name == name })
}

// Question is the error of a parser or handler that is unsure what was meant, and has done nothing.
// It is shown with a button for each choice, and one to cancel. A tap runs that choice's command,
// once. So does "yes", or the same input again, for the first choice.
type Question struct {
	Lines []view.Line
	// Choices are at most MaxChoices.
	Choices []Choice
	// Buttons, if set, stand in for those of the choices, and work at any time.
	Buttons []view.Button
	// Final is set if the first choice erases data, so that the same input only asks again.
	Final bool
	Show  Show
}

// MaxChoices leaves a question one row to cancel.
const MaxChoices = view.MaxRows - 1

func (*Question) Error() string { return "the player has to confirm or choose" }

// Choice is one thing that a player may have meant. Its fields are those of a storage.Choice.
type Choice struct {
	Label string
	// Command is the call's own if it is empty. It gets these Options as they are, unchecked.
	Command   string
	Options   Arguments
	Puzzle    storage.PuzzleID
	Community storage.CommunityID
	AsTyped   bool
}
