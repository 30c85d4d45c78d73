//go:build !race

package play

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"werewolf/bot/internal/kind"
	"werewolf/bot/internal/puzzles"
	"werewolf/bot/internal/villagekind"
	"werewolf/storage"
)

// newInquest has only the names and the answer of a village.
func newInquest(t *testing.T, day string, seed uint64) village {
	made, err := villagekind.Village().Make(t.Context(), kind.Spec{Day: day, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	v := village{Puzzle: puzzles.Puzzle{Puzzle: made}}
	if !v.IsStepwise() {
		t.Fatalf("%s has no inquest", day)
	}
	for _, key := range slices.Concat(made.Board("").Keys...) {
		name, role := strings.Fields(key.Label)[1], "h"
		if strings.Contains(made.Explain().Answer, name) {
			role = "w"
		}
		v.names, v.answer = append(v.names, name), v.answer+role
	}
	return v
}

// followInquest plays without reading a statement, and returns the points. In the plan, "g" gives a
// verdict, "h" takes a hint, and any other letter does both. The player judges whom a nudge named, or else
// the first who is unheard. They try the role that experience favours, then the other, then the next villager.
func followInquest(plan string, v village, e experience, learning bool) int {
	var play storage.Play
	nudged, misses, heard := -1, 0, 0
	for turn := 0; !IsFinished(play); turn++ {
		move := byte('g')
		if turn < len(plan) {
			move = plan[turn]
		}
		if move != 'g' {
			play, _ = hinted(v.Puzzle, play)
			if named := v.named(play.Hint.Text); play.Hint.Topic != "" {
				nudged = named[len(named)-1]
			}
		}
		var unheard []int
		for villager, key := range slices.Concat(v.Board(play.Marks).Keys...) {
			if strings.HasPrefix(key.Label, "❔") {
				unheard = append(unheard, villager)
			}
		}
		if now := len(v.names) - len(unheard); now != heard {
			heard, misses = now, 0
		}
		if move == 'h' || IsFinished(play) {
			continue
		}
		villager := unheard[misses/2%len(unheard)]
		if slices.Contains(unheard, nudged) {
			villager = nudged
		}
		sign, roles := fmt.Sprint(heard, villager == nudged), "hw"
		if e[sign]['w'] > e[sign]['h'] {
			roles = "wh"
		}
		if learning {
			e.add(sign, v.answer[villager])
		}
		guessAt(v.Puzzle, &play, string([]byte{roles[misses%2], byte('a' + villager)}))
		misses++
	}
	if play.Outcome != storage.Solved {
		return 0
	}
	return Points(play)
}

// inquestMeans gives the mean points of each plan. The empty plan only guesses, and must earn under 5%.
func inquestMeans(t *testing.T, day string, plans []string, lessons, games int) []float64 {
	var inquests []village
	for seed := range uint64(lessons + games) {
		inquests = append(inquests, newInquest(t, day, seed))
	}
	means := make([]float64, len(plans))
	for i, plan := range plans {
		learnt := experience{}
		for n, v := range inquests {
			if points := followInquest(plan, v, learnt, n < lessons); n >= lessons {
				means[i] += float64(points) / float64(games)
			}
		}
	}
	t.Logf("%s: %.2f", day, means)
	if guessing := means[slices.Index(plans, "")]; guessing >= 0.05*fullPoints {
		t.Errorf("guessing an inquest earns %.2f points", guessing)
	}
	if nudged, _ := hinted(inquests[0].Puzzle, storage.Play{}); Points(nudged) != 9 {
		t.Errorf("%s: one nudge leaves %d points", day, Points(nudged))
	}
	return means
}
