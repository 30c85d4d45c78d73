// Package kind is all that the game knows of a kind of puzzle.
package kind

import (
	"context"

	"werewolf/bot/view"
)

// Kind makes and reloads puzzles. Whatever it returns has passed the SAT check.
type Kind interface {
	// Name is the word after "kind:". It is stored with each puzzle.
	Name() string
	// Make generates a puzzle, or refuses an order that it cannot fill.
	Make(ctx context.Context, order Order) (Puzzle, error)
	// Load is the inverse of Puzzle.Body.
	Load(ctx context.Context, body []byte) (Puzzle, error)
}

// Decoder is a Kind whose puzzles have codes.
type Decoder interface {
	Kind
	// Owns reports whether a code, sound or damaged, is of this kind.
	Owns(code string) bool
	// Decode makes the puzzle that a code holds. Of the order it uses only the names and the seed.
	Decode(ctx context.Context, code string, order Order) (Puzzle, error)
}

// Order asks for a puzzle. A zero field leaves the choice to the kind.
type Order struct {
	Difficulty string
	Variant    string
	Villagers  int
	Facts      int
	// Names are the community's own villagers, who come before the usual ones.
	Names []string
	Seed  uint64
}

// Puzzle is an immutable puzzle with one solution.
type Puzzle interface {
	// Body is the JSON to store.
	Body() ([]byte, error)
	// Pose presents the puzzle, and gives nothing away.
	Pose() Posing
	// Read turns what a player typed into a guess, or refuses it. Equal guesses read the same.
	Read(text string) (guess string, err error)
	// Judge checks a guess that Read returned.
	Judge(guess string) Verdict
	// Complete suggests ways to go on from what a player has typed.
	Complete(text string) []string
	// Explain gives the solution.
	Explain() Explanation
}

// MaxPosing is the most text that a Posing's lines may have, which leaves room for the rest of a post.
const MaxPosing = 2900

// Posing is a puzzle as players first see it.
type Posing struct {
	// Label follows the title, as in "medium".
	Label string
	Lines []view.Line
	// Prompt says how to answer by typing.
	Prompt view.Line
	// Guess is the noun for a try, such as "accusation", and Tries is how many a player has.
	Guess string
	Tries int
	// Code may be empty.
	Code string
}

// Verdict is the judgement of a guess.
type Verdict struct {
	Right bool
	// Echo says in a sentence what the guess was taken to be.
	Echo string
	// Objection says what a wrong guess contradicts.
	Objection string
}

// Explanation is a puzzle's solution.
type Explanation struct {
	Answer string // a sentence or two
	// Steps prove it.
	Steps []string
}
