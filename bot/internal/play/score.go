package play

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"slices"
	"time"

	"werewolf/bot/internal/calendar"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

const (
	fullPoints    = 10
	wrongPenalty  = 3
	nudgePenalty  = 1
	stepPenalty   = 4
	checksPenalty = 5
	// correctionPenalty is for a hint that names a wrong mark while the checks are for sale.
	correctionPenalty = 5
)

// Points is what a play earns if it is solved, or would if the next guess solved it.
func Points(play storage.Play) int {
	wrong, help := len(play.Guesses), cmp.Or(play.HintCost, play.Hints)
	if play.Outcome == storage.Solved {
		wrong--
	}
	if play.Checks == storage.ChecksBought {
		help += checksPenalty
	}
	return max(1, fullPoints-wrongPenalty*wrong-help)
}

// IsHelped reports whether a play has had a hint, or has bought the checks.
func IsHelped(play storage.Play) bool { return play.Hints > 0 || play.Checks == storage.ChecksBought }

// IsScoring reports whether a turn is within its grace, or on the open daily by a player who has not erased a try at it.
func IsScoring(turn storage.Turn) bool {
	daily := turn.Community.Daily
	barred := len(daily.Barred) > 0 && slices.Contains(daily.Barred, erasedPlayerHash(daily.Opened, turn.Play.Player))
	return !turn.Play.GraceEnds.IsZero() || turn.Play.Puzzle == puzzles.DailyID(daily.Number) && !barred
}

// IsScored reports whether a play has earned points.
func IsScored(play storage.Play) bool { return play.Credit != nil && play.Credit.Points > 0 }

// hasBegun is false for a player who has only looked and made notes.
func hasBegun(play storage.Play) bool {
	return play.Counts || len(play.Guesses) > 0 || IsHelped(play) || IsFinished(play)
}

// erasedPlayerHash identifies an erased player on one daily, without storing their id.
func erasedPlayerHash(opened time.Time, player string) string {
	sum := sha256.Sum256(fmt.Appendf(nil, "%d %s", opened.UnixNano(), player))
	return hex.EncodeToString(sum[:8])
}

// keepScore credits a solve, and asks for the post to be edited. It runs after each move on an unfinished play.
func keepScore(turn *storage.Turn, now time.Time) {
	play, scoring := &turn.Play, IsScoring(*turn)
	play.Counts = play.Counts || scoring && hasBegun(*play)
	if IsFinished(*play) {
		play.Hint = storage.Hint{}
		turn.Player.Games++
	}
	if play.Outcome != storage.Solved {
		return
	}
	turn.Refresh = now.Add(schedule.EditDelay(turn.Community, turn.Puzzle, now))
	if scoring {
		date := turn.Puzzle.Date
		periods := []string{DailyPeriod(play.Puzzle.Number), PeriodOf(Week, date), PeriodOf(Month, date), PeriodOf(AllTime, date)}
		if turn.Puzzle.Solvers < earlySolvers {
			periods = append(periods, earlyPeriod(play.Puzzle.Number))
		}
		streak := addToStreak(turn.Community, &turn.Player, play.Puzzle.Number)
		play.Credit = &storage.Credit{At: now, Points: Points(*play), Streak: streak, Periods: periods}
	} else if play.Puzzle.Series == storage.Practice {
		play.Credit = &storage.Credit{At: now}
	}
}

// earlySolvers is how many of a daily's first solvers have standings of their own, from which its post names them.
const earlySolvers = 8

func earlyPeriod(daily int) string { return "early-" + DailyPeriod(daily) }

// EarlySolvers returns the names of a puzzle's first few solvers who are listed, in the order in which they came.
func EarlySolvers(ctx context.Context, store storage.Store, p storage.Puzzle) (names []string, err error) {
	if p.ID.Series != storage.Daily {
		first, err := store.Player(ctx, p.Community, p.FirstSolver)
		if err != nil || p.FirstSolver == "" || !first.IsListed() {
			return nil, err
		}
		return []string{first.Name}, nil
	}
	standings, err := store.Standings(ctx, p.Community, earlyPeriod(p.ID.Number), earlySolvers, "")
	solved := map[string]time.Time{}
	for _, row := range standings.First {
		play, err := store.Play(ctx, storage.PlayKey{Community: p.Community, Player: row.Player, Puzzle: p.ID})
		if err != nil || play.Credit == nil { // erased just now
			return nil, err
		}
		solved[row.Player] = play.Credit.At
	}
	slices.SortStableFunc(standings.First, func(a, b storage.Standing) int { return solved[a.Player].Compare(solved[b.Player]) })
	for _, row := range standings.First {
		names = append(names, row.Name)
	}
	return names, err
}

// extendStreak adds a solved daily to a streak, or starts a new one.
func extendStreak(community storage.Community, streak storage.Run, number int) storage.Run {
	if schedule.PostedBetween(community, streak.Last, number) > 0 {
		streak.Length = 0
	}
	return storage.Run{Length: streak.Length + 1, Last: number}
}

// The spans of a leaderboard.
const (
	Today    = "today"
	Week     = "week"
	LastWeek = "last-week"
	Month    = "month"
	AllTime  = "all"
)

// PeriodOf names the Week, Month or AllTime that holds a date. Weeks start on Monday.
func PeriodOf(span, date string) string {
	day := calendar.Day(date)
	switch span {
	case Week:
		year, number := day.ISOWeek()
		return fmt.Sprintf("%d-W%02d", year, number)
	case Month:
		return day.Format("2006-01")
	}
	return AllTime
}

// DailyPeriod names the standings of one daily.
func DailyPeriod(number int) string { return fmt.Sprint("daily-", number) }

// grace is how long after a daily closes those who had begun it can still score.
const grace = 15 * time.Minute

// DailyInGrace returns the daily that has just closed, if some players may still score on it.
func DailyInGrace(community storage.Community, now time.Time) (storage.PuzzleID, bool) {
	open := community.Daily
	return puzzles.DailyID(open.Number - 1), open.Number > 1 && !now.After(open.Opened.Add(grace))
}

// updateGrace runs before each move, as of when that was typed, so that IsScoring needs no clock.
func updateGrace(turn *storage.Turn, now time.Time) {
	play := &turn.Play
	play.GraceEnds = time.Time{}
	open := turn.Community.Daily
	closed, inGrace := DailyInGrace(turn.Community, now)
	inGrace = inGrace && play.Puzzle == closed
	// Marks that were made after it closed have had free checks.
	typedInTime := inGrace && now.Before(open.Opened) && play.Revision == 0 &&
		!slices.Contains(open.BarredBefore, erasedPlayerHash(turn.Puzzle.Created, play.Player))
	play.MayFinishLate = !IsFinished(*play) && (play.MayFinishLate || typedInTime || IsScoring(*turn))
	if inGrace && play.MayFinishLate {
		play.GraceEnds = open.Opened.Add(grace)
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
