package compose

import (
	"strconv"

	"werewolf/bot/internal/button"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Hint is a page of the player's latest hint, as a message of its own.
func Hint(p puzzles.Puzzle, turn storage.Turn, page string) view.View {
	lines, buttons := paginate([][]view.Line{hintLines(turn.Play)}, page, button.HintPage, p.ID())
	footer := say.Line("{title} · {progress}", p.Title(), say.Word("progress", progressText(p, turn)))
	buttons = append(buttons, button.Toned(view.Primary, button.OnPuzzle("Play", button.Board, p.ID(), "")), hintButton(button.Hint, p.ID(), turn.Play))
	return view.View{Lines: append(lines, footer), Buttons: [][]view.Button{buttons}}
}

// BoardWithHint puts the latest hint on the board if there is room, and otherwise shows it alone.
func BoardWithHint(p puzzles.Puzzle, turn storage.Turn) view.View {
	const paragraphBreak = 2
	board, lines := Board(p, turn).Lines, hintLines(turn.Play)
	if say.Size(board)+say.Size(lines)+paragraphBreak <= view.MaxText && len(board)+len(lines)+paragraphBreak <= view.MaxLines {
		return Board(p, turn, lines...)
	}
	return Hint(p, turn, "")
}

// hintButton carries the count of hints so far, which makes a double tap free.
func hintButton(verb button.Verb, id storage.PuzzleID, game storage.Play) view.Button {
	label := "Hint"
	if game.Hint.Topic != "" {
		label = "Hint: tell me more"
	}
	return button.OnPuzzle(label, verb, id, strconv.Itoa(game.Hints))
}

func hintLines(game storage.Play) []view.Line {
	return prose(say.SplitLines(game.Hint.Text), func(text say.Value) view.Line {
		return say.Line("💡 *Hint {number}:* {text}", say.Number("number", game.Hints), text)
	})
}
