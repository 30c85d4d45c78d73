package play

import (
	"context"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/lesson"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// OpenBoard is Open, and also says whether to offer the lesson: once, to a player who has never made a move.
func (g Game) OpenBoard(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (turn storage.Turn, offerLesson bool, err error) {
	newcomer, err := g.isNewcomer(ctx, c)
	if err != nil {
		return turn, false, err
	}
	turn, err = g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		offerLesson = newcomer && lesson.Teaches(p) && !hasMoved(turn.Play)
		turn.Player.Taught = turn.Player.Taught || offerLesson || !newcomer
		return nil
	})
	return turn, offerLesson, err
}

// NoteLesson stores where the caller is in the lesson, or that they have finished it if the position is empty.
func (g Game) NoteLesson(ctx context.Context, c *chat.Call, position string) error {
	_, err := g.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		player.Taught, player.Lesson = true, storage.LessonPlace{}
		if position != "" {
			player.Lesson = storage.LessonPlace{Position: position, Channel: c.Place.Channel, At: c.Now}
		}
		if player.Question != nil {
			player.Question.Channel = ""
		}
		return nil
	})
	return err
}

func (g Game) isNewcomer(ctx context.Context, c *chat.Call) (bool, error) {
	if c.Self.Taught {
		return false, nil
	}
	for _, visit := range c.Self.Visits {
		if play, err := g.Store.Play(ctx, c.PlayKey(visit.Puzzle)); err != nil || hasMoved(play) {
			return false, err
		}
	}
	plays, err := g.Store.DailyPlays(ctx, c.Community.ID, c.Player)
	return !slices.ContainsFunc(slices.DeleteFunc(plays, isOnlyRevealed), hasMoved), err
}

func hasMoved(play storage.Play) bool { return play.Revision > 0 || hasBegun(play) }
