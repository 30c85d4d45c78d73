package generate

import (
	"math/bits"

	"werewolf/engine/internal/logic"
)

// An opening is a step, as wide as the difficulty allows, that settles someone
// without nested suppositions. Puzzles seldom have one by chance, so the search
// builds it first and then keeps it.
const shillSteps = 3

// needsOpening is false for accusations, which read straight through anyway.
func (s *search) needsOpening() bool {
	return s.config.Difficulty != Fiendish && !s.config.Accusations && !s.wholeVillageAtOnce()
}

// sparks returns the speakers with a statement that can set a chain of
// reasoning going: one that tells something from a single supposition.
func (s *search) sparks() (speakers logic.Set) {
	for v := range s.config.Villagers {
		for _, c := range s.clues[v].claims[:s.clues[v].length] {
			if c.form == logic.Neither || c.form.IsAtom() {
				speakers = speakers.With(v)
			}
		}
	}
	return speakers
}

// ensureSpark gives a spark to a speaker picked at random, if nobody has one.
func (s *search) ensureSpark() {
	for range 4 * len(s.clues) {
		if s.sparks() != 0 {
			return
		}
		speaker := s.intN(s.config.Villagers)
		testimony := s.clues[speaker]
		if c := &testimony.claims[s.intN(testimony.length)]; c.form.IsPair() && !s.spurns(speaker, logic.Neither) {
			c.form = logic.Neither
		}
	}
}

// buildOpening reports whether it could build the first step. With a shill, the
// next steps are rare by chance too, so it goes on to build those.
func (s *search) buildOpening() bool {
	s.firstSteps, s.opening, s.given = s.firstSteps[:0], s.facts, 0
	if !s.addStep() {
		return false
	}
	for s.config.Variant == logic.Shill && len(s.firstSteps) < shillSteps {
		if !s.addStep() {
			break
		}
	}
	return true
}

func (s *search) addStep() bool {
	for range s.pace.openingTries {
		uses := s.drawUses()
		s.firstSteps = append(s.firstSteps, uses)
		if s.focus = uses | s.given; s.focus.Len() < s.config.Villagers {
			s.focus = s.focus.With(s.drawMember(s.village &^ s.focus))
		}
		built := s.tighten(uses | s.facts)
		if s.focus = 0; built {
			s.opening |= uses
			return true
		}
		s.firstSteps = s.firstSteps[:len(s.firstSteps)-1]
	}
	return false
}

// drawUses picks the speakers of a step, leaning to those with whom one is
// most often found.
func (s *search) drawUses() (uses logic.Set) {
	_, width := s.config.Difficulty.Widths()
	sparks := s.sparks()
	for uses.Len() < width {
		among := s.village &^ uses
		// While anyone may be the shill, only a werewolf is quickly pinned down.
		if wolves := among & s.target.Wolves; wolves != 0 && s.config.Variant == logic.Shill && len(s.firstSteps) == 0 && s.intN(8) > 0 {
			among = wolves
		}
		if among&sparks != 0 && s.intN(8+4*uses.Len()) < 9 {
			among &= sparks
		}
		uses = uses.With(s.drawMember(among))
	}
	return uses
}

// tighten changes the operands of some clues so that suppositions lead ever
// further, until the last of the first steps settles someone.
func (s *search) tighten(clues logic.Set) bool {
	changes := s.pace.openingChanges * clues.Len()
	if s.opensByTables() {
		return s.tightenInWord(clues, changes)
	}
	open, reach := s.tryOpening()
	for ; !open && changes > 0; changes-- {
		i := s.drawMember(clues)
		if !s.vary(i) || !s.isNews(s.draft, i) {
			continue
		}
		s.swap(i, &s.draft)
		var further int
		if open, further = s.tryOpening(); open || further >= 0 && further+s.slack() >= reach {
			reach = further
		} else {
			s.swap(i, &s.draft)
		}
	}
	return open
}

func (s *search) opensByTables() bool { return len(s.worlds) == 1 && s.facts == 0 }

// tightenInWord is tighten where the worlds fit in one word. Tables are then so
// much cheaper than suppositions that it follows those only once the tables
// show a step of the right width.
func (s *search) tightenInWord(uses logic.Set, changes int) bool {
	settles, narrower := s.weigh(uses, 0, s.clues[0])
	for fresh := true; ; changes-- {
		if fresh && settles && !narrower {
			if s.given, _ = s.prober.probe(uses, 0); s.given != 0 {
				return true
			}
		}
		if changes == 0 {
			return false
		}
		i := s.drawMember(uses)
		if fresh = s.vary(i); !fresh {
			continue
		}
		nowSettles, nowNarrower := s.weigh(uses, i, s.draft)
		if fresh = (narrower || !nowNarrower) && s.isNews(s.draft, i); fresh {
			s.swap(i, &s.draft)
			settles, narrower = nowSettles, nowNarrower
		}
	}
}

// weigh reports whether these testimonies, with the draft as clue i, settle
// anyone, and whether fewer would do so where that makes the puzzle too easy.
func (s *search) weigh(uses logic.Set, i int, draft *clue) (settles, narrower bool) {
	var fits [len(s.miscastWord)]uint64
	all, allButOne, n := s.worlds[0], uint64(0), 0
	for rest := uint64(uses); rest != 0; rest &= rest - 1 {
		k := bits.TrailingZeros64(rest)
		c := s.clues[k]
		if k == i {
			c = draft
		}
		fits[n] = c.fits[0]
		all, allButOne = all&fits[n], allButOne&fits[n]|all&^fits[n]
		n++
	}
	sure := s.sureIn(all)
	if sure == 0 || s.config.Difficulty == Easy {
		return sure != 0, false
	}
	for _, dropped := range fits[:n] {
		if s.sureIn(allButOne&^dropped)&sure != 0 {
			return true, true
		}
	}
	return true, false
}

// tryOpening reports whether each of the first steps settles someone, and the
// very first needs all its testimonies. If only the last step fails, it tells
// how far the suppositions reach there, and otherwise -1.
func (s *search) tryOpening() (open bool, reach int) {
	s.given = 0
	if s.facts != 0 {
		s.given, _ = s.prober.probe(0, 0)
	}
	for i, uses := range s.firstSteps {
		found, reach := s.prober.probe(uses, s.given)
		switch {
		case found == 0 && i == len(s.firstSteps)-1:
			return false, reach
		case found == 0, i == 0 && s.config.Difficulty != Easy && s.grader.settlesWithFewer(uses, s.given):
			return false, -1
		}
		s.given |= found
	}
	return true, 0
}
