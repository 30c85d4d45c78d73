package bot

import (
	"context"
	"errors"
	"slices"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

func (b *Bot) guess(ctx context.Context, c *call) (Reply, error) {
	p, err := b.target(ctx, c)
	if err != nil {
		return Reply{}, err
	}
	var text string
	if len(c.Options) > 0 {
		text = c.Options[0].Value
	}
	guess, err := p.Read(text)
	if refusal := (*say.Refusal)(nil); errors.As(err, &refusal) {
		return Reply{}, refusal.And("That cost you nothing on {}.", p.title())
	} else if err != nil {
		return Reply{}, err
	}
	return b.judge(ctx, c, p, guess)
}

func (b *Bot) judge(ctx context.Context, c *call, p puzzle, guess string) (Reply, error) {
	verdict, posing := p.Judge(guess), p.Pose()
	var late, repeated bool
	turn, err := b.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		play := &turn.Play
		late = play.Outcome != storage.Unfinished
		repeated = slices.ContainsFunc(play.Guesses, func(g storage.Guess) bool { return g.Text == guess })
		if late || repeated {
			return nil
		}
		play.Guesses = append(play.Guesses, storage.Guess{Text: guess, At: c.now})
		if verdict.Right {
			play.Outcome = storage.Solved
		} else if len(play.Guesses) >= posing.Tries {
			play.Outcome = storage.Failed
		}
		return nil
	})
	if err != nil {
		return Reply{}, err
	}
	var lines []view.Line
	switch {
	case late:
		lines = say.Lines(say.Line("*{}* is over for you.", p.title()))
	case verdict.Right:
		lines = say.Lines(say.Line("*Solved!* {} in {}.", p.title(), say.Count(len(turn.Play.Guesses), posing.Guess)))
	default:
		lines = say.Lines(say.Line("*Not quite* · {}", p.title()), say.Text(verdict.Echo), say.Text(verdict.Objection))
		if repeated {
			lines = append(lines, say.Text("You had already tried that, so it cost nothing."))
		}
	}
	if turn.Play.Outcome == storage.Unfinished {
		lines = append(lines, say.Line("{} left.", say.Count(posing.Tries-len(turn.Play.Guesses), posing.Guess)))
	} else {
		lines = append(lines, say.Text(p.Explain().Answer))
	}
	return private(lines...), nil
}
