// Package grade tells package search, cheaply, whether a candidate has the
// difficulty asked for. It is only a filter: package prove has the last say.
//
// It asks two questions. Masks of worlds show whom a set of testimonies settles
// (this file). Following single suppositions shows whether that takes a
// supposition inside a supposition (probe.go).
package grade

import (
	"math/bits"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/generate/candidate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// Grader grades one candidate as it changes.
type Grader struct {
	prober
	// levels[d] holds the worlds that fit what is known and d chosen testimonies.
	levels    []truth.Mask
	live      []int // the words of levels[0] that are not empty
	unsettled logic.Set
	heard     truth.Mask // the worlds that fit what has been heard of an inquest
	wrongRole [6]uint64  // WrongRole, where the worlds fit in one word
	cache     [32]struct {
		key     uint64
		settles logic.Set
	}
}

// New returns a grader of p. Call NoteTarget whenever p has a new target.
func New(p *candidate.Puzzle) *Grader {
	const levels = 5 // no step of more than four testimonies is looked for
	return &Grader{
		prober: prober{Puzzle: p, twoStatementClassic: IsTwoStatementClassic(p.Config)},
		levels: candidate.Masks(levels, len(p.Worlds)),
		live:   make([]int, 0, len(p.Worlds)),
	}
}

// NoteTarget brings the grader up to date with the candidate's target.
func (g *Grader) NoteTarget() {
	for v, wrong := range g.WrongRole {
		role := g.Target.Role(v)
		g.notRole[v] = ruledOut{lanesIf(role != logic.RoleHuman), lanesIf(role != logic.RoleWolf), lanesIf(role != logic.RoleShill)}
		if len(wrong) == 1 {
			g.wrongRole[v] = wrong[0]
		}
	}
}

// DifficultyDistance rates how far a puzzle with one solution is from the
// difficulty asked for, which it has at zero.
func (g *Grader) DifficultyDistance() int {
	least, most := g.Config.Difficulty.Widths()
	if least > 0 && g.settleAll(least-1) {
		// Too easy. The fewer narrow first steps, the nearer it is to having none.
		if g.Config.Street {
			return g.easeAfterDirectMoves(least - 1)
		}
		g.settleAll(0) // whom the facts settle would make every choice a first step
		var steps uint
		g.eachStep(g.Village, least-1, func(_, _ logic.Set) bool { steps++; return true })
		return 1 + bits.Len(steps)
	}
	if g.Config.Difficulty.MayNest() {
		return 0
	}
	if g.Config.Street { // the prober cannot read its clues
		return int(candidate.Bit(!g.settleAll(most))) * (1 + g.unsettled.Len()/3)
	}
	g.start(0)
	for g.unsettled != 0 {
		if !g.takeUnnestedStep(most) {
			return 1 + g.unsettled.Len()/3
		}
	}
	return 0
}

// easeAfterDirectMoves rates how many steps of a width are open where direct moves end. It is at least 1.
func (g *Grader) easeAfterDirectMoves(width int) int {
	g.settleAll(1)
	var settled uint
	g.eachStep(g.Village, width, func(_, settles logic.Set) bool { settled += uint(settles.Len()); return true })
	return 1 + bits.Len(settled*settled)
}

// settleAll starts afresh, takes steps of the given width, and reports whether
// they settle everyone.
func (g *Grader) settleAll(width int) bool {
	g.start(0)
	for g.unsettled != 0 {
		var settled logic.Set
		g.eachStep(g.Village, width, func(_, settles logic.Set) bool { settled = settles; return false })
		if settled == 0 {
			return false
		}
		g.learn(settled)
	}
	return true
}

// takeUnnestedStep takes one of the narrowest steps, if one of those needs no
// nested supposition and is no wider than most.
func (g *Grader) takeUnnestedStep(most int) bool {
	known := g.Village &^ g.unsettled
	var settled logic.Set
	for width, seen := 0, false; width <= most && !seen; width++ {
		g.eachStep(g.Village, width, func(uses, _ logic.Set) bool {
			seen, settled = true, g.cachedProbe(uses, known)
			return settled == 0
		})
	}
	g.learn(settled)
	return settled != 0
}

// IsSmall reports whether the worlds fit in one word, and there are no facts.
func (g *Grader) IsSmall() bool { return len(g.Worlds) == 1 && g.Facts == 0 }

// cachedProbe is Probe behind a cache, since one grading meets mostly the same
// steps as the last. Two steps with one hash could only mislead the filter.
func (g *Grader) cachedProbe(uses, known logic.Set) (settles logic.Set) {
	if !g.IsSmall() {
		settles, _ = g.Probe(uses, known)
		return settles
	}
	const multiplier = 0x9E3779B97F4A7C15 // of Fibonacci hashing
	key := uint64(uses | known<<8 | g.Target.Wolves<<16)
	for speaker := range uses.All() {
		clue := g.Clues[speaker]
		for _, hash := range clue.Hashes[:clue.Length] {
			key = (bits.RotateLeft64(key, 29) ^ hash) * multiplier
		}
	}
	entry := &g.cache[key>>32%uint64(len(g.cache))]
	if entry.key != key {
		entry.key = key
		entry.settles, _ = g.Probe(uses, known)
	}
	return entry.settles
}

// SettlesWithFewer reports whether some of these testimonies, short of all,
// settle anyone new.
func (g *Grader) SettlesWithFewer(uses, settled logic.Set) bool {
	g.start(settled)
	return !g.eachStep(uses, uses.Len()-1, func(_, _ logic.Set) bool { return false })
}

// FirstStep reports whether these testimonies of a small puzzle, with c as clue
// i, settle anyone, and whether fewer would do so where that is too easy.
func (g *Grader) FirstStep(uses logic.Set, i int, c *candidate.Clue) (settles, tooEasy bool) {
	allows := make([]uint64, 0, len(g.wrongRole))
	breakNone, breakOne := g.Worlds[0], uint64(0)
	for k := range uses.All() {
		clue := g.Clues[k]
		if k == i {
			clue = c
		}
		word := clue.Allows[0]
		allows = append(allows, word)
		breakNone, breakOne = breakNone&word, breakOne&word|breakNone&^word
	}
	settled := g.settledInWord(breakNone)
	if settled == 0 || g.Config.Difficulty == generate.Easy {
		return settled != 0, false
	}
	for _, dropped := range allows {
		if g.settledInWord(breakOne&^dropped)&settled != 0 {
			return true, true
		}
	}
	return true, false
}

// start goes back to knowing only the facts and the roles of the settled.
func (g *Grader) start(settled logic.Set) {
	known := g.levels[0]
	copy(known, g.Worlds)
	for i := range g.Facts.All() {
		for w, allows := range g.Clues[i].Allows {
			known[w] &= allows
		}
	}
	g.unsettled = g.Village
	g.learn(settled)
}

func (g *Grader) learn(settled logic.Set) {
	g.unsettled &^= settled
	known := g.levels[0]
	for v := range settled.All() {
		for w, wrong := range g.WrongRole[v] {
			known[w] &^= wrong
		}
	}
	// Neighboring words hold like worlds, so a scattered order lets settledIn stop
	// sooner. The stride shares no factor with any number of words.
	const stride = 37
	g.live = g.live[:0]
	for i := range uint32(len(known)) {
		if w := int(i * stride % uint32(len(known))); known[w] != 0 {
			g.live = append(g.live, w)
		}
	}
	g.Work += 4 * len(known)
}

// A visitor is given the testimonies of a step and whom they settle. It returns
// false to stop.
type visitor func(uses, settles logic.Set) bool

// eachStep visits every choice of width testimonies that settles anyone. It
// reports whether it got to the end.
func (g *Grader) eachStep(among logic.Set, width int, visit visitor) bool {
	if width > 0 {
		return g.extend(0, 0, among, width, visit)
	}
	settles := g.settledIn(g.levels[0], g.levels[0])
	return settles == 0 || visit(0, settles)
}

// extend adds so many more testimonies to uses, which holds depth of them.
func (g *Grader) extend(depth int, uses, among logic.Set, more int, visit visitor) bool {
	worlds := g.levels[depth]
	for left := among.Len(); left >= more; left-- {
		chosen := among & -among // the lowest member
		among &^= chosen
		allows := g.Clues[bits.TrailingZeros64(uint64(chosen))].Allows
		if more == 1 {
			if settles := g.settledIn(worlds, allows); settles != 0 && !visit(uses|chosen, settles) {
				return false
			}
			continue
		}
		next := g.levels[depth+1]
		for _, w := range g.live {
			next[w] = worlds[w] & allows[w]
		}
		g.Work += 2 * len(g.live)
		if !g.extend(depth+1, uses|chosen, among, more-1, visit) {
			return false
		}
	}
	return true
}

// settledIn returns the unsettled villagers who have their true role in every
// world that is in both masks.
func (g *Grader) settledIn(a, b truth.Mask) logic.Set {
	if len(a) == 1 {
		return g.unsettled & g.settledInWord(a[0]&b[0])
	}
	settled := g.unsettled
	for _, w := range g.live {
		g.Work++
		worlds := a[w] & b[w]
		if worlds == 0 {
			continue
		}
		g.Work += 2 * settled.Len()
		for v := range settled.All() {
			if worlds&g.WrongRole[v][w] != 0 {
				settled = settled.Without(v)
			}
		}
		if settled == 0 {
			break
		}
	}
	return settled
}

// settledInWord is settledIn where the worlds fit in one word. It is unrolled
// because the default puzzle spends much of its time here.
func (g *Grader) settledInWord(worlds uint64) logic.Set {
	doubt := func(v int) uint64 { return candidate.Bit(worlds&g.wrongRole[v] != 0) << v }
	g.Work += len(g.wrongRole)
	return g.Village &^ logic.Set(doubt(0)|doubt(1)|doubt(2)|doubt(3)|doubt(4)|doubt(5))
}
