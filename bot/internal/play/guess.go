package play

import (
	"context"
	"errors"
	"slices"
	"strconv"
	"time"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/storage"
)

// Feedback says what became of a guess.
type Feedback struct {
	Status Status
	// Verdict is set for Wrong and Repeated, and Refusal for Unreadable.
	Verdict kind.Verdict
	Refusal *say.Refusal
}

// Status is the fate of a guess. Only Right and Wrong use a try.
type Status uint8

// The fates of a guess.
const (
	AlreadyFinished Status = iota
	Right
	Wrong
	Repeated   // a wrong guess that had been made before
	StaleBoard // the marks had changed since the board was drawn
	Unreadable // the marks do not make a guess
)

// Guess judges a guess that the puzzle has read.
func (g Game) Guess(ctx context.Context, c *chat.Call, p puzzles.Puzzle, guess string) (storage.Turn, Feedback, error) {
	var feedback Feedback
	turn, err := g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		feedback = recordGuess(p, &turn.Play, guess, c.Now)
		return nil
	})
	return turn, feedback, err
}

// Submit judges the caller's marks, if they are still the revision that the board showed.
func (g Game) Submit(ctx context.Context, c *chat.Call, p puzzles.Puzzle, revision string) (storage.Turn, Feedback, error) {
	var feedback Feedback
	turn, err := g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		guess, err := p.Guess(turn.Play.Marks)
		refusal, refused := errors.AsType[*say.Refusal](err)
		switch {
		case IsFinished(turn.Play):
			feedback = Feedback{Status: AlreadyFinished}
		case revision != strconv.Itoa(turn.Play.Revision):
			feedback = Feedback{Status: StaleBoard}
		case refused:
			feedback = Feedback{Status: Unreadable, Refusal: refusal}
		case err != nil:
			return err
		default:
			feedback = recordGuess(p, &turn.Play, guess, c.Now)
		}
		return nil
	})
	return turn, feedback, err
}

func recordGuess(p puzzles.Puzzle, play *storage.Play, guess string, now time.Time) Feedback {
	if IsFinished(*play) {
		return Feedback{Status: AlreadyFinished}
	}
	verdict := p.Judge(guess)
	status := Repeated
	if !slices.ContainsFunc(play.Guesses, func(g storage.Guess) bool { return g.Text == guess }) {
		status = Wrong
		play.Guesses = append(play.Guesses, storage.Guess{Text: guess, At: now})
	}
	if verdict.Right {
		play.Outcome = storage.Solved
		return Feedback{Status: Right}
	}
	if len(play.Guesses) >= p.Present().Tries {
		play.Outcome = storage.Failed
	}
	return Feedback{Status: status, Verdict: verdict}
}
