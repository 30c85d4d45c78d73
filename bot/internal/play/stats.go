package play

import (
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// Stats sum up a player's dailies.
type Stats struct {
	Played, Solved, Points int
	Streak, BestStreak     int
	// ByTry counts the dailies solved without a hint on the first, second and third try, Helped
	// those solved with one, and Missed the rest.
	ByTry          [3]int
	Helped, Missed int
}

// StatsOf reads a player's daily plays, oldest first. Stats are not stored, so a streak lapses without a write.
func StatsOf(community storage.Community, plays []storage.Play) Stats {
	var s Stats
	open, lastSolved := community.Daily.Number, 0
	lostOpen := false
	for _, play := range plays {
		number := play.Puzzle.Number
		switch {
		case !play.Counts:
			continue
		case IsScored(play):
			s.Solved++
			s.Points += play.Credit.Points
			// A daily solved late may join two runs, after the later one's credit was stored.
			run := extendStreak(community, storage.Run{Length: s.Streak, Last: lastSolved}, number)
			s.Streak, lastSolved = max(run.Length, play.Credit.Streak), number
			s.BestStreak = max(s.BestStreak, s.Streak)
			if play.Hints > 0 {
				s.Helped++
			} else {
				s.ByTry[min(len(play.Guesses), len(s.ByTry))-1]++
			}
		case number != open:
			s.Missed++
		case IsFinished(play):
			s.Missed++
			lostOpen = true
		}
		s.Played++
	}
	if lostOpen && community.Daily.Posted || schedule.PostedBetween(community, lastSolved, open) > 0 {
		s.Streak = 0
	}
	return s
}
