package compose

import (
	"werewolf/bot/internal/button"
	"werewolf/bot/internal/lesson"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
)

// Lesson is a page of the lesson, which leads back to the puzzle that the player came from, if any.
func Lesson(page lesson.Page, from button.Ref) view.View {
	leave := func(label string) view.Button {
		if from.ID.Series == "" {
			return button.ForCommand(label, button.Resume, "")
		}
		return button.OnPuzzle(label, button.Board, from, "")
	}
	if page.Finished {
		label := "Play"
		if from.ID.Series != "" {
			label = say.Plain("Play {title}", say.Word("title", puzzles.Title(from.ID)))
		}
		return view.View{
			Lines: say.Lines(
				say.Line("🎉 *Solved! That is the whole game.*"),
				say.Line("Marks are free, so try things out: *Clear* starts again. If you are stuck, tap *Hint*."),
			),
			Buttons: [][]view.Button{{button.Toned(view.Primary, leave(label))}},
			Board:   true,
		}
	}
	to := func(label, position string) view.Button { return button.OnPuzzle(label, button.Lesson, from, position) }
	title := say.Line("*Lesson {number} of {count}* · {topic}", say.Number("number", page.Number), say.Number("count", lesson.Count), say.Word("topic", page.Topic))
	return view.View{
		Lines:   say.Paragraphs(append(say.Lines(title), page.Board.Checked...), page.Coaching),
		Buttons: append(keyRows(page.Board.Keys, to), []view.Button{button.Toned(view.Primary, to(page.Board.Submit, page.Submit)), leave("Skip the lesson")}),
		Board:   true,
		KeyRows: len(page.Board.Keys),
	}
}

func lessonButton(from button.Ref) view.Button {
	return button.OnPuzzle("Lesson", button.Lesson, from, "")
}
