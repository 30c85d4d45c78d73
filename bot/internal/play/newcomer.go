package play

import (
	"context"
	"slices"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/lesson"
	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// OpenBoard is Open, and also says which part of the lesson to offer, if any. The basics are offered once, to a player
// who has never made a move, and end with an offer of the street. A street's board offers that once, unless it offers the basics.
func (g Game) OpenBoard(ctx context.Context, c *chat.Call, p puzzles.Puzzle) (turn storage.Turn, offer *lesson.Start, err error) {
	newcomer, err := g.isNewcomer(ctx, c)
	if err != nil {
		return turn, nil, err
	}
	isStreet := p.Present().Street
	turn, err = g.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		switch offer = nil; {
		case hasMoved(turn.Play):
		case newcomer && lesson.Teaches(p):
			offer, turn.Player.Taught = new(lesson.Basics), true
		case isStreet && !turn.Player.MetStreet:
			offer, turn.Player.MetStreet = new(lesson.Street), true
		}
		turn.Player.Taught = turn.Player.Taught || !newcomer
		return nil
	})
	return turn, offer, err
}

// NoteLesson stores where the caller is in the lesson, or that they have finished it.
func (g Game) NoteLesson(ctx context.Context, c *chat.Call, page lesson.Page) error {
	_, err := g.Store.ChangePlayer(ctx, c.Community.ID, c.Player, func(player *storage.Player) error {
		player.Taught, player.Lesson = true, storage.LessonPlace{}
		player.MetStreet = player.MetStreet || page.Street
		if !page.Finished {
			player.Lesson = storage.LessonPlace{Position: page.Position, Channel: c.Place.Channel, At: c.Now}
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
