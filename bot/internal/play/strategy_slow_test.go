//go:build !race

package play

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"werewolf/bot/internal/gridkind"
	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/templatekind"
	"werewolf/engine/template"
	"werewolf/storage"
)

// earnings are the mean points of each outlook with each plan.
type earnings [outlooks][]float64

// earnOn has the blind player learn each plan on some dailies, and every outlook then play it on others.
func earnOn(t *testing.T, day string, plans []string) (means earnings) {
	const lessons, games = 150, 100
	var dailies []village
	for seed := range uint64(lessons + games) {
		dailies = append(dailies, newDaily(t, day, seed))
	}
	follow := followVillage
	if dailies[0].IsStepwise() {
		follow = followInquest
	}
	for _, plan := range plans {
		learnt := experience{}
		for _, v := range dailies[:lessons] {
			follow(plan, blind, v, learnt, true)
		}
		for o := range outlooks {
			total := 0
			for _, v := range dailies[lessons:] {
				if play := follow(plan, o, v, learnt, false); play.Outcome == storage.Solved {
					total += Points(play)
				}
			}
			means[o] = append(means[o], float64(total)/games)
		}
	}
	if guessing := means[blind][slices.Index(plans, "")]; dailies[0].IsStepwise() && guessing >= 0.05*fullPoints {
		t.Errorf("guessing an inquest earns %.2f points", guessing)
	}
	for _, v := range dailies[:games/5] {
		if marks := []byte(v.given); !v.IsStepwise() && (!flipUntilNoClash(v, marks) || string(marks) != v.answer) {
			t.Errorf("flipping marks leads to %s, and not to %s", marks, v.answer)
		}
		if nudged, _ := hinted(v.Puzzle, storage.Play{}); Points(nudged) != 9 {
			t.Errorf("one nudge leaves %d points", Points(nudged))
		}
	}
	return means
}

// Each player follows whichever plan is best on each day. The flipper may have any outlook.
func TestSlowAWeekWithoutReasoningEarnsLittle(t *testing.T) {
	const week = 7 * fullPoints
	plans := []string{
		"", "h", "m", "gh", "hn", "hnn", "hnnn", "hnnnn", "hgn", "hh", "aa", "mm", "hmm", "gmm", "mmmm", "a", "gm", "mg", "mgm", "mmm",
		"p", "pp", "ppp", "pppp", "pm", "hm", "ppm", "hpm", strings.Repeat("h", 18),
		"f", "gf", "ggf", "hf", "hgf", "hngf", "mf", "pf", "pgf", "hmf", "pmf",
	}
	days := []string{"monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"}
	earned := make([]earnings, len(days))
	t.Run("days", func(t *testing.T) {
		for i, day := range days {
			t.Run(day, func(t *testing.T) {
				t.Parallel()
				earned[i] = earnOn(t, day, plans)
			})
		}
	})
	bound := func(player string, limit float64, plans []string, tried ...outlook) {
		var total float64
		var report []string
		for _, means := range earned {
			best, how := 0.0, ""
			for _, o := range tried {
				for i, mean := range means[o][:min(len(plans), len(means[o]))] {
					if mean > best {
						best, how = mean, plans[i]
					}
				}
			}
			total, report = total+best, append(report, fmt.Sprintf("%.2f by %.5q", best, how))
		}
		if t.Logf("%s: %.1f a week: %s", player, total, strings.Join(report, ", ")); total > limit {
			t.Errorf("%s earns over %.1f", player, limit)
		}
	}
	for o := range outlooks {
		bound(o.String()+", by guesses alone", 0.25*week, plans[:1], o)
		bound(o.String(), 0.25*week, plans[:slices.Index(plans, "f")], o)
	}
	bound("flipper", 0.45*week, plans, blind, believer, gossip)
}

// A hint's button is drawn for free, so it must say the same of right marks as of wrong ones.
func TestSlowAnOfferNeverJudgesAMark(t *testing.T) {
	for _, day := range []string{"monday", "saturday"} {
		v := newDaily(t, day, 1)
		turn := storage.Turn{Play: storage.Play{GraceEnds: time.Now()}}
		nudged, _ := hinted(v.Puzzle, turn.Play)
		for _, turn.Play = range []storage.Play{turn.Play, nudged} {
			for _, turn.Play.Checks = range []storage.Checks{storage.ChecksFree, storage.ChecksForSale} {
				for blank := range len(v.names) + 1 {
					turn.Play.Marks = strings.Repeat("u", blank) + v.answer[blank:]
					want := NextHint(v.Puzzle, turn)
					for _, world := range v.worlds {
						turn.Play.Marks = strings.Repeat("u", blank) + world[blank:]
						if got := NextHint(v.Puzzle, turn); got != want {
							t.Fatalf("%s: %+v for the marks %s, and %+v for right ones", day, got, turn.Play.Marks, want)
						}
					}
				}
			}
		}
	}
}

func TestSlowHintsAloneSolveAGridForOnePoint(t *testing.T) {
	for seed := range uint64(5) {
		grid, err := gridkind.Kind{}.Make(t.Context(), kind.Spec{Seed: seed})
		if err != nil {
			t.Fatal(err)
		}
		var play storage.Play
		for range 18 {
			play, _ = hinted(puzzles.Puzzle{Puzzle: grid}, play)
			// With seven charms or more to place, three guesses are hopeless.
			if placed := 9 - strings.Count(play.Marks, "??"); play.Marks != "" && placed > 1 && Points(play) > 1 {
				t.Fatalf("%d charms are given, and the game is worth %d", placed, Points(play))
			}
		}
		if guess, err := grid.Guess(play.Marks); err != nil || !grid.Judge(guess).Right {
			t.Errorf("hints led to %s: %v", play.Marks, err)
		}
	}
}

func TestSlowGuessingAChoiceEarnsLittle(t *testing.T) {
	checked := 0
	for _, shipped := range template.Builtin() {
		p, err := templatekind.Kind{Template: shipped}.Make(t.Context(), kind.Spec{Seed: 1})
		if err != nil {
			t.Fatal(err)
		}
		if choices := float64(len(p.Complete(""))); choices > 0 {
			checked++
			helpedPlay, _ := hinted(puzzles.Puzzle{Puzzle: p}, storage.Play{})
			blind, helped := fullPoints/choices, float64(Points(helpedPlay))/(choices-1)
			t.Logf("%s: %.1f points by guessing, %.1f with the hint", shipped.Name(), blind, helped)
			if max(blind, helped) > 0.3*fullPoints {
				t.Errorf("%s pays too much for a guess", shipped.Name())
			}
		}
	}
	if checked == 0 {
		t.Error("no template has choices")
	}
}

func guessAt(p puzzles.Puzzle, play *storage.Play, guess string) Feedback {
	return recordMove(p, play, kind.Try(p.Puzzle, play.Marks, guess), time.Time{})
}

// hinted takes a hint with the checks off. With them on, flipping marks earns more than any hint.
func hinted(p puzzles.Puzzle, play storage.Play) (_ storage.Play, isStep bool) {
	hint, _ := p.Hint(play.Marks, play.Hint.Topic)
	return withHint(p, play, hint, false)
}
