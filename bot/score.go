package bot

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"time"

	"werewolf/storage"
)

const (
	fullPoints   = 10
	wrongPenalty = 3
	hintPenalty  = 1
	// editDelay gathers the solves that one edit of a post shows.
	editDelay = 5 * time.Second
)

// points is what a play earns if it is solved, or would if the next guess solved it.
func points(play storage.Play) int {
	wrong := len(play.Guesses)
	if play.Outcome == storage.Solved {
		wrong--
	}
	return max(1, fullPoints-wrongPenalty*wrong-hintPenalty*play.Hints)
}

// isScoring reports whether a turn is on the open daily, by a player who has not erased a try at it.
func isScoring(turn storage.Turn) bool {
	daily := turn.Community.Daily
	return turn.Play.Puzzle == dailyID(daily.Number) && (len(daily.Barred) == 0 || !slices.Contains(daily.Barred, bar(daily, turn.Play.Player)))
}

func isScored(play storage.Play) bool { return play.Credit != nil && play.Credit.Points > 0 }

// hasBegun is false for a player who has only looked and made notes.
func hasBegun(play storage.Play) bool {
	return len(play.Guesses) > 0 || play.Hints > 0 || play.Outcome != storage.Unfinished
}

// bar stands for a player on one daily, without naming them.
func bar(daily storage.Edition, player string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s", daily.Opened.UnixNano(), player))
	return hex.EncodeToString(sum[:8])
}

// keepScore follows each turn on a play that was unfinished before it.
func keepScore(turn *storage.Turn, now time.Time) {
	play, scoring := &turn.Play, isScoring(*turn)
	play.Counts = play.Counts || scoring && hasBegun(*play)
	if play.Outcome != storage.Unfinished {
		play.Hint = storage.Hint{}
	}
	if play.Outcome != storage.Solved {
		return
	}
	turn.Refresh = now.Add(editDelay)
	if scoring {
		date := turn.Puzzle.Date
		periods := []string{dailyPeriod(play.Puzzle.Number), periodOf(week, date), periodOf(month, date), periodOf(allTime, date)}
		turn.Player.Run = extend(turn.Community, turn.Player.Run, play.Puzzle.Number)
		play.Credit = &storage.Credit{At: now, Points: points(*play), Streak: turn.Player.Run.Length, Periods: periods}
	} else if play.Puzzle.Series == storage.Practice {
		play.Credit = &storage.Credit{At: now}
	}
}

// extend adds a solved daily to a streak, or starts a new one.
func extend(community storage.Community, run storage.Run, number int) storage.Run {
	if missedBetween(community, run.Last, number) {
		run.Length = 0
	}
	return storage.Run{Length: run.Length + 1, Last: number}
}

// missedBetween reports whether a daily after one and before the other reached the players.
func missedBetween(community storage.Community, after, before int) bool {
	first, _ := slices.BinarySearch(community.Unposted, after+1)
	end, _ := slices.BinarySearch(community.Unposted, before)
	return before-after-1 > end-first
}

// The spans of a leaderboard.
const (
	week    = "week"
	month   = "month"
	allTime = "all"
)

// periodOf names the span that holds a date. Weeks start on Monday.
func periodOf(span, date string) string {
	day, _ := time.Parse(time.DateOnly, date) // the bot wrote it
	switch span {
	case week:
		year, number := day.ISOWeek()
		return fmt.Sprintf("%d-W%02d", year, number)
	case month:
		return day.Format("2006-01")
	}
	return allTime
}

func dailyPeriod(number int) string { return fmt.Sprint("daily-", number) }
