package storage

import "time"

// Case is the one game that a whole channel has of a puzzle. Each player's Play holds only their own mistakes.
type Case struct {
	// Marks are the progress, in the words of the puzzle's kind, and Verdicts are the moves that made it.
	Marks    string    `json:"marks,omitempty"`
	Verdicts []Verdict `json:"verdicts,omitempty"`
	Solved   bool      `json:"solved,omitempty"`
	// Nudge is the one on show, until the next verdict.
	Nudge string `json:"nudge,omitempty"`
	// Players counts the unfinished plays that have Joined.
	Players int `json:"players,omitempty"`
	// Touched is when the case last had a verdict, a new mistake or a nudge. The case closes a day later, so
	// closing it early moves this back.
	Touched time.Time `json:"touched"`
}

// Verdict is a move that stood in a Case.
type Verdict struct {
	// Player is empty once they have been forgotten.
	Player string    `json:"player,omitempty"`
	At     time.Time `json:"at"`
}

// CasePost is the last Case that was posted in a channel.
type CasePost struct {
	PracticePost
	// Message is the platform's id for the post, once it is up.
	Message string `json:"message,omitempty"`
	// Barred are hashes of the players who erased their data after a mistake or giving up. Their part stays over.
	Barred []string `json:"barred,omitempty"`
}
