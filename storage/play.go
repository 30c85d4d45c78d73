package storage

import "time"

// Player is a person within one community.
type Player struct {
	Community CommunityID `json:"community"`
	ID        string      `json:"id"`
	Name      string      `json:"name,omitempty"`
	// Hidden keeps the player out of the standings.
	Hidden bool `json:"hidden,omitempty"`
	// Excluded does the same, at an admin's wish.
	Excluded bool `json:"excluded,omitempty"`
	// Manager is set if an admin has let the player manage the bot.
	Manager bool `json:"manager,omitempty"`
	// Draft holds the answers to a form that did not go through.
	Draft []Option `json:"draft,omitempty"`
	// Taught is set once the player has been offered the lesson.
	Taught bool `json:"taught,omitempty"`
	// MetStreet is set once the player has been offered the street's lesson, or has begun it.
	MetStreet bool `json:"met_street,omitempty"`
	// Lesson is where the player is in the lesson, until they finish it or take a turn.
	Lesson LessonPlace `json:"lesson,omitzero"`
	// Games counts the puzzles that the player has finished, since format 3.
	Games int `json:"games,omitempty"`
	// PlainBoard is set while the player has the checks on the board turned off.
	PlainBoard bool `json:"plain_board,omitempty"`
	// Regular is set once the player is known to have played an earlier daily whose checks had a price.
	Regular bool `json:"regular,omitempty"`
	// Run is the player's latest streak, which may have lapsed since.
	Run Run `json:"run,omitzero"`
	// EarlierRun is what Run was before its last daily, for when the one before that is solved late.
	EarlierRun Run `json:"earlier_run,omitzero"`
	// Requests are the platform's ids for the player's last few commands that must not run twice.
	Requests []string `json:"requests,omitempty"`
	// Visits are the player's last few turns, oldest first.
	Visits []Visit `json:"visits,omitempty"`
	// Question is the last one put to the player, until they answer it.
	Question *Question `json:"question,omitempty"`
	// Reminder is set while the player wants to be reminded. Reminded outlasts it.
	Reminder *Reminder `json:"reminder,omitempty"`
	Reminded Reminded  `json:"reminded,omitzero"`
	// ReminderEnded says why the last Reminder ended, unless the player ended it. EndingTold is set once they know.
	ReminderEnded Ending `json:"reminder_ended,omitempty"`
	EndingTold    bool   `json:"ending_told,omitempty"`
	// Follows and AlsoFollows are the communities that the player can reach from their direct messages.
	// Only a player of DirectMessages has them, and the channel of those messages where the platform needs one.
	Follows       CommunityID   `json:"follows,omitempty"`
	AlsoFollows   []CommunityID `json:"also_follows,omitempty"`
	DirectChannel string        `json:"direct_channel,omitempty"`
}

// LessonPlace is a page of the lesson, and where and when it was shown.
type LessonPlace struct {
	Position string    `json:"position"`
	Channel  string    `json:"channel,omitempty"`
	At       time.Time `json:"at"`
}

// Question holds the commands that a player was asked to confirm or choose among.
type Question struct {
	// ID is in the question's buttons.
	ID      string    `json:"id"`
	Asked   time.Time `json:"asked"`
	Choices []Choice  `json:"choices"`
	// Channel is where typing can confirm the first choice, until the player takes a turn. Input is a
	// digest of the command that does so by being typed again.
	Channel string `json:"channel,omitempty"`
	Input   string `json:"input,omitempty"`
}

// Choice is a command that waits to be confirmed.
type Choice struct {
	Command string   `json:"command"`
	Options []Option `json:"options,omitempty"`
	Puzzle  PuzzleID `json:"puzzle,omitzero"`
	// Community, if set, is where the command runs.
	Community CommunityID `json:"community,omitempty"`
	// AsTyped is set if choosing it confirms nothing else, so that the command may still ask.
	AsTyped bool `json:"as_typed,omitempty"`
}

// Option is the value given for one of a command's options.
type Option struct {
	Name  string `json:"name"`
	Value string `json:"value"`
}

// IsListed reports whether the player's name may appear in standings.
func (p Player) IsListed() bool { return !p.Hidden && !p.Excluded }

// Run is dailies in a row, such as a streak.
type Run struct {
	Length int `json:"length"`
	Last   int `json:"last"` // the number of its last daily
}

// Visit is a turn on a puzzle.
type Visit struct {
	Puzzle PuzzleID  `json:"puzzle"`
	At     time.Time `json:"at"`
	// Request is the platform's id for it, by which a second delivery is known.
	Request string `json:"request,omitempty"`
	Channel string `json:"channel,omitempty"`
	// Greeted is set if the puzzle was shown unasked, as the terminal does on starting.
	Greeted bool `json:"greeted,omitempty"`
	// Practice is what Community.Practice was at the time.
	Practice int `json:"practice,omitempty"`
}

// PlayKey names one player's play of one puzzle.
type PlayKey struct {
	Community CommunityID `json:"community"`
	Player    string      `json:"player"`
	Puzzle    PuzzleID    `json:"puzzle"`
}

// Play is all that one player has done on one puzzle.
type Play struct {
	PlayKey
	Guesses []Guess `json:"guesses,omitempty"`
	Outcome Outcome `json:"outcome,omitempty"`
	// Marks are the player's notes, in the words of the puzzle's kind. Revision counts their changes.
	Marks    string `json:"marks,omitempty"`
	Revision int    `json:"revision,omitempty"`
	// Hints counts the hints taken, of which Hint is the last.
	Hints int  `json:"hints,omitempty"`
	Hint  Hint `json:"hint,omitzero"`
	// HintCost is the points that the hints cost. It stays zero in a play that took a hint under
	// format 1, where each costs one.
	HintCost int `json:"hint_cost,omitempty"`
	// Checks is set by the first turn on a daily, since format 3.
	Checks Checks `json:"checks,omitempty"`
	// Counts is set if the player began a daily while it was open.
	Counts bool `json:"counts,omitempty"`
	// MayFinishLate is set if the player opened a daily in time to score, and has not been shown its answer.
	MayFinishLate bool `json:"may_finish_late,omitempty"`
	// GraceEnds is set if the last turn came after the daily closed, but could still score until then.
	GraceEnds time.Time `json:"grace_ends,omitzero"`
	// Joined is set once the player has tried a verdict in a shared Case.
	Joined bool `json:"joined,omitempty"`
	// Shared is when the player last posted their result.
	Shared time.Time `json:"shared,omitzero"`
	// Credit is set, once, by a solve that others get to hear of.
	Credit *Credit `json:"credit,omitempty"`
}

// Checks says on what terms a play's board shows what its marks make true or false.
type Checks string

// The terms of a play's checks.
const (
	ChecksFree     Checks = "free"
	ChecksLastFree Checks = "last-free" // on the player's later dailies they are for sale
	ChecksForSale  Checks = "for-sale"
	ChecksBought   Checks = "bought"
)

// Hint is a hint as it was given.
type Hint struct {
	// Topic says what it was about, if there is more to tell.
	Topic string `json:"topic,omitempty"`
	Text  string `json:"text"`
}

// Credit is what a solve earns.
type Credit struct {
	At     time.Time `json:"at"`
	Points int       `json:"points,omitempty"`
	// Streak is the player's, with this solve.
	Streak int `json:"streak,omitempty"`
	// Periods name the standings that the points go to.
	Periods []string `json:"periods,omitempty"`
}

// Standings are part of a leaderboard.
type Standings struct {
	// First are in order of points, then of who reached them first, then of id.
	First []Standing
	// Own is zero if the player asked for has no place.
	Own     Standing
	Players int
}

// Standing is a row of a leaderboard. Equal points share a rank.
type Standing struct {
	Rank   int
	Player string
	Name   string
	Points int
}

// Guess is an accusation or an answer, in the canonical words of its puzzle's kind.
type Guess struct {
	Text string    `json:"text"`
	At   time.Time `json:"at"`
}

// Outcome says how a play ended.
type Outcome string

// The outcomes of a play.
const (
	Unfinished Outcome = ""
	Solved     Outcome = "solved"
	Failed     Outcome = "failed"
	GaveUp     Outcome = "gave-up"
)
