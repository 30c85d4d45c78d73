// Package kind is all that the game knows of a kind of puzzle.
package kind

import (
	"context"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/engine"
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

// Spec asks for a puzzle. A zero field leaves the choice to the kind.
type Spec struct {
	Difficulty string
	Variant    string
	Villagers  int
	Facts      int
	// Names are the community's own villagers, who come before the usual ones.
	Names []string
	Seed  uint64
}

// AsksForVillage reports whether the spec has a setting that only a village has.
func (s Spec) AsksForVillage() bool {
	return s.Villagers != 0 || s.Facts != 0 || s.Variant != "" && s.Variant != "classic"
}

// Puzzle is an immutable puzzle with one solution.
type Puzzle interface {
	// Body is the JSON to store.
	Body() ([]byte, error)
	// Present gives what players first see, which reveals nothing of the solution.
	Present() Presentation
	// Read turns what a player typed into a guess, or refuses it. Equal guesses give equal strings.
	Read(text string) (guess string, err error)
	// Complete suggests ways to go on from what a player has typed.
	Complete(text string) []string
	// Judge checks a guess.
	Judge(guess string) Verdict
	// Hint helps a player on from their marks, or refuses if it cannot.
	Hint(ctx context.Context, marks string) (Hint, error)
	// Explain gives the solution.
	Explain() Explanation
	// Board shows the puzzle with one player's marks. Each kind encodes its own marks, which start out empty.
	Board(marks string) Board
	// Mark makes a Key's move. It is idempotent, and an unknown move changes nothing.
	Mark(marks, move string) string
	// Guess turns marks into the guess that Read would give, or refuses them.
	Guess(marks string) (string, error)
}

// MaxPresentation is the most text that a Presentation's lines and code may have, which leaves room for a
// recap, or for marks and a verdict.
const MaxPresentation = 2700

// Presentation is a puzzle as players first see it.
type Presentation struct {
	// Label follows the title, as in "medium".
	Label string
	Lines []view.Line
	// Prompt says, in whole sentences, how to answer a posted puzzle.
	Prompt view.Line
	// HowTo teaches this kind of puzzle to a newcomer.
	HowTo     []string
	GuessNoun GuessNoun
	// Tries is how many guesses a player has.
	Tries int
	// Code and Card may be empty.
	Code string
	Card Card
}

// Card is a picture.
type Card struct {
	Alt string
	// Draw returns a PNG. The title is the puzzle's, such as "Daily #12".
	Draw func(title string) ([]byte, error)
}

// Board is a puzzle with one player's marks.
type Board struct {
	Lines []view.Line
	// Keys are at most four rows.
	Keys [][]Key
	// Submit labels the button that hands the marks in. Empty means that there is none.
	Submit string
}

// Key is a button of a board.
type Key struct {
	// Move is a few letters and digits, and differs between the keys of a board.
	Move  string
	Label string
	Tone  view.Tone
}

// Verdict is the judgement of a guess.
type Verdict struct {
	Right bool
	// Echo says in a sentence what the guess was taken to be.
	Echo string
	// Objection says what a wrong guess contradicts.
	Objection string
}

// Hint is help in two stages: a nudge, then the step.
type Hint struct {
	// Topic stays the same for as long as the player is stuck at the same place.
	Topic string
	// Nudge says where to look.
	Nudge string
	// Step gives the deduction, and Marks are the player's with it made. Step is empty if there is
	// nothing more to tell.
	Step  say.Prose
	Marks string
}

// ProseOf groups the sentences of a proof's step into their paragraphs.
func ProseOf(sentences []engine.Sentence) say.Prose {
	var prose say.Prose
	for i, sentence := range sentences {
		if i == 0 || sentence.OpensParagraph {
			prose = append(prose, nil)
		}
		prose[len(prose)-1] = append(prose[len(prose)-1], sentence.Text)
	}
	return prose
}

// Explanation is a puzzle's solution.
type Explanation struct {
	Answer string // a sentence or two
	// Steps prove it, if the kind has proofs.
	Steps []say.Prose
	Card  Card
}
