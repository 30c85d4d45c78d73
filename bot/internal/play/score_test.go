package play

import (
	"testing"

	"werewolf/bot/internal/puzzles"
	"werewolf/storage"
)

func TestOnlyAPostedDailyBreaksAStreak(t *testing.T) {
	community := storage.Community{Unposted: []int{4, 5}}
	for solved, want := range map[int]int{4: 3, 6: 3, 7: 1} {
		if got := extendStreak(community, storage.Run{Length: 2, Last: 3}, solved); got.Length != want {
			t.Errorf("after daily 3, solving %d gives a streak of %d, want %d", solved, got.Length, want)
		}
	}
}

func TestPeriodsKeepTheirStoredNames(t *testing.T) {
	for span, want := range map[string]string{Week: "2030-W01", Month: "2029-12", AllTime: "all"} {
		if got := PeriodOf(span, "2029-12-31"); got != want {
			t.Errorf("%s: got %s, want %s", span, got, want)
		}
	}
}

func TestAStreakLapsesWithoutAWrite(t *testing.T) {
	solved := storage.Play{
		Counts: true, Outcome: storage.Solved, Guesses: make([]storage.Guess, 2), Credit: &storage.Credit{Points: 7, Streak: 1},
	}
	solved.Puzzle = puzzles.DailyID(1)
	for open, streak := range map[int]int{1: 1, 2: 1, 3: 0} {
		got := StatsOf(storage.Community{Daily: storage.Edition{Number: open}}, []storage.Play{solved})
		if want := (Stats{Played: 1, Solved: 1, Points: 7, Streak: streak, BestStreak: 1, ByTry: [3]int{0, 1, 0}}); got != want {
			t.Errorf("with daily %d open: got %+v, want %+v", open, got, want)
		}
	}
}
