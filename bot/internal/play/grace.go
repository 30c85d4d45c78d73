package play

import (
	"time"

	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

// grace is how long after a daily closes those who had begun it can still score.
const grace = 15 * time.Minute

// DailyInGrace returns the daily that has just closed, if some players may still score on it.
func DailyInGrace(community storage.Community, now time.Time) (storage.PuzzleID, bool) {
	open := community.Daily
	return puzzles.DailyID(open.Number - 1), open.Number > 1 && !now.After(open.Opened.Add(grace))
}

// updateGrace runs before each move, so that IsScoring needs no clock.
func updateGrace(turn *storage.Turn, now time.Time) {
	play := &turn.Play
	play.GraceEnds = time.Time{}
	play.MayFinishLate = !IsFinished(*play) && (play.MayFinishLate || IsScoring(*turn))
	if closed, inGrace := DailyInGrace(turn.Community, now); inGrace && play.Puzzle == closed && play.MayFinishLate {
		play.GraceEnds = turn.Community.Daily.Opened.Add(grace)
	}
}

// addToStreak counts a solved daily, which within its grace may come after the next one. It returns
// the streak as of that daily.
func addToStreak(community storage.Community, player *storage.Player, number int) int {
	if next := player.Run.Last; next > number {
		player.EarlierRun = extendStreak(community, player.EarlierRun, number)
		player.Run = extendStreak(community, player.EarlierRun, next)
		return player.EarlierRun.Length
	}
	player.EarlierRun, player.Run = player.Run, extendStreak(community, player.Run, number)
	return player.Run.Length
}
