// These batches take half a minute under the race detector, and share no memory.
//go:build !race

package search

import (
	"fmt"
	"math"
	"testing"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

type tally struct{ wolves, all float64 }

func (t tally) with(wolf bool) tally {
	t.all++
	if wolf {
		t.wolves++
	}
	return t
}

func (t tally) percent() float64 { return 100 * t.wolves / t.all }

func TestSlowNoTells(t *testing.T) {
	const puzzles = 5000
	for difficulty, points := range map[generate.Difficulty]float64{generate.Easy: 10, generate.Medium: 5, generate.Hard: 10} {
		t.Run(difficulty.String(), func(t *testing.T) {
			t.Parallel()
			var overall tally
			repeats := 0
			var seats [6]tally
			forms, seen, statements := map[logic.Form]tally{}, map[string]bool{}, 0.0
			for seed := range puzzles {
				result := mustGenerate(t, generate.Config{Difficulty: difficulty}, seed)
				seen[fmt.Sprint(result.Puzzle)] = true
				for speaker, testimony := range result.Puzzle.Statements {
					wolf := result.Solution.Wolves.Has(speaker)
					overall, seats[speaker] = overall.with(wolf), seats[speaker].with(wolf)
					if testimony[0].Form() == testimony[1].Form() {
						repeats++
					}
					for _, s := range testimony {
						forms[s.Form()] = forms[s.Form()].with(wolf)
						statements++
					}
				}
			}
			if len(seen) != puzzles || len(forms) != 11 {
				t.Errorf("%d different puzzles, with %d forms", len(seen), len(forms))
			}
			t.Logf("%d of %.0f speakers use a form twice", repeats, overall.all)
			if float64(repeats) > 0.02*overall.all {
				t.Error("more than 2% of speakers use a form twice")
			}
			for form, said := range forms {
				if math.Abs(said.percent()-overall.percent()) > points || said.all < 0.02*statements {
					t.Errorf("%v is %.1f%% of statements, and %.1f%% of its speakers are werewolves, against %.1f%%",
						form, 100*said.all/statements, said.percent(), overall.percent())
				}
			}
			for seat, sat := range seats {
				if math.Abs(sat.percent()-overall.percent()) > points {
					t.Errorf("seat %d is a werewolf %.1f%% of the time, against %.1f%%", seat, sat.percent(), overall.percent())
				}
			}
		})
	}
}

// meanTell is the gap in points between a form's share of werewolves and the
// overall share, averaged over the statements.
func meanTell(results []*Result) (points float64) {
	var overall tally
	forms := map[logic.Form]tally{}
	for _, r := range results {
		for speaker, testimony := range r.Puzzle.Statements {
			wolf := r.Solution.Wolves.Has(speaker)
			for _, s := range testimony {
				overall, forms[s.Form()] = overall.with(wolf), forms[s.Form()].with(wolf)
			}
		}
	}
	for _, said := range forms {
		points += math.Abs(said.percent()-overall.percent()) * said.all / overall.all
	}
	return points
}

func TestSlowFormBiasNarrowsTheTells(t *testing.T) {
	for _, game := range []struct {
		config  generate.Config
		puzzles uint64
	}{
		{generate.Config{}, 1000},
		{generate.Config{Difficulty: generate.Easy}, 1000},
		{generate.Config{Villagers: 5, Difficulty: generate.Hard}, 300},
		{generate.Config{Villagers: 5, Difficulty: generate.Hard, Variant: logic.HalfTruth}, 100},
		{generate.Config{Villagers: 5, Variant: logic.Shill}, 100},
		{generate.Config{Variant: logic.Shill}, 100},
		{generate.Config{Variant: logic.Shill, Difficulty: generate.Hard}, 200},
	} {
		with, without := meanTell(batch(t, game.config, game.puzzles, true)), meanTell(batch(t, game.config, game.puzzles, false))
		t.Logf("%.1f points with the bias, %.1f without", with, without)
		if with >= without {
			t.Errorf("%+v: the bias does not narrow the tells", game.config)
		}
	}
}
