package grade

import (
	"math/bits"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// Hear starts from the roles of those who have been heard, and readies
// SettledWith for testimonies of the last of them. It returns how many worlds fit the others.
func (g *Grader) Hear(heard logic.Set, last int) (worlds int) {
	g.start(heard)
	g.keepAllowed(heard.Without(last))
	return g.heard.Len()
}

// keepAllowed sets g.heard to the known worlds that these testimonies allow.
func (g *Grader) keepAllowed(speakers logic.Set) {
	g.heard = append(g.heard[:0], g.levels[0]...)
	for v := range speakers.All() {
		for _, w := range g.live {
			g.heard[w] &= g.Clues[v].Allows[w]
		}
	}
}

// SettledWith returns whose roles follow from what Hear was told, and a testimony
// that allows these worlds, and how many worlds are left.
func (g *Grader) SettledWith(allows truth.Mask) (settled logic.Set, worlds int) {
	for _, w := range g.live {
		worlds += bits.OnesCount64(g.heard[w] & allows[w])
	}
	return g.settledIn(g.heard, allows), worlds
}

// NarrowestStep returns the fewest of these testimonies, up to most, that settle
// anyone from the roles that Hear was told, and whom. It returns 0 if none do.
func (g *Grader) NarrowestStep(among logic.Set, most int) (width int, settled logic.Set) {
	for width = 1; width <= min(most, len(g.levels)); width++ {
		g.eachStep(among, width, func(_, settles logic.Set) bool { settled |= settles; return true })
		if settled != 0 {
			return width, settled
		}
	}
	return 0, 0
}

// Unfolds reports whether an inquest can be finished from these testimonies alone.
func (g *Grader) Unfolds(speakers logic.Set) bool {
	for g.start(0); g.unsettled != 0; {
		g.keepAllowed(speakers &^ g.unsettled)
		settled := g.settledIn(g.heard, g.heard)
		if settled == 0 {
			return false
		}
		g.learn(settled)
	}
	return true
}
