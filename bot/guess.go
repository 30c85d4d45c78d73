package bot

import (
	"context"
	"errors"
	"slices"
	"time"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

const maxObjection = 400

// guess judges a typed accusation or answer.
func (b *Bot) guess(ctx context.Context, c *call, p puzzle, text string) (Reply, error) {
	guess, err := p.Read(text)
	if refusal, refused := errors.AsType[*say.Refusal](err); refused {
		return Reply{}, refusal.OldAnd("That cost you nothing on {}.", p.title())
	} else if err != nil {
		return Reply{}, err
	}
	var notes []view.Line
	turn, err := b.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		if turn.Play.Outcome == storage.Unfinished {
			notes = recordGuess(p, &turn.Play, guess, c.now)
		} else {
			notes = say.Lines(say.OldLine("You have already finished {}, so that changed nothing.", p.title()))
		}
		return nil
	})
	if err != nil {
		return Reply{}, err
	}
	if turn.Play.Outcome != storage.Unfinished {
		return b.boardOrResult(c, p, turn, Privately, notes...), nil
	}
	return Reply{View: view.View{Lines: append(notes, progressLine(p, turn)), Buttons: [][]view.Button{playButtons(p)}}}, nil
}

// recordGuess adds a guess to an unfinished play, and returns what to say if it is wrong.
func recordGuess(p puzzle, play *storage.Play, guess string, now time.Time) []view.Line {
	verdict := p.Judge(guess)
	repeated := slices.ContainsFunc(play.Guesses, func(g storage.Guess) bool { return g.Text == guess })
	if !repeated {
		play.Guesses = append(play.Guesses, storage.Guess{Text: guess, At: now})
	}
	if verdict.Right {
		play.Outcome = storage.Solved
		return nil
	}
	if len(play.Guesses) >= p.Present().Tries {
		play.Outcome = storage.Failed
	}
	lines := say.Lines(say.OldLine("*Not quite* · {}", p.title()), view.Line{{Style: view.UserText, Text: verdict.Echo}})
	if verdict.Objection != "" {
		lines = append(lines, say.Text(say.Tidy(verdict.Objection, maxObjection)))
	}
	if repeated {
		lines = append(lines, say.Text("You had already tried that, so it cost nothing."))
	}
	return lines
}
