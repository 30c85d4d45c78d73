package play

import (
	"context"
	"slices"

	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/schedule"
	"werewolf/storage"
)

// Stats sum up a player's dailies.
type Stats struct {
	Played, Solved, Points int
	Streak, BestStreak     int
	// ByTry counts the dailies solved without help on the first, second and third try, Helped
	// those solved with it, and Missed the rest.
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
			if IsHelped(play) {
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

// Grade is how a player did on one daily.
type Grade uint8

// The grades.
const (
	Clean Grade = iota
	Helped
	Missed
)

// WeekSoFar grades a player's dailies from Monday up to one that they have finished, but none from before their
// first. It is empty if that one does not count.
func WeekSoFar(
	ctx context.Context, store storage.Store, community storage.Community, p storage.Puzzle, last storage.Play,
) ([]Grade, error) {
	if p.ID.Series != storage.Daily || !last.Counts {
		return nil, nil
	}
	plays, err := store.DailyPlays(ctx, community.ID, last.Player)
	plays = slices.DeleteFunc(plays, func(play storage.Play) bool { return !play.Counts })
	if err != nil || len(plays) == 0 {
		return nil, err
	}
	var week []Grade
	for number := p.ID.Number; number >= plays[0].Puzzle.Number; number-- {
		daily, err := store.Puzzle(ctx, community.ID, puzzles.DailyID(number))
		if err != nil || !Monday(daily.Date).Equal(Monday(p.Date)) {
			return week, err
		}
		switch at := slices.IndexFunc(plays, func(play storage.Play) bool { return play.Puzzle == daily.ID }); {
		case at >= 0 && IsScored(plays[at]) && IsHelped(plays[at]):
			week = slices.Insert(week, 0, Helped)
		case at >= 0 && IsScored(plays[at]):
			week = slices.Insert(week, 0, Clean)
		case at >= 0 || !schedule.IsUnposted(community, number):
			week = slices.Insert(week, 0, Missed)
		}
	}
	return week, nil
}
