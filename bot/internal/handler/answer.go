package handler

import (
	"context"
	"errors"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
)

// form opens the form for an open question. It takes a turn, so that a typed answer goes to this
// puzzle where there are no forms.
func (m moves) form(ctx context.Context, c *chat.Call, p puzzles.Puzzle, origin string) (chat.Reply, error) {
	turn, err := m.game.Open(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) || p.Present().Field == "" {
		return m.boardOrResult(c, p, turn, showFor(origin)), nil
	}
	return chat.Reply{View: compose.AnswerForm(p, origin)}, nil
}

// answer takes what was typed into a form, as the command of that name would.
func (m moves) answer(ctx context.Context, c *chat.Call, p puzzles.Puzzle, origin string) (chat.Reply, error) {
	if p.Present().Field == "" {
		return m.form(ctx, c, p, origin)
	}
	targets, readings, err := readOnEach([]puzzles.Puzzle{p}, c.Options.Get(compose.AnswerField), puzzles.Puzzle.Read)
	if refusal, refused := errors.AsType[*say.Refusal](err); refused {
		err = compose.AnswerAgain(p, refusal)
	}
	if err != nil {
		return chat.Reply{}, err
	}
	if !readings[0].Sure() {
		return chat.Reply{}, compose.AskGuess(c, play.Targets{Puzzles: targets, Sure: true}, readings)
	}
	turn, feedback, err := m.game.Guess(ctx, c, p, readings[0].Guess)
	if err != nil {
		return chat.Reply{}, err
	}
	return m.boardOrResult(c, p, turn, showFor(origin), compose.Feedback(p, feedback)...), nil
}

func showFor(origin string) chat.Show {
	if origin == chat.OnBoard {
		return chat.InPlace
	}
	return chat.Privately
}
