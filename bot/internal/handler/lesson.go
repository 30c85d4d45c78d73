package handler

import (
	"context"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/compose"
	"werewolf/bot/internal/lesson"
)

// lesson shows the lesson at a position, or begins it. It takes no turn, so typed commands stay
// with the player's own puzzle. That puzzle's id, which may be zero, is only carried to the end.
func (m moves) lesson(ctx context.Context, c *chat.Call, from chat.Ref, position string) (chat.Reply, error) {
	if position == "" {
		if err := m.game.NoteTaught(ctx, c); err != nil {
			return chat.Reply{}, err
		}
	}
	page, err := lesson.At(ctx, position)
	if err != nil {
		return chat.Reply{}, err
	}
	return chat.Reply{View: compose.Lesson(page, from), Show: chat.InPlace}, nil
}
