package bot

import (
	"context"
	"errors"
	"strconv"

	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// play opens the player's private board, or their result if they have finished.
func (b *Bot) play(ctx context.Context, c *call, p puzzle, _ string) (Reply, error) {
	turn, err := b.takeTurn(ctx, c, p, nil)
	if err != nil {
		return Reply{}, err
	}
	return b.boardOrResult(c, p, turn, Privately), nil
}

func (b *Bot) backToBoard(ctx context.Context, c *call, p puzzle, _ string) (Reply, error) {
	reply, err := b.play(ctx, c, p, "")
	reply.Show = InPlace
	return reply, err
}

func (b *Bot) mark(ctx context.Context, c *call, p puzzle, move string) (Reply, error) {
	turn, err := b.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		if _, again := c.earlierDelivery(turn.Player); !again && turn.Play.Outcome == storage.Unfinished {
			setMarks(&turn.Play, p.Mark(turn.Play.Marks, move))
		}
		return nil
	})
	if err != nil {
		return Reply{}, err
	}
	return b.boardOrResult(c, p, turn, InPlace), nil
}

func setMarks(play *storage.Play, marks string) {
	if marks != play.Marks {
		play.Marks = marks
		play.Revision++
	}
}

// submit hands in the marks of the revision that the player was looking at.
func (b *Bot) submit(ctx context.Context, c *call, p puzzle, revision string) (Reply, error) {
	var notes []view.Line
	turn, err := b.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		guess, err := p.Guess(turn.Play.Marks)
		refusal, refused := errors.AsType[*say.Refusal](err)
		switch {
		case turn.Play.Outcome != storage.Unfinished:
			notes = nil
		case revision != strconv.Itoa(turn.Play.Revision):
			notes = say.Lines(say.Text("Your marks had changed since this board was drawn, so that cost nothing. Check them, and tap again."))
		case refused:
			notes = refusal.View.Lines
		case err != nil:
			return err
		default:
			notes = recordGuess(p, &turn.Play, guess, c.now)
		}
		return nil
	})
	if err != nil {
		return Reply{}, err
	}
	return b.boardOrResult(c, p, turn, InPlace, notes...), nil
}

func (b *Bot) boardOrResult(c *call, p puzzle, turn storage.Turn, show Show, notes ...view.Line) Reply {
	if turn.Play.Outcome == storage.Unfinished {
		return Reply{View: boardView(p, turn, notes...), Show: show}
	}
	return Reply{View: b.resultView(c, p, turn, notes...), Show: show}
}

// boardView puts the notes last, beside the buttons, where the player's eyes are.
func boardView(p puzzle, turn storage.Turn, notes ...view.Line) view.View {
	play, id := turn.Play, p.record.ID
	board := p.Board(play.Marks)
	var rows [][]view.Button
	for _, keys := range board.Keys {
		var row []view.Button
		for _, key := range keys {
			row = append(row, toned(key.Tone, button(say.Tidy(key.Label, view.MaxLabel), verbMark, id, key.Move)))
		}
		rows = append(rows, row)
	}
	var actions []view.Button
	if board.Submit != "" {
		actions = append(actions, toned(view.Primary, button(board.Submit, verbSubmit, id, strconv.Itoa(play.Revision))))
	}
	actions = append(actions, button(hintLabel(play), verbBoardHint, id, strconv.Itoa(play.Hints)), button("Give up", verbGiveUp, id, ""))

	top := append(say.Lines(heading(p)), board.Lines...)
	progress := say.Lines(progressLine(p, turn))
	lines := say.Paragraphs(top, notes, progress)
	if say.Size(lines) > view.MaxText || len(lines) > view.MaxLines {
		// The next tap brings the puzzle back.
		lines = say.Paragraphs(say.Lines(heading(p)), notes, progress)
	}
	return view.View{Lines: lines, Buttons: append(rows, actions)}
}

// progressLine says what is left, and what is at stake.
func progressLine(p puzzle, turn storage.Turn) view.Line {
	presentation := p.Present()
	left := presentation.GuessNoun.Left(presentation.Tries - len(turn.Play.Guesses))
	switch {
	case isScoring(turn):
		return say.OldLine("{} · worth {}", left, say.Count(points(turn.Play), "point"))
	case p.record.ID.Series == storage.Daily:
		return say.OldLine("{} · just for fun, no points", left)
	}
	return say.Text(left)
}

func (b *Bot) giveUp(ctx context.Context, c *call, p puzzle, confirmed string) (Reply, error) {
	turn, err := b.takeTurn(ctx, c, p, func(turn *storage.Turn) error {
		if confirmed == "yes" && turn.Play.Outcome == storage.Unfinished {
			turn.Play.Outcome = storage.GaveUp
		}
		return nil
	})
	if err != nil {
		return Reply{}, err
	}
	if turn.Play.Outcome != storage.Unfinished {
		return b.boardOrResult(c, p, turn, c.inPlace()), nil
	}
	stakes := "You will see the answer."
	if isScoring(turn) {
		stakes = "You will see the answer, but score nothing and end your streak."
	}
	return Reply{Show: c.inPlace(), View: view.View{
		Lines: say.Lines(say.OldLine("*Give up on {}?* {}", p.title(), stakes)),
		Buttons: [][]view.Button{{
			toned(view.Danger, button("Yes, give up", verbGiveUp, p.record.ID, "yes")),
			button("No, keep playing", verbBoard, p.record.ID, ""),
		}},
	}}, nil
}
