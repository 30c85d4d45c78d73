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
	// Verdict is set for Wrong, Repeated and Accepted, and Refusal for Unreadable.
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
	Accepted   // a guess at a stepwise puzzle that is not wrong, and does not finish it
)

// Guess judges a guess that the puzzle has read.
func (g Game) Guess(ctx context.Context, c *chat.Call, p puzzles.Puzzle, guess string) (turn storage.Turn, feedback Feedback, err error) {
	prepare := func(play storage.Play) func(*storage.Turn) error {
		move := kind.Try(p.Puzzle, play.Marks, guess)
		return func(turn *storage.Turn) error {
			after := turn.Play
			feedback = recordMove(p, &after, move, c.Typed())
			// A late second delivery must not be judged by what the player has learnt since.
			if _, again := earlierDelivery(c, turn.Player); again && p.IsStepwise() {
				if feedback.Status != Repeated && feedback.Status != AlreadyFinished {
					feedback = Feedback{Status: Accepted}
				}
				return nil
			}
			after.Counts = after.Counts || after.Revision != turn.Play.Revision && IsScoring(*turn)
			turn.Play = after
			return nil
		}
	}
	if p.IsStepwise() {
		turn, err = g.takePreparedTurn(ctx, c, p, prepare)
	} else { // the marks play no part, so they need not be read
		turn, err = g.takeTurn(ctx, c, p, prepare(storage.Play{}))
	}
	return turn, feedback, err
}

// Submit judges the caller's marks, if they are still the revision that the board showed.
func (g Game) Submit(ctx context.Context, c *chat.Call, p puzzles.Puzzle, revision string) (storage.Turn, Feedback, error) {
	var feedback Feedback
	turn, err := g.takePreparedTurn(ctx, c, p, func(play storage.Play) func(*storage.Turn) error {
		var move kind.Move
		guess, err := p.Guess(play.Marks)
		if err == nil {
			move = kind.Try(p.Puzzle, play.Marks, guess)
		}
		refusal, refused := errors.AsType[*say.Refusal](err)
		return func(turn *storage.Turn) error {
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
				feedback = recordMove(p, &turn.Play, move, c.Now)
			}
			return nil
		}
	})
	return turn, feedback, err
}

func recordMove(p puzzles.Puzzle, play *storage.Play, move kind.Move, now time.Time) Feedback {
	if IsFinished(*play) {
		return Feedback{Status: AlreadyFinished}
	}
	verdict := move.Verdict
	if p.IsStepwise() {
		setMarks(play, move.Marks)
	}
	if move.Record == "" && p.IsStepwise() {
		return Feedback{Status: Accepted, Verdict: verdict}
	}
	status := Repeated
	if !slices.ContainsFunc(play.Guesses, func(g storage.Guess) bool { return g.Text == move.Record }) {
		status = Wrong
		play.Guesses = append(play.Guesses, storage.Guess{Text: move.Record, At: now})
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
