package handler

import (
	"cmp"
	"context"
	"errors"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/lesson"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

func (h *Handler) boardOrResult(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, show chat.Show, notes ...view.Line) chat.Reply {
	if play.IsFinished(turn.Play) {
		return chat.Reply{View: compose.Result(c, p, turn, h.Posts.Pictures, notes...), Show: show}
	}
	return chat.Reply{View: compose.Board(c, p, turn, notes...), Show: show}
}

func (h *Handler) open(ctx context.Context, c *chat.Call, p puzzles.Puzzle, _ string) (chat.Reply, error) {
	if p.IsShared() {
		return h.showCase(ctx, c, p, chat.Privately)
	}
	turn, offer, err := h.Game.OpenBoard(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if offer != nil {
		return chat.Reply{View: compose.FirstBoard(c, p, turn, *offer)}, nil
	}
	return h.boardOrResult(c, p, turn, chat.Privately), nil
}

// onBoard makes an action of a move that only changes the board.
func (h *Handler) onBoard(move func(context.Context, *chat.Call, puzzles.Puzzle, string) (storage.Turn, error)) action {
	return func(ctx context.Context, c *chat.Call, p puzzles.Puzzle, argument string) (chat.Reply, error) {
		turn, err := move(ctx, c, p, argument)
		if err != nil {
			return chat.Reply{}, err
		}
		return h.boardOrResult(c, p, turn, chat.InPlace), nil
	}
}

func (h *Handler) checks(ctx context.Context, c *chat.Call, p puzzles.Puzzle, wish string) (chat.Reply, error) {
	turn, err := h.Game.SetChecks(ctx, c, p, wish)
	if err != nil {
		return chat.Reply{}, err
	}
	if wish != chat.Hidden && play.ChecksForSale(turn) && !play.IsFinished(turn.Play) {
		return chat.Reply{View: compose.OfferChecks(p, turn), Show: chat.InPlace}, nil
	}
	return h.boardOrResult(c, p, turn, chat.InPlace), nil
}

func (h *Handler) submit(ctx context.Context, c *chat.Call, p puzzles.Puzzle, revision string) (chat.Reply, error) {
	turn, feedback, err := h.Game.Submit(ctx, c, p, revision)
	if err != nil {
		return chat.Reply{}, err
	}
	return h.afterTap(c, p, turn, feedback), nil
}

// tappedGuess takes a key's guess. Only a stepwise puzzle has such keys, and checks what they carry.
func (h *Handler) tappedGuess(ctx context.Context, c *chat.Call, p puzzles.Puzzle, guess string) (chat.Reply, error) {
	if p.IsShared() {
		return h.giveVerdict(ctx, c, p, guess)
	}
	if !p.IsStepwise() {
		return inPlace(h.open)(ctx, c, p, "")
	}
	turn, feedback, err := h.Game.Guess(ctx, c, p, guess)
	if err != nil {
		return chat.Reply{}, err
	}
	return h.afterTap(c, p, turn, feedback), nil
}

func (h *Handler) afterTap(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, feedback play.Feedback) chat.Reply {
	if feedback.Status == play.AlreadyFinished { // a double tap, which needs no remark
		return h.boardOrResult(c, p, turn, chat.InPlace)
	}
	return h.afterGuess(c, p, turn, chat.InPlace, feedback)
}

func (h *Handler) afterGuess(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, show chat.Show, feedback play.Feedback) chat.Reply {
	if p.IsStepwise() && !play.IsFinished(turn.Play) {
		return chat.Reply{View: compose.BoardAfterVerdict(c, p, turn, compose.Feedback(p, feedback)), Show: show}
	}
	return h.boardOrResult(c, p, turn, show, compose.Feedback(p, feedback)...)
}

func (h *Handler) guess(ctx context.Context, c *chat.Call, p puzzles.Puzzle, guess string) (chat.Reply, error) {
	if p.IsShared() {
		return h.giveVerdict(ctx, c, p, guess)
	}
	turn, feedback, err := h.Game.Guess(ctx, c, p, guess)
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) || p.IsStepwise() {
		return h.afterGuess(c, p, turn, chat.Privately, feedback), nil
	}
	return chat.Reply{View: compose.WrongGuess(p, turn, feedback)}, nil
}

func (h *Handler) suggestGuess(ctx context.Context, c *chat.Call, typed string) ([]command.Suggestion, error) {
	targets, err := h.find.Peek(ctx, c)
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
func (h *Handler) tappedHint(ctx context.Context, c *chat.Call, p puzzles.Puzzle, hintsSeen string) (chat.Reply, error) {
	return h.hint(ctx, c, p, cmp.Or(hintsSeen, "0"))
}

func (h *Handler) hint(ctx context.Context, c *chat.Call, p puzzles.Puzzle, hintsSeen string) (chat.Reply, error) {
	if p.IsShared() {
		return h.moveInCase(ctx, c, p, chat.Privately, h.Game.NudgeCase)
	}
	turn, err := h.Game.Hint(ctx, c, p, hintsSeen)
	if unwarned, asks := errors.AsType[*play.UnwarnedError](err); asks {
		err = compose.ConfirmHint(hintCommand, chat.Hint, p, unwarned.Turn, chat.Privately)
	}
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) {
		return h.boardOrResult(c, p, turn, chat.Privately), nil
	}
	return chat.Reply{View: compose.Hint(p, turn, "")}, nil
}

func (h *Handler) boardHint(ctx context.Context, c *chat.Call, p puzzles.Puzzle, hintsSeen string) (chat.Reply, error) {
	turn, err := h.Game.Hint(ctx, c, p, cmp.Or(hintsSeen, "0"))
	if unwarned, asks := errors.AsType[*play.UnwarnedError](err); asks {
		err = compose.ConfirmHint(hintCommand, chat.BoardHint, p, unwarned.Turn, chat.InPlace)
	}
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) {
		return h.boardOrResult(c, p, turn, chat.InPlace), nil
	}
	return chat.Reply{View: compose.BoardWithHint(c, p, turn), Show: chat.InPlace}, nil
}

func (h *Handler) hintPage(ctx context.Context, c *chat.Call, p puzzles.Puzzle, page string) (chat.Reply, error) {
	turn, err := h.Game.Open(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) || turn.Play.Hint.Text == "" {
		return h.boardOrResult(c, p, turn, chat.InPlace), nil
	}
	return chat.Reply{View: compose.Hint(p, turn, page), Show: chat.InPlace}, nil
}

func (h *Handler) giveUp(ctx context.Context, c *chat.Call, p puzzles.Puzzle, confirmed string) (chat.Reply, error) {
	if p.IsShared() {
		return h.leaveCase(ctx, c, p, confirmed)
	}
	move := h.Game.Open
	if confirmed == chat.Yes {
		move = h.Game.GiveUp
	}
	turn, err := move(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) {
		return h.boardOrResult(c, p, turn, c.InPlaceIfClicked()), nil
	}
	return chat.Reply{}, compose.ConfirmGiveUp(giveUpCommand, p, turn, c.InPlaceIfClicked())
}

func rules(_ context.Context, _ *chat.Call, p puzzles.Puzzle, _ string) (chat.Reply, error) {
	return chat.Reply{View: compose.Rules(p)}, nil
}

func (h *Handler) card(_ context.Context, _ *chat.Call, p puzzles.Puzzle, _ string) (chat.Reply, error) {
	return chat.Reply{View: compose.Card(p, h.Posts.Pictures)}, nil
}

// draftPuzzle is the option of a draft that says which puzzle it answers.
const draftPuzzle = "puzzle"

// form opens the form for an open question. It takes a turn, so that a typed answer goes to this
// puzzle where there are no forms.
func (h *Handler) form(ctx context.Context, c *chat.Call, p puzzles.Puzzle, origin string) (chat.Reply, error) {
	turn, err := h.Game.Open(ctx, c, p)
	if err != nil {
		return chat.Reply{}, err
	}
	if play.IsFinished(turn.Play) || p.Present().Field == "" {
		return h.boardOrResult(c, p, turn, showFor(origin)), nil
	}
	var typed string
	if draft := chat.Arguments(c.Self.Draft); draft.Get(draftPuzzle) == puzzles.Title(p.ID()) {
		typed = draft.Get(compose.AnswerField)
	}
	return chat.Reply{View: compose.AnswerForm(p, origin, typed)}, nil
}

// answer takes what was typed into a form, as the command of that name would.
func (h *Handler) answer(ctx context.Context, c *chat.Call, p puzzles.Puzzle, origin string) (chat.Reply, error) {
	if p.Present().Field == "" {
		return h.form(ctx, c, p, origin)
	}
	typed := c.Options.Get(compose.AnswerField)
	guesses, _, err := reader{puzzles.Puzzle.Read, takesAnswers}.readOnEach([]puzzles.Puzzle{p}, typed)
	if refusal, refused := errors.AsType[*say.Refusal](err); refused {
		compose.WithMistake(refusal, compose.AnswerField, chat.PuzzleButton("Answer again", chat.Form, p.Ref(), ""))
	} else if err == nil && !guesses[0].Sure() {
		err = compose.AskGuess(c, play.Targets{}, guesses, nil)
	}
	if err != nil {
		draft := chat.Arguments{{Name: compose.AnswerField, Value: typed}, {Name: draftPuzzle, Value: puzzles.Title(p.ID())}}
		return chat.Reply{}, cmp.Or(h.keepDraft(ctx, c, draft), err)
	}
	h.afterChange(c, h.keepDraft(ctx, c, nil))
	turn, feedback, err := h.Game.Guess(ctx, c, p, guesses[0].Guess)
	if err != nil {
		return chat.Reply{}, err
	}
	return h.afterGuess(c, p, turn, showFor(origin), feedback), nil
}

func showFor(origin string) chat.Show {
	if origin == chat.OnBoard {
		return chat.InPlace
	}
	return chat.Privately
}

// lesson answers the lesson's buttons. The id of the player's own puzzle, which may be zero, is only carried to the end.
func (h *Handler) lesson(ctx context.Context, c *chat.Call, from chat.Ref, position string) (chat.Reply, error) {
	page, err := lesson.At(ctx, position)
	if err == nil {
		err = h.Game.NoteLesson(ctx, c, page)
	}
	if err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Lesson(page, from, c.Wide), Show: c.InPlaceIfClicked()}, nil
}

// typedLesson begins the lesson. Only a question's choice gives it a position.
func (h *Handler) typedLesson(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	return h.lesson(ctx, c, chat.Ref{}, firstOption(c))
}
