package compose

import (
	"strconv"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Hint is a page of the player's latest hint, as a message of its own.
func Hint(p puzzles.Puzzle, turn storage.Turn, page string) view.View {
	lines, buttons := paginate([][]view.Line{hintLines(turn.Play)}, page, chat.HintPage, p.Ref())
	footer := say.Line("{title} · {progress}", p.Title(), say.Word("progress", progressText(p, turn)))
	buttons = append(buttons, chat.Toned(view.Primary, chat.PuzzleButton("Play", chat.Board, p.Ref(), "")), hintButton(chat.Hint, p, turn))
	return view.View{Lines: append(lines, footer), Buttons: [][]view.Button{buttons}}
}

// BoardWithHint puts the latest hint on the board if there is room, and otherwise shows it alone.
func BoardWithHint(c *chat.Call, p puzzles.Puzzle, turn storage.Turn) view.View {
	if lines := hintLines(turn.Play); say.Fits(say.Paragraphs(Board(c, p, turn).Lines, lines)) {
		return Board(c, p, turn, lines...)
	}
	return Hint(p, turn, "")
}

// hintButton carries the count of hints so far, which makes a double tap free.
func hintButton(verb chat.Verb, p puzzles.Puzzle, turn storage.Turn) view.Button {
	offer, label, seen := play.NextHint(p, turn), "Hint", strconv.Itoa(turn.Play.Hints)
	if offer.IsStep && turn.Play.Hints > 0 {
		label = "Hint: tell me more"
	}
	switch {
	case !play.IsScoring(turn):
	case offer.IfWrong > offer.Price:
		label = say.Plain("Hint (−{price}, or −{more} if a mark is wrong)", say.Number("price", offer.Price), say.Number("more", offer.IfWrong))
		seen += chat.Yes
	default:
		label = withPrice(label, offer.Price)
	}
	return chat.PuzzleButton(label, verb, p.Ref(), seen)
}

// ConfirmHint asks before the named command gives a hint that costs more if a mark is wrong.
func ConfirmHint(command string, verb chat.Verb, p puzzles.Puzzle, turn storage.Turn, show chat.Show) *chat.Question {
	offer := play.NextHint(p, turn)
	question := say.Line("*Take a hint on {title}?* With checks off, it costs {price} {price|point|points}, or {more} if one of your marks is wrong.",
		p.Title(), say.Number("price", offer.Price), say.Number("more", offer.IfWrong))
	return &chat.Question{
		Lines: say.Lines(question), Choices: []chat.Choice{{Command: command, Options: confirmed(), Puzzle: p.ID()}},
		Buttons: []view.Button{chat.Toned(view.Danger, hintButton(verb, p, turn)), keepPlayingButton(p)}, Show: show,
	}
}

// firstHintButton is for a message that is not drawn from one player's game.
func firstHintButton(p puzzles.Puzzle) view.Button {
	label := "Hint"
	if p.IsDaily() {
		label = withPrice(label, play.NextHint(p, storage.Turn{}).Price)
	}
	return chat.PuzzleButton(label, chat.Hint, p.Ref(), "")
}

func withPrice(label string, price int) string {
	if price == 0 {
		return label
	}
	return say.Plain("{label} (−{price} {price|point|points})", say.Word("label", label), say.Number("price", price))
}

func hintLines(game storage.Play) []view.Line {
	return prose(say.SplitLines(game.Hint.Text), func(text say.Value) view.Line {
		return say.Line("💡 *Hint {number}:* {text}", say.Number("number", game.Hints), text)
	})
}
