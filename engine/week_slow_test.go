//go:build !race

package engine

import (
	"flag"
	"fmt"
	"math"
	"testing"
)

var puzzlesADay = flag.Int("week.puzzles", 3000, "the puzzles to draw for each day; a smaller sample has wider tells by chance")

func TestSlowTheWeekClimbsWithoutTells(t *testing.T) {
	if testing.Short() {
		t.Skip("draws 3,000 puzzles for each day")
	}
	week := weekPromises(2)
	samples := make([]sample, len(week))
	t.Run("days", func(t *testing.T) {
		for i, p := range week {
			t.Run(p.name(), func(t *testing.T) {
				t.Parallel()
				samples[i] = p.check(t, *puzzlesADay)
				samples[i].checkTells(t, 0)
				if day := p.config.Day; day == "sunday" {
					samples[i].checkGuessing(t, 12)
				} else if day != "first" {
					samples[i].checkGuessing(t, 30)
				}
			})
		}
	})
	const tuesday = 2
	for i := tuesday; i < len(week); i++ {
		day, today, before := week[i].name(), samples[i], samples[i-1]
		if today.puzzles == 0 || before.puzzles == 0 {
			continue // left out by -run, or failed already
		}
		if today.sentences <= before.sentences {
			t.Errorf("%s's proofs have %.1f sentences, after %.1f", day, today.mean(today.sentences), before.mean(before.sentences))
		}
		if today.suppositions < before.suppositions || today.supposing <= before.supposing {
			t.Errorf("%s has %.2f suppositions in %.1f sentences, after %.2f in %.1f", day,
				today.mean(today.suppositions), today.mean(today.supposing),
				before.mean(before.suppositions), before.mean(before.supposing))
		}
	}
}

// The samples are a third of a day's, so a tell is allowed two standard errors more.
func TestSlowAWayInHasShortStepsAndNoTells(t *testing.T) {
	if testing.Short() {
		t.Skip("draws 1,000 puzzles for each request")
	}
	for _, config := range []Config{
		{Difficulty: Easy, Villagers: 4},
		{Difficulty: Easy, Villagers: 10},
		{Difficulty: Medium, Villagers: 5},
		{Difficulty: Medium, Villagers: 6},
		{Difficulty: Hard, Villagers: 6},
		{Difficulty: Hard, Villagers: 9},
		{Difficulty: Easy, Villagers: 5, Variant: HalfTruth},
		{Difficulty: Hard, Villagers: 8, Variant: HalfTruth},
		{Difficulty: Easy, Villagers: 6, Variant: Shill},
		{Difficulty: Medium, Villagers: 7, Variant: Shill},
		{Difficulty: Easy, Villagers: 4, Kind: Accusations},
		{Difficulty: Medium, Villagers: 8, Kind: Accusations},
		{Difficulty: Easy, Villagers: 8, Kind: Inquest},
		{Difficulty: Hard, Villagers: 10, Kind: Inquest},
		{Difficulty: Easy, Villagers: 10, Clues: CluesStreet},
		{Difficulty: Medium, Villagers: 7, Clues: CluesStreet},
		{Difficulty: Hard, Villagers: 6, Clues: CluesStreet},
		{Difficulty: Easy, Villagers: 9, Kind: Inquest, Clues: CluesStreet},
	} {
		p := wayInPromise(config)
		t.Run(p.name(), func(t *testing.T) {
			t.Parallel()
			s := p.check(t, *puzzlesADay/3)
			s.checkTells(t, 2)
			if config.Difficulty != Easy && config.Villagers > 6 {
				s.checkGuessing(t, 30)
			} else if config.Difficulty != Easy && config.Villagers == 6 {
				s.checkGuessing(t, 45) // with about 16 answers to choose from, the dailies' 30 is out of reach
			}
		})
	}
}

func TestSlowInquestsOfEverySizeAreNeverStuck(t *testing.T) {
	for _, villagers := range []int{9, 10, 11, 12} {
		checkInquests(t, villagers, 5)
	}
}

func TestSlowEveryRequestInChatHasAWayIn(t *testing.T) {
	for _, c := range []Config{{Variant: Classic}, {Variant: HalfTruth}, {Variant: Shill}, {Kind: Accusations}} {
		for extra, difficulty := range []Difficulty{Easy, Medium, Hard} {
			for c.Difficulty, c.Villagers = difficulty, 4+extra; c.Villagers <= 10; c.Villagers++ {
				p := wayInPromise(c)
				t.Run(p.name(), func(t *testing.T) { p.check(t, 3) })
			}
		}
	}
}

func (s *sample) mean(total int) float64 { return float64(total) / float64(s.puzzles) }

// checkTells holds each common form within 7 points of the werewolves' share, plus some standard errors. On a street
// it holds each house too, and each form with its number, since "both neighbours" is another sentence than "one".
func (s *sample) checkTells(t *testing.T, standardErrors float64) {
	t.Helper()
	type tally struct{ all, wolves int }
	groups, total := map[string]tally{}, 0
	for _, a := range s.answers {
		for speaker, testimony := range a.puzzle.Statements {
			var keys []string
			if a.puzzle.OnStreet() {
				keys = append(keys, fmt.Sprint("house ", speaker+1))
			}
			for _, statement := range testimony {
				keys, total = append(keys, statement.Form().String()), total+1
				if a.puzzle.OnStreet() && statement.Form().NumberKey() != "" {
					keys = append(keys, fmt.Sprint(statement.Form(), " of ", statement.Count()))
				}
			}
			for _, key := range keys {
				groups[key] = tally{groups[key].all + 1, groups[key].wolves + int(a.wolves>>speaker&1)}
			}
		}
	}
	overall, worst := float64(s.wolves)/float64(s.villagers), 0.0
	for key, group := range groups {
		if 100*group.all < 2*total {
			continue
		}
		gap := 100 * (float64(group.wolves)/float64(group.all) - overall)
		worst = max(worst, math.Abs(gap))
		if math.Abs(gap) > 7+standardErrors*100*math.Sqrt(overall*(1-overall)/float64(group.all)) {
			t.Errorf("%s is a tell of %+.1f points, in %d of %d statements", key, gap, group.all, total)
		}
	}
	t.Logf("worst tell %.1f points; mean %.1f sentences and %.2f suppositions; longest step %d",
		worst, s.mean(s.sentences), s.mean(s.suppositions), s.longestStep)
}
