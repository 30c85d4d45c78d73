//go:build !race

package play

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"werewolf/storage"
)

// followInquest plays without reasoning. In the plan, "g" and "f" give a verdict, "h" takes a hint, and any other letter
// does both. The player judges whom a nudge named, or else the unheard villager about whom their outlook leans most.
// They try the role that it or else experience favours. After a mistake they try the next leaning, or else the other role.
func followInquest(plan string, o outlook, v village, e experience, learning bool) storage.Play {
	var play storage.Play
	nudged, misses, heard := -1, 0, 0
	for turn := 0; !IsFinished(play); turn++ {
		move := byte('g')
		if turn < len(plan) {
			move = plan[turn]
		}
		if move != 'g' && move != 'f' {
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
		leans := leanings(o, v, unheard)
		slices.SortStableFunc(unheard, func(a, b int) int { return cmp.Compare(math.Abs(leans[b]), math.Abs(leans[a])) })
		villager, try := unheard[misses/2%len(unheard)], misses%2
		if slices.Contains(unheard, nudged) {
			villager = nudged
		} else if misses < len(unheard) && leans[unheard[misses]] != 0 {
			villager, try = unheard[misses], 0
		}
		sign, roles := fmt.Sprint(heard, villager == nudged), "hw"
		if cmp.Or(leans[villager], e[sign]['w']-e[sign]['h']) > 0 {
			roles = "wh"
		}
		if learning {
			e.add(sign, v.answer[villager])
		}
		guessAt(v.Puzzle, &play, string([]byte{roles[try], byte('a' + villager)}))
		misses++
	}
	return play
}

// leanings say by how much an outlook prefers each villager as a werewolf, from the testimonies and roles of those who have been heard.
func leanings(o outlook, v village, unheard []int) []float64 {
	known, answer := 1<<len(v.names)-1, wolvesOf(v.answer)
	for _, villager := range unheard {
		known &^= 1 << villager
	}
	best := slices.Repeat([][2]float64{{math.Inf(-1), math.Inf(-1)}}, len(v.names))
	for wolves := range 1 << len(v.names) {
		if wolves&known != answer&known {
			continue
		}
		var weight float64
		for speaker, appeal := range v.appeals[o] {
			weight += float64(known>>speaker&1) * appeal[wolves]
		}
		for _, villager := range unheard {
			role := wolves >> villager & 1
			best[villager][role] = max(best[villager][role], weight)
		}
	}
	leans := make([]float64, len(v.names))
	for _, villager := range unheard {
		leans[villager] = best[villager][1] - best[villager][0]
	}
	return leans
}
