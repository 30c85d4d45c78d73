package compose

import (
	"werewolf/bot/internal/button"
	"werewolf/bot/internal/chat"
	"werewolf/bot/internal/play"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/say"
	"werewolf/bot/view"
	"werewolf/storage"
)

// Home is a player's own page. A puzzle that is too long for it is left to the board.
func Home(c *chat.Call, p puzzles.Puzzle, turn storage.Turn, stats play.Stats, leaderboard []view.Line) view.View {
	progress := say.Lines(say.Text(progressText(p, turn)), Closing(c, turn))
	first := button.Toned(view.Primary, button.OnPuzzle("Play", button.Play, p.Ref(), ""))
	if play.IsFinished(turn.Play) {
		progress = say.Lines(say.Line("*You have finished:* {tally}", say.Word("tally", tally(p, turn.Play))), nextDailyLine(c, p, turn))
		first.Label = "See my result"
	}
	streak := say.Line("🔥 Current streak {streak} · Best streak {best}", say.Number("streak", stats.Streak), say.Number("best", stats.BestStreak))
	var lines []view.Line
	for _, text := range [][]view.Line{p.Present().Lines, nil} {
		lines = say.Paragraphs(say.Lines(heading(p)), text, progress, say.Lines(streak), leaderboard)
		if say.Size(lines) <= view.MaxText && len(lines) <= view.MaxLines {
			break
		}
	}
	return view.View{Lines: lines, Buttons: [][]view.Button{{
		first, button.OnPuzzle("How to play", button.Rules, p.Ref(), ""), button.ForCommand("Stats", button.Stats, ""),
	}}}
}
