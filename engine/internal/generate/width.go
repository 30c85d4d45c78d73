package generate

import (
	"math/bits"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// grader finds what steps of a given width can settle. It is a quick filter
// that words nothing: package deduce has the last say.
type grader struct {
	*search
	// levels[d] holds the worlds that fit what is known and d chosen testimonies.
	levels    []truth.Mask
	live      []int // the words of levels[0] that are not empty
	unsettled logic.Set
	probed    [32]probed
}

// step is a set of testimonies, and whom they settle.
type step struct{ uses, settles logic.Set }

// misgrade rates how far a puzzle with one solution is from the difficulty
// asked for. Zero is there.
func (g *grader) misgrade() int {
	least, most := g.config.Difficulty.Widths()
	if least > 0 {
		if g.start(0); g.settleAll(least - 1) {
			// The fewer ways in there are, the nearer the puzzle is to having none.
			g.start(0)
			g.settleAll(0) // whom the facts settle would make every choice a way in
			var ways uint
			g.eachStep(g.village, least-1, func(step) bool { ways++; return true })
			return 1 + bits.Len(ways)
		}
	}
	if g.config.Difficulty == Fiendish {
		return 0
	}
	g.start(0)
	for g.unsettled != 0 {
		if !g.takePlainStep(most) {
			return 1 + g.unsettled.Len()/3
		}
	}
	return 0
}

// settleAll takes steps of the given width, and reports whether they settle everyone.
func (g *grader) settleAll(width int) bool {
	for g.unsettled != 0 {
		var settled logic.Set
		g.eachStep(g.village, width, func(s step) bool { settled = s.settles; return false })
		if settled == 0 {
			return false
		}
		g.learn(settled)
	}
	return true
}

// takePlainStep takes one of the narrowest steps, if one of those needs no
// nested supposition and is no wider than most.
func (g *grader) takePlainStep(most int) bool {
	known := g.village &^ g.unsettled
	var settled logic.Set
	for width, seen := 0, false; width <= most && !seen; width++ {
		g.eachStep(g.village, width, func(s step) bool {
			seen = true
			settled = g.plainlySettles(s.uses, known)
			return settled == 0
		})
	}
	g.learn(settled)
	return settled != 0
}

// probed remembers whom a step settled.
type probed struct {
	key     uint64
	settles logic.Set
}

// plainlySettles returns whom a step settles without nested suppositions. One
// grading meets mostly the same steps as the last, so it remembers them where
// digests tell claims apart. A clash of keys could only mislead the filter.
func (g *grader) plainlySettles(uses, known logic.Set) (settles logic.Set) {
	if !g.opensByTables() {
		settles, _ = g.prober.probe(uses, known)
		return settles
	}
	const mix = 0x9E3779B97F4A7C15
	key := uint64(uses | known<<8 | g.target.Wolves<<16)
	for speaker := range uses.All() {
		for _, digest := range g.clues[speaker].digests[:g.clues[speaker].length] {
			key = (bits.RotateLeft64(key, 29) ^ digest) * mix
		}
	}
	memo := &g.probed[key>>32%uint64(len(g.probed))]
	if memo.key != key {
		memo.key = key
		memo.settles, _ = g.prober.probe(uses, known)
	}
	return memo.settles
}

// settlesWithFewer reports whether some of these testimonies, short of all,
// settle anyone new.
func (g *grader) settlesWithFewer(uses, settled logic.Set) bool {
	g.start(settled)
	return !g.eachStep(uses, uses.Len()-1, func(step) bool { return false })
}

// start goes back to knowing only the facts and the roles of the settled.
func (g *grader) start(settled logic.Set) {
	known := g.levels[0]
	copy(known, g.worlds)
	for i := range g.facts.All() {
		for w, fits := range g.clues[i].fits {
			known[w] &= fits
		}
	}
	g.unsettled = g.village
	g.learn(settled)
}

func (g *grader) learn(settled logic.Set) {
	g.unsettled &^= settled
	known := g.levels[0]
	for v := range settled.All() {
		for w, wrong := range g.miscast[v] {
			known[w] &^= wrong
		}
	}
	g.live = g.live[:0]
	for _, w := range g.mixedWords {
		if known[w] != 0 {
			g.live = append(g.live, w)
		}
	}
	g.work += 4 * len(known)
}

// eachStep visits every choice of width testimonies that settles anyone, until
// visit returns false. It reports whether it got to the end.
func (g *grader) eachStep(among logic.Set, width int, visit func(step) bool) bool {
	if width > 0 {
		return g.extend(0, 0, among, width, visit)
	}
	settles := g.certain(g.levels[0], g.levels[0])
	return settles == 0 || visit(step{0, settles})
}

func (g *grader) extend(depth int, uses, among logic.Set, more int, visit func(step) bool) bool {
	worlds := g.levels[depth]
	for among.Len() >= more {
		speaker := bits.TrailingZeros64(uint64(among))
		among &= among - 1
		fits := g.clues[speaker].fits
		if more == 1 {
			if settles := g.certain(worlds, fits); settles != 0 && !visit(step{uses.With(speaker), settles}) {
				return false
			}
			continue
		}
		next := g.levels[depth+1]
		for _, w := range g.live {
			next[w] = worlds[w] & fits[w]
		}
		g.work += 2 * len(g.live)
		if !g.extend(depth+1, uses.With(speaker), among, more-1, visit) {
			return false
		}
	}
	return true
}

// certain returns the unsettled villagers who have their true role in every
// world of both masks.
func (g *grader) certain(a, b truth.Mask) logic.Set {
	if len(a) == 1 {
		return g.unsettled & g.sureIn(a[0]&b[0])
	}
	certain, work := g.unsettled, 0
	for _, w := range g.live {
		work++
		worlds := a[w] & b[w]
		if worlds == 0 {
			continue
		}
		for rest := uint64(certain); rest != 0; rest &= rest - 1 {
			work += 2
			if v := bits.TrailingZeros64(rest); worlds&g.miscast[v][w] != 0 {
				certain &^= 1 << v
			}
		}
		if certain == 0 {
			break
		}
	}
	g.work += work
	return certain
}

// sureIn returns who has their true role in all these worlds, where one word
// holds them all.
func (s *search) sureIn(worlds uint64) logic.Set {
	m := &s.miscastWord
	doubted := nonzero(worlds&m[0]) | nonzero(worlds&m[1])<<1 | nonzero(worlds&m[2])<<2 |
		nonzero(worlds&m[3])<<3 | nonzero(worlds&m[4])<<4 | nonzero(worlds&m[5])<<5
	s.work += len(m)
	return s.village &^ logic.Set(doubted)
}

// markMiscast finds, for each villager, the worlds that give them another role
// than the solution does.
func (s *search) markMiscast() {
	for v, miscast := range s.miscast {
		for w := range miscast {
			wolf := s.wolf[v][w&(len(s.wolf[v])-1)]
			switch {
			case (s.shillOf(w) == v) != (s.target.Shill == v):
				miscast[w] = ^uint64(0)
			case s.target.Wolves.Has(v):
				miscast[w] = ^wolf
			default:
				miscast[w] = wolf
			}
		}
		if len(miscast) == 1 {
			s.miscastWord[v] = miscast[0]
		}
	}
}
