package storage

import (
	"encoding/json"
	"time"
)

// Series is a run of puzzles that are numbered together.
type Series string

// The series of a community.
const (
	Daily    Series = "daily"
	Practice Series = "practice"
)

// PuzzleID names a puzzle within its community.
type PuzzleID struct {
	Series Series `json:"series"`
	Number int    `json:"number"`
}

// Puzzle is a puzzle as it was posted.
type Puzzle struct {
	Community CommunityID `json:"community"`
	ID        PuzzleID    `json:"id"`
	Date      string      `json:"date"` // local, as 2006-01-02
	Created   time.Time   `json:"created"`
	// Kind names the code that can read Body, which means nothing to a store.
	Kind string          `json:"kind"`
	Body json.RawMessage `json:"body"`
	// Streak is how many dailies in a row the community had solved before this one.
	Streak int `json:"streak,omitempty"`
	// Solvers counts the plays with a Credit, of which FirstSolver's came first.
	Solvers     int    `json:"solvers,omitempty"`
	FirstSolver string `json:"first_solver,omitempty"`
	// Case is set, from the start, on a practice puzzle that a channel solves together.
	Case *Case `json:"case,omitempty"`
}
