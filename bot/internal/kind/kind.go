// Package kind is all that the game knows of a kind of puzzle.
package kind

import (
	"context"

	"werewolf/bot/internal/say"
)

// Kind makes and reloads puzzles. It must return only puzzles whose answer a solver has checked.
type Kind interface {
	// Name is the word after "kind:".
	Name() string
	// Format is stored with each puzzle. Any kind with the same one can load it.
	Format() string
	// Make generates a puzzle, or refuses a spec that it cannot fill.
	Make(ctx context.Context, spec Spec) (Puzzle, error)
	// Load is the inverse of Puzzle.Body.
	Load(ctx context.Context, body []byte) (Puzzle, error)
}

// Decoder is a Kind whose puzzles have codes.
type Decoder interface {
	Kind
	// Owns reports whether a code, sound or damaged, is of this kind.
	Owns(code string) bool
	// Decode makes the puzzle that a code holds. Of the spec it uses only the names and the seed.
	Decode(ctx context.Context, code string, spec Spec) (Puzzle, error)
}

// Puzzle is an immutable puzzle with one solution.
type Puzzle interface {
	// Body is the JSON to store.
	Body() ([]byte, error)
	// Present gives what players first see, which reveals nothing of the solution.
	Present() Presentation
	// Read turns what a player typed into a guess, or refuses text that has no reading.
	Read(text string) (Reading, error)
	// Complete suggests ways to go on from what a player has typed.
	Complete(text string) []string
	// Judge checks a guess.
	Judge(guess string) Verdict
	// Hint helps a player on from their marks, or refuses if it cannot. nudged is the Topic of their last
	// nudge. Every board asks it for the price of a hint, so it caches any search.
	Hint(marks, nudged string) (Hint, error)
	// Explain gives the solution.
	Explain() Explanation
	// Board shows the puzzle with one player's marks. Each kind encodes its own marks, which start out empty.
	Board(marks string) Board
	// Mark makes a Key's move. It is idempotent, and an unknown move changes nothing.
	Mark(marks, move string) string
	// Guess turns marks into the guess that Read would give, or refuses them.
	Guess(marks string) (string, error)
}

// Reading is what typed text was taken to mean. Neither field depends on whether the guess is right.
type Reading struct {
	// Guess is the best reading. Equal guesses give equal strings. Verdict.Echo puts it in words.
	Guess string
	// Doubt says in a plain sentence, which may quote the player, what was not understood.
	Doubt string
}

// Sure reports whether every word and symbol was understood, with one meaning. Only then may the
// guess be charged without asking.
func (r Reading) Sure() bool { return r.Doubt == "" }

// Verdict is the judgement of a guess.
type Verdict struct {
	Right bool
	// Echo says in a sentence what the guess was taken to be.
	Echo string
	// Objection says what a wrong guess contradicts.
	Objection string
	// Remark says what became of the parts of a guess that were not wrong. Only a Stepwise puzzle has one.
	Remark string
}

// Spec asks for a puzzle. A zero field leaves the choice to the kind.
type Spec struct {
	Difficulty string
	Variant    string
	Villagers  int
	Facts      int
	// WayIn asks a village to give one role to start from, if its size and difficulty allow.
	WayIn bool
	// Street asks a village for clues about where the werewolves live.
	Street bool
	// Daily asks a village to mislead even if it is easy.
	Daily bool
	// Day asks a village for a day of the usual week, which decides all the settings above.
	Day string
	// Names are the community's own villagers, who come before the usual ones.
	Names []string
	Seed  uint64
}

// AsksForVillage reports whether the spec has a setting that only a village has.
func (s Spec) AsksForVillage() bool {
	return s.Villagers != 0 || s.Facts != 0 || s.Variant != "" && s.Variant != "classic"
}

// Stepwise is a Puzzle that is solved by a series of guesses, each judged by what the player has
// learnt so far. Its marks hold that progress, so they cannot be cleared. Its Judge only echoes.
type Stepwise interface {
	Puzzle
	// Advance judges a guess from these marks.
	Advance(marks, guess string) Move
	// ReadCleared is Read, where a name without a role is cleared and not accused.
	ReadCleared(text string) (Reading, error)
	// Path sums up a game without spoilers, from its marks and the Record of each stored guess.
	Path(marks string, records []string) string
	// Mistake says why the guess with this Record did not follow, and is empty if it was no mistake.
	// It gives roles away, so it is only for a game that has ended.
	Mistake(marks, record string) say.Prose
}

// Move is what a guess does to a game.
type Move struct {
	Verdict
	// Marks are the player's afterwards.
	Marks string
	// Record is stored as the guess. A wrong guess costs a try unless its Record is stored already.
	// It is empty if the guess neither is wrong nor solves the puzzle.
	Record string
}

// Try judges a guess at any puzzle.
func Try(p Puzzle, marks, guess string) Move {
	if stepwise, ok := p.(Stepwise); ok {
		return stepwise.Advance(marks, guess)
	}
	return Move{Verdict: p.Judge(guess), Marks: marks, Record: guess}
}
