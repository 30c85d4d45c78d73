package compose

import (
	"slices"
	"strconv"

	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/lesson"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/internal/schedule"
	"werewolf/bot/view"
	"werewolf/storage"
)

const maxObjection = 400

// firstGames is how many games a player finishes before their boards become brief.
const firstGames = 3

// extras are what one board adds to the puzzle: lines above and below it, and buttons at the end.
type extras struct {
	above, below []view.Line
	buttons      []view.Button
}

// Board is an unfinished game. The notes come last, beside the buttons, where the player is looking.
func Board(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, notes ...view.Line) view.View {
	return boardWith(c, p, turn, extras{below: notes})
}

// BoardAfterVerdict has the notes first, except in a terminal, which keeps its last lines in view.
func BoardAfterVerdict(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, notes []view.Line) view.View {
	if c.Wide {
		return Board(c, p, turn, notes...)
	}
	return boardWith(c, p, turn, extras{above: notes})
}

// FirstBoard is a Board that offers a part of the lesson. It must have no marks, which leaves room for the button.
func FirstBoard(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, part lesson.Start) view.View {
	offer := say.Line("*New here?* Tap *Lesson* to learn in a minute, or just start marking.")
	if part == lesson.Street {
		offer = say.Line("*Your first street?* Tap *Street lesson* to try a tiny one, or just start.")
	}
	return boardWith(c, p, turn, extras{below: say.Lines(offer), buttons: []view.Button{lessonButton(p.Ref(), part)}})
}

func boardWith(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, extra extras) view.View {
	board, ref, ids := p.Board(turn.Play.Marks), p.Ref(), buttonIDs{}
	rows := slices.Concat(
		ids.keyRows(board.Keys, func(label, move string) view.Button { return chat.PuzzleButton(label, chat.Mark, ref, move) }),
		ids.keyRows(board.Guesses, func(label, guess string) view.Button { return chat.PuzzleButton(label, chat.Guess, ref, guess) }))
	var actions []view.Button
	if board.Submit != "" {
		actions = append(actions, chat.Toned(view.Primary,
			chat.PuzzleButton(board.Submit, chat.Submit, ref, strconv.Itoa(turn.Play.Revision))))
	}
	actions = append(actions, formButtons(p, chat.OnBoard)...)
	actions = append(actions, hintButton(chat.BoardHint, p, turn), chat.PuzzleButton("Give up", chat.GiveUp, ref, ""))

	detail := kind.Detail{Brief: turn.Player.Games >= firstGames, Wide: c.Wide}
	var tools []view.Button
	if toggle, shown := checksButton(p, turn); board.HasChecks {
		tools, detail.Checks = append(tools, toggle), shown
	}
	if turn.Play.Marks != "" && !p.IsStepwise() {
		tools = append(tools, chat.PuzzleButton("Clear", chat.Clear, ref, ""))
	}
	if tools = append(tools, extra.buttons...); len(tools) > 0 && len(rows)+2 <= view.MaxRows {
		rows = append(rows, actions, tools)
	} else {
		rows = append(rows, append(actions, tools...))
	}

	// What does not fit makes room for the notes: first the checks, then the puzzle's text. The next tap shows it again.
	around := func(text []view.Line) []view.Line {
		return say.Paragraphs(extra.above, append(say.Lines(heading(p)), ids.link(text)...), extra.below,
			say.Lines(say.Text(progressText(p, turn)), Closing(c.Snapshot, turn)))
	}
	lines := around(board.Lines(detail))
	if detail.Checks = false; !say.Fits(lines) {
		lines = around(board.Lines(detail))
	}
	if !say.Fits(lines) {
		lines = around(nil)
	}
	if told := say.Paragraphs(lines, say.Lines(checksNotice(turn))); say.Fits(told) {
		lines = told
	}
	return view.View{
		Lines: lines, Notes: slices.Concat(extra.above, extra.below), Buttons: rows,
		Open: chat.PuzzleButton("", chat.Board, ref, "").ID, Board: true, KeyRows: len(board.Keys),
	}
}

// buttonIDs pairs the moves of a board's keys with their buttons.
type buttonIDs []keyID

type keyID struct{ move, id string }

// link replaces the moves that runs stand for with the ids of their buttons.
func (ids buttonIDs) link(lines []view.Line) []view.Line {
	for _, line := range lines {
		for i, run := range line {
			for _, key := range ids {
				if key.move == run.Button {
					line[i].Button = key.id
				}
			}
		}
	}
	return lines
}

func (ids *buttonIDs) keyRows(keyed [][]kind.Key, buttonFor func(label, move string) view.Button) [][]view.Button {
	var rows [][]view.Button
	for _, keys := range keyed {
		var row []view.Button
		for _, key := range keys {
			row = append(row, chat.Toned(key.Tone, buttonFor(say.Tidy(key.Label, view.MaxLabel), key.Move)))
			*ids = append(*ids, keyID{key.Move, row[len(row)-1].ID})
		}
		rows = append(rows, row)
	}
	return rows
}

// Partway is the board of a game that a player left partway.
func Partway(c *chat.Call, p puzzles.Puzzle, turn storage.Turn) view.View {
	return Board(c, p, turn, say.Line("You are partway through {title}. To play the daily instead: `/werewolf today`", p.Title()))
}

// progressText says what is left, and what is at stake.
func progressText(p puzzles.Puzzle, turn storage.Turn) string {
	presentation := p.Present()
	left := presentation.GuessNoun.Left(presentation.Tries - len(turn.Play.Guesses))
	switch {
	case play.IsScoring(turn):
		return say.Plain("{left} · worth {points} {points|point|points}",
			say.Word("left", left), say.Number("points", play.Points(turn.Play)))
	case p.IsDaily():
		return say.Plain("{left} · just for fun, no points", say.Word("left", left))
	}
	return left
}

// Closing says until when a game can score. It is nil if it cannot.
func Closing(c chat.Snapshot, turn storage.Turn) view.Line {
	if !play.IsScoring(turn) || play.IsFinished(turn.Play) {
		return nil
	}
	if ends := turn.Play.GraceEnds; !ends.IsZero() {
		return say.Line("It has closed, but you can still score until {moment}.", moment(c, ends))
	}
	if closes := schedule.Closes(turn.Community, c.Plan, c.Now); closes.After(c.Now) {
		return say.Line("Closes {moment}.", moment(c, closes))
	}
	return say.Text("Closes when the next daily comes.")
}

// Feedback words what became of a guess. A right one needs no words, since the result follows.
func Feedback(p puzzles.Puzzle, feedback play.Feedback) []view.Line {
	var remark []view.Line
	if feedback.Verdict.Remark != "" {
		remark = say.Lines(say.Text(feedback.Verdict.Remark))
	}
	switch feedback.Status {
	case play.Accepted:
		return remark
	case play.Right:
		return nil
	case play.AlreadyFinished:
		return say.Lines(say.Line("You have already finished {title}, so that changed nothing.", p.Title()))
	case play.StaleBoard:
		return say.Lines(say.Line("Your marks had changed since this board was drawn, so that cost nothing. Check them, and tap again."))
	case play.Unreadable:
		return feedback.Refusal.View.Lines
	case play.Wrong, play.Repeated:
	}
	lines := slices.Concat(remark, say.Lines(say.Line("*Not quite* · {title}", p.Title()),
		view.Line{{Style: view.UserText, Text: feedback.Verdict.Echo}}))
	if objection := feedback.Verdict.Objection; objection != "" {
		lines = append(lines, say.Text(say.Tidy(objection, maxObjection)))
	}
	if feedback.Status == play.Repeated {
		lines = append(lines, say.Text("You had already tried that, so it cost nothing."))
	}
	return lines
}

// WrongGuess answers a typed guess that leaves the game unfinished.
func WrongGuess(p puzzles.Puzzle, turn storage.Turn, feedback play.Feedback) view.View {
	buttons := []view.Button{playButton(p), hintButton(chat.Hint, p, turn)}
	buttons = append(buttons, formButtons(p, "")...)
	return view.View{Lines: append(Feedback(p, feedback), say.Text(progressText(p, turn))), Buttons: [][]view.Button{buttons}}
}

// ConfirmGiveUp asks before the named command ends a game.
func ConfirmGiveUp(command string, p puzzles.Puzzle, turn storage.Turn, show chat.Show) *chat.Question {
	question := say.Line("*Give up on {title}?* You will see the answer.", p.Title())
	if play.IsScoring(turn) {
		question = say.Line("*Give up on {title}?* You will see the answer, but score nothing and end your streak.", p.Title())
	}
	choice := chat.Choice{Command: command, Options: confirmed(), Puzzle: p.ID()}
	return &chat.Question{Lines: say.Lines(question), Choices: []chat.Choice{choice}, Show: show, Buttons: []view.Button{
		chat.Toned(view.Danger, chat.PuzzleButton("Yes, give up", chat.GiveUp, p.Ref(), chat.Yes)),
		keepPlayingButton(p),
	}}
}

func keepPlayingButton(p puzzles.Puzzle) view.Button {
	return chat.PuzzleButton("No, keep playing", chat.Board, p.Ref(), "")
}

// AnswerField names the box of an AnswerForm.
const AnswerField = "text"

// formButtons is empty for a puzzle whose board has keys to answer with. Origin is chat.OnBoard or empty.
func formButtons(p puzzles.Puzzle, origin string) []view.Button {
	if p.Present().Field == "" {
		return nil
	}
	return []view.Button{chat.Toned(view.Primary, chat.PuzzleButton("Answer", chat.Form, p.Ref(), origin))}
}

// AnswerForm asks for the answer to an open question, starting from what was typed before.
func AnswerForm(p puzzles.Puzzle, origin, typed string) view.View {
	v := message(say.Line("Type `/werewolf answer` and your answer to {title}.", p.Title()))
	v.Form = &view.Form{
		ID: chat.PuzzleButton("", chat.Answer, p.Ref(), origin).ID, Title: say.Tidy(puzzles.Title(p.ID()), view.MaxFormTitle),
		Submit: "Answer", Lines: p.Present().Lines,
		Fields: []view.Field{{Name: AnswerField, Label: p.Present().Field, Example: p.Present().Example, Value: typed, Required: true}},
	}
	return v
}
