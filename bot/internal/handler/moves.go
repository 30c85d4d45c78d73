package handler

import (
	"cmp"
	"context"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/view"
	"werewolf/storage"
)

// moves answers what a player does during a game. Once the game is finished, the answer is its result.
type moves struct {
	game     play.Game
	find     play.Finder
	pictures *compose.PictureCache
}

func (m moves) boardOrResult(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, show chat.Show, notes ...view.Line) chat.Reply {
	if play.IsFinished(turn.Play) {
		return chat.Reply{View: compose.Result(c, p, turn, m.pictures, notes...), Show: show}
	}
	return chat.Reply{View: compose.Board(c, p, turn, notes...), Show: show}
}

func (m moves) open(ctx context.Context, c *chat.Call, p puzzles.Puzzle, _ string) (chat.Reply, error) {
	turn, offerLesson, err := m.game.OpenBoard(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if offerLesson {
		return chat.Reply{View: compose.FirstBoard(c, p, turn)}, nil
	}
	return m.boardOrResult(c, p, turn, chat.Privately), nil
}

func (m moves) clear(ctx context.Context, c *chat.Call, p puzzles.Puzzle, _ string) (chat.Reply, error) {
	turn, err := m.game.Clear(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	return m.boardOrResult(c, p, turn, chat.InPlace), nil
}

func (m moves) checks(ctx context.Context, c *chat.Call, p puzzles.Puzzle, wish string) (chat.Reply, error) {
	turn, err := m.game.SetPlainBoard(ctx, c, p, wish == chat.Hidden)
	if err != nil {
		return chat.Reply{}, err
	}
	return m.boardOrResult(c, p, turn, chat.InPlace), nil
}

func (m moves) mark(ctx context.Context, c *chat.Call, p puzzles.Puzzle, move string) (chat.Reply, error) {
	turn, err := m.game.Mark(ctx, c, p, move)
	if err != nil {
		return chat.Reply{}, err
	}
	return m.boardOrResult(c, p, turn, chat.InPlace), nil
}

func (m moves) submit(ctx context.Context, c *chat.Call, p puzzles.Puzzle, revision string) (chat.Reply, error) {
	turn, feedback, err := m.game.Submit(ctx, c, p, revision)
	if err != nil {
		return chat.Reply{}, err
	}
	return m.afterTap(c, p, turn, feedback), nil
}

// tappedGuess takes a key's guess. Only a stepwise puzzle has such keys, and checks what they carry.
func (m moves) tappedGuess(ctx context.Context, c *chat.Call, p puzzles.Puzzle, guess string) (chat.Reply, error) {
	if !p.IsStepwise() {
		return inPlace(m.open)(ctx, c, p, "")
	}
	turn, feedback, err := m.game.Guess(ctx, c, p, guess)
	if err != nil {
		return chat.Reply{}, err
	}
	return m.afterTap(c, p, turn, feedback), nil
}

func (m moves) afterTap(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, feedback play.Feedback) chat.Reply {
	if feedback.Status == play.AlreadyFinished { // a double tap, which needs no remark
		return m.boardOrResult(c, p, turn, chat.InPlace)
	}
	return m.boardOrResult(c, p, turn, chat.InPlace, compose.Feedback(p, feedback)...)
}

func (m moves) guess(ctx context.Context, c *chat.Call, p puzzles.Puzzle, guess string) (chat.Reply, error) {
	turn, feedback, err := m.game.Guess(ctx, c, p, guess)
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) || p.IsStepwise() {
		return m.boardOrResult(c, p, turn, chat.Privately, compose.Feedback(p, feedback)...), nil
	}
	return chat.Reply{View: compose.WrongGuess(p, turn, feedback)}, nil
}

func (m moves) suggestGuess(ctx context.Context, c *chat.Call, typed string) ([]command.Suggestion, error) {
	targets, err := m.find.Peek(ctx, c)
	if err != nil || len(targets.Puzzles) == 0 {
		return nil, err
	}
	var suggestions []command.Suggestion
	for _, completed := range targets.Puzzles[0].Complete(typed) {
		suggestions = append(suggestions, command.Suggestion{Label: completed, Value: completed})
	}
	return suggestions, nil
}

// tappedHint takes a post's button, which carries no count of hints, to mean the first. A second tap
// then shows the latest hint again, with a button for the next.
func (m moves) tappedHint(ctx context.Context, c *chat.Call, p puzzles.Puzzle, hintsSeen string) (chat.Reply, error) {
	return m.hint(ctx, c, p, cmp.Or(hintsSeen, "0"))
}

func (m moves) hint(ctx context.Context, c *chat.Call, p puzzles.Puzzle, hintsSeen string) (chat.Reply, error) {
	turn, err := m.game.Hint(ctx, c, p, hintsSeen)
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) {
		return m.boardOrResult(c, p, turn, chat.Privately), nil
	}
	return chat.Reply{View: compose.Hint(p, turn, "")}, nil
}

func (m moves) boardHint(ctx context.Context, c *chat.Call, p puzzles.Puzzle, hintsSeen string) (chat.Reply, error) {
	turn, err := m.game.Hint(ctx, c, p, cmp.Or(hintsSeen, "0"))
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) {
		return m.boardOrResult(c, p, turn, chat.InPlace), nil
	}
	return chat.Reply{View: compose.BoardWithHint(c, p, turn), Show: chat.InPlace}, nil
}

func (m moves) hintPage(ctx context.Context, c *chat.Call, p puzzles.Puzzle, page string) (chat.Reply, error) {
	turn, err := m.game.Open(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) || turn.Play.Hint.Text == "" {
		return m.boardOrResult(c, p, turn, chat.InPlace), nil
	}
	return chat.Reply{View: compose.Hint(p, turn, page), Show: chat.InPlace}, nil
}

func (m moves) giveUp(ctx context.Context, c *chat.Call, p puzzles.Puzzle, confirmed string) (chat.Reply, error) {
	move := m.game.Open
	if confirmed == chat.Yes {
		move = m.game.GiveUp
	}
	turn, err := move(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) {
		return m.boardOrResult(c, p, turn, c.InPlaceIfClicked()), nil
	}
	return chat.Reply{View: compose.ConfirmGiveUp(p, turn), Show: c.InPlaceIfClicked()}, nil
}

func rules(_ context.Context, _ *chat.Call, p puzzles.Puzzle, _ string) (chat.Reply, error) {
	return chat.Reply{View: compose.Rules(p)}, nil
}

func (m moves) card(_ context.Context, _ *chat.Call, p puzzles.Puzzle, _ string) (chat.Reply, error) {
	return chat.Reply{View: compose.Card(p, m.pictures)}, nil
}
