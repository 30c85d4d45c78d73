package generate

import "werewolf/engine/internal/logic"

// An opening is a step, as wide as the difficulty allows, that settles someone
// without nested suppositions. Puzzles seldom have one by chance, so the search
// builds it first and then keeps it.
const (
	triesPerStep   = 8 // choices of speakers
	changesPerClue = 6 // in each try
	shillSteps     = 3
)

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
	for range len(s.clues) {
		if s.sparks() != 0 {
			return
		}
		testimony := s.clues[s.intN(s.config.Villagers)]
		if c := &testimony.claims[s.intN(testimony.length)]; c.form.IsPair() {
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
	for range triesPerStep {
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
		if among&sparks != 0 && s.intN(8+4*uses.Len()) < 7 {
			among &= sparks
		}
		uses = uses.With(s.drawMember(among))
	}
	return uses
}

// tighten changes the operands of some clues so that suppositions lead ever
// further, until the last of the first steps settles someone.
func (s *search) tighten(clues logic.Set) bool {
	changes := changesPerClue * clues.Len()
	if s.config.Variant == logic.Shill {
		changes *= 2
	}
	open, reach := s.tryOpening()
	for ; !open && changes > 0; changes-- {
		i := s.drawMember(clues)
		if !s.vary(i) {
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
