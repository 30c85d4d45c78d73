package kind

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
