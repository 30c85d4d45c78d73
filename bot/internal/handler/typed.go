package handler

import (
	"context"
	"errors"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/command"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/lesson"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
)

// The commands here can cost a try or a point, so each asks first unless it is sure what was meant.

// reader is how one command reads a guess.
type reader struct {
	read func(p puzzles.Puzzle, text string) (kind.Reading, error)
	// suits reports whether the command is one that the puzzle's post asks for.
	suits func(p puzzles.Puzzle) bool
}

func takesAnswers(p puzzles.Puzzle) bool { return p.Present().GuessNoun == kind.Answer }

func (h *Handler) typedAccuse(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	return h.readAndGuess(ctx, c, reader{puzzles.Puzzle.Read, func(p puzzles.Puzzle) bool { return !takesAnswers(p) }})
}

func (h *Handler) typedAnswer(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	return h.readAndGuess(ctx, c, reader{puzzles.Puzzle.Read, takesAnswers})
}

func (h *Handler) typedClear(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	read := func(p puzzles.Puzzle, text string) (kind.Reading, error) {
		if stepwise, ok := p.Puzzle.(kind.Stepwise); ok {
			return stepwise.ReadCleared(text)
		}
		return kind.Reading{}, compose.NothingToClear(p)
	}
	return h.readAndGuess(ctx, c, reader{read, puzzles.Puzzle.IsStepwise})
}

func (h *Handler) readAndGuess(ctx context.Context, c *chat.Call, r reader) (chat.Reply, error) {
	targets, err := h.find.Targets(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	text := firstOption(c)
	guesses, refused, err := r.readOnEach(targets.Puzzles, text)
	if targets.InLesson && !c.Confirmed {
		// The lesson costs nothing, so it gets whatever it can read, and whatever no puzzle can.
		position, lessonErr := lesson.Accuse(ctx, c.Self.Lesson.Position, text)
		if lessonErr == nil {
			return h.lesson(ctx, c, chat.Ref{}, position)
		} else if len(guesses) == 0 {
			return chat.Reply{}, lessonErr
		}
	}
	isSure := err == nil && len(guesses) == 1 && len(refused) == 0 && !targets.HasReasonToAsk()
	isCharged := isSure && (guesses[0].Sure() || c.Confirmed || targets.Over)
	last, isLastAnswer, lastErr := h.lastAnswer(ctx, c, targets, r, isCharged)
	switch {
	case lastErr != nil:
		return chat.Reply{}, lastErr
	case isLastAnswer:
		return chat.Reply{}, compose.AskLastAnswer(c, last, guesses)
	case err != nil:
		return chat.Reply{}, err
	case targets.Unseen:
		return chat.Reply{}, compose.NotYetSeen(guesses[0].Puzzle)
	case !isCharged:
		return chat.Reply{}, compose.AskGuess(c, targets, guesses, refused)
	}
	return h.guess(ctx, c, guesses[0].Puzzle, guesses[0].Guess)
}

// lastAnswer reports whether the text is exactly the answer to the last daily, which the caller left unfinished.
// While that can still score, it looks only at a guess that would be charged, or the question would be a free try.
func (h *Handler) lastAnswer(
	ctx context.Context, c *chat.Call, targets play.Targets, r reader, isCharged bool,
) (guess play.Typed, found bool, err error) {
	if _, inGrace := play.DailyInGrace(c.Community, c.Typed()); inGrace && !isCharged && !targets.Unseen || targets.Over {
		return guess, false, nil
	}
	p, left, err := h.find.LeftUnfinished(ctx, c, targets)
	if err != nil || !left {
		return guess, false, err
	}
	reading, unread := r.read(p, firstOption(c))
	return play.Typed{Puzzle: p, Reading: reading}, unread == nil && reading.Sure() && p.Judge(reading.Guess).Right, nil
}

// readOnEach reads the text on each puzzle. It also returns those that refuse it though the command suits
// them, since the player may have slipped. If none can read it, it fails with the first refusal.
func (r reader) readOnEach(candidates []puzzles.Puzzle, text string) (guesses []play.Typed, refused []puzzles.Puzzle, err error) {
	var firstRefusal error
	for _, p := range candidates {
		reading, err := r.read(p, text)
		if err == nil && p.IsShared() && len(p.Shared().Split(reading.Guess)) > 1 {
			err = oneAtATime()
		}
		refusal, isRefusal := errors.AsType[*say.Refusal](err)
		switch {
		case err == nil:
			guesses = append(guesses, play.Typed{Puzzle: p, Reading: reading})
			continue
		case !isRefusal:
			return nil, nil, err
		case firstRefusal == nil || len(refused) == 0 && r.suits(p):
			firstRefusal = refusal.And("That cost you nothing on {title}.", p.Title())
		}
		if r.suits(p) {
			refused = append(refused, p)
		}
	}
	if len(guesses) == 0 {
		return nil, nil, firstRefusal
	}
	return guesses, refused, nil
}

func (h *Handler) typedHint(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	targets, err := h.find.Targets(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	if targets.Unseen && !targets.InLesson {
		return chat.Reply{}, compose.NotYetSeen(targets.Puzzles[0])
	}
	if targets.Sure() {
		return h.hint(ctx, c, targets.Puzzles[0], firstOption(c))
	}
	var first []chat.Choice
	if targets.InLesson {
		position := chat.Arguments{{Name: "position", Value: c.Self.Lesson.Position}}
		first = append(first, chat.Choice{Label: "Help with the lesson", Command: lessonCommand, Options: position})
	}
	return chat.Reply{}, compose.AskHint(c, targets, first)
}

func (h *Handler) typedGiveUp(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	targets, err := h.find.Targets(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	if targets.Unseen {
		return chat.Reply{}, compose.NotYetSeen(targets.Puzzles[0])
	}
	if !targets.Sure() {
		return chat.Reply{}, compose.AskGiveUp(c, targets)
	}
	return h.giveUp(ctx, c, targets.Puzzles[0], firstOption(c))
}

// unknown answers text that starts with no command. It offers one button if the text is a move that lacks its
// command, or misspells one.
func (h *Handler) unknown(ctx context.Context, c *chat.Call, all games, text *command.Unknown) (chat.Reply, error) {
	if err := h.place(ctx, c, command.Result, all); err != nil {
		return chat.Reply{}, err
	}
	targets, err := h.find.Peek(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	guesses, _, _ := reader{puzzles.Puzzle.Read, takesAnswers}.readOnEach(targets.Puzzles, text.Whole) // none if it fails
	guesses = slices.DeleteFunc(guesses, func(g play.Typed) bool { return !g.Sure() })
	if targets.InLesson {
		if position, err := lesson.Accuse(ctx, c.Self.Lesson.Position, text.Whole); err == nil {
			return h.lesson(ctx, c, chat.Ref{}, position)
		}
	}
	switch {
	case len(guesses) > 0 && !targets.Over:
		c.Name, c.Options = guessCommand, chat.Arguments{{Name: "text", Value: text.Whole}}
		return chat.Reply{}, compose.AskGuess(c, targets, guesses, nil)
	case text.Near != "":
		return chat.Reply{}, compose.AskCommand(text)
	}
	return chat.Reply{}, text.Refusal
}

func firstOption(c *chat.Call) string {
	if len(c.Options) == 0 {
		return ""
	}
	return c.Options[0].Value
}
