package storage

import "time"

// Player is a person within one community.
type Player struct {
	Community CommunityID `json:"community"`
	ID        string      `json:"id"`
	Name      string      `json:"name,omitempty"`
	// Visits are the player's last few turns, oldest first.
	Visits []Visit `json:"visits,omitempty"`
}

// Visit is a turn on a puzzle.
type Visit struct {
	Puzzle PuzzleID  `json:"puzzle"`
	At     time.Time `json:"at"`
	// Request is the platform's id for it, by which a second delivery is known.
	Request string `json:"request,omitempty"`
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
)
