package handler

import (
	"context"
	"errors"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
)

// The commands here can cost a try or a point, so each asks first unless it is sure what was meant.

func (h *Handler) typedGuess(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	return h.readAndGuess(ctx, c, puzzles.Puzzle.Read)
}

func (h *Handler) typedClear(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	return h.readAndGuess(ctx, c, func(p puzzles.Puzzle, text string) (kind.Reading, error) {
		if stepwise, ok := p.Puzzle.(kind.Stepwise); ok {
			return stepwise.ReadCleared(text)
		}
		return kind.Reading{}, compose.NothingToClear(p)
	})
}

// reader turns typed text into a guess at a puzzle.
type reader func(p puzzles.Puzzle, text string) (kind.Reading, error)

func (h *Handler) readAndGuess(ctx context.Context, c *chat.Call, read reader) (chat.Reply, error) {
	targets, err := h.find.Targets(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	var readings []kind.Reading
	if targets.Puzzles, readings, err = readOnEach(targets.Puzzles, firstOption(c), read); err != nil {
		return chat.Reply{}, err
	}
	p := targets.Puzzles[0]
	if !targets.Sure || !readings[0].Sure() && !c.Confirmed && p.ID() != targets.Finished {
		return chat.Reply{}, compose.AskGuess(c, targets, readings)
	}
	return h.guess(ctx, c, p, readings[0].Guess)
}

// readOnEach keeps the puzzles that can read the text. If none can, it returns the first one's refusal.
func readOnEach(candidates []puzzles.Puzzle, text string, read reader) (readable []puzzles.Puzzle, readings []kind.Reading, err error) {
	var firstRefusal error
	for _, p := range candidates {
		reading, err := read(p, text)
		refusal, refused := errors.AsType[*say.Refusal](err)
		switch {
		case err == nil:
			readable, readings = append(readable, p), append(readings, reading)
		case !refused:
			return nil, nil, err
		case firstRefusal == nil:
			firstRefusal = refusal.And("That cost you nothing on {title}.", p.Title())
		}
	}
	if len(readable) == 0 {
		return nil, nil, firstRefusal
	}
	return readable, readings, nil
}

func (h *Handler) typedHint(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	targets, err := h.find.Targets(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	if !targets.Sure {
		return chat.Reply{}, compose.AskHint(c, targets)
	}
	return h.hint(ctx, c, targets.Puzzles[0], "")
}

func (h *Handler) typedGiveUp(ctx context.Context, c *chat.Call) (chat.Reply, error) {
	targets, err := h.find.Targets(ctx, c)
	if err != nil {
		return chat.Reply{}, err
	}
	if !targets.Sure {
		return chat.Reply{}, compose.AskGiveUp(c, targets)
	}
	return h.giveUp(ctx, c, targets.Puzzles[0], firstOption(c))
}

func firstOption(c *chat.Call) string {
	if len(c.Options) == 0 {
		return ""
	}
	return c.Options[0].Value
}
