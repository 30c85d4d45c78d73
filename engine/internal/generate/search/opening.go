package search

import (
	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
)

// opening is a first step, as wide as the difficulty allows, that settles someone
// without nested suppositions. Puzzles seldom have one by chance, so the search
// builds it first and then keeps it.
type opening struct {
	steps   []logic.Set // the testimonies that each step uses
	clues   logic.Set   // all of those, and the facts
	settled logic.Set   // whom the steps settled when last tried
	focus   logic.Set   // whom new statements mostly name, while a step is built
}

// needsOpening is false for accusations, which read straight through anyway.
func (s *search) needsOpening() bool {
	return !s.Config.Difficulty.MayNest() && !s.Config.Accusations && !s.wholeVillage
}

// speakersWithStartingClue returns those with a statement that tells something
// from a single supposition, and so can start a chain of reasoning.
func (s *search) speakersWithStartingClue() (speakers logic.Set) {
	for v, clue := range s.Clues[:s.Config.Villagers] {
		for _, said := range clue.Said() {
			if said.Form == logic.Neither || said.Form.IsAtom() {
				speakers = speakers.With(v)
			}
		}
	}
	return speakers
}

// ensureStartingClue tries to give one to a random speaker, if nobody has one.
func (s *search) ensureStartingClue() {
	for try := 0; try < 4*len(s.Clues) && s.speakersWithStartingClue() == 0; try++ {
		speaker := s.random.intN(s.Config.Villagers)
		clue := s.Clues[speaker]
		said := &clue.Statements[s.random.intN(clue.Length)]
		if said.Form.IsPair() && !s.rejectsForm(speaker, logic.Neither) {
			said.Form = logic.Neither
		}
	}
}

// buildOpening reports whether it could build the first step. With a shill, the
// next two are rare by chance too, so it tries to build those as well.
func (s *search) buildOpening() bool {
	s.opening = opening{steps: s.opening.steps[:0], clues: s.Facts}
	built := s.addStep()
	for built && s.Config.Variant == logic.Shill && len(s.opening.steps) < 3 {
		built = s.addStep()
	}
	return len(s.opening.steps) > 0
}

func (s *search) addStep() bool {
	o := &s.opening
	for range s.limits.openingTries {
		uses := s.drawSpeakers()
		o.steps, o.focus = append(o.steps, uses), uses|o.settled
		if o.focus != s.Village {
			o.focus = o.focus.With(s.random.member(s.Village &^ o.focus))
		}
		built := s.buildStep(uses | s.Facts)
		o.focus = 0
		if built {
			o.clues |= uses
			return true
		}
		o.steps = o.steps[:len(o.steps)-1]
	}
	return false
}

// drawSpeakers picks the speakers of a step, favoring those with whom one is
// most often found.
func (s *search) drawSpeakers() (uses logic.Set) {
	_, width := s.Config.Difficulty.Widths()
	starters := s.speakersWithStartingClue()
	for uses.Len() < width {
		among := s.Village &^ uses
		// While anyone may be the shill, only a werewolf is quickly pinned down.
		shillUnknown := s.Config.Variant == logic.Shill && len(s.opening.steps) == 0
		if wolves := among & s.Target.Wolves; wolves != 0 && shillUnknown && s.random.intN(8) > 0 {
			among = wolves
		}
		// Always a starter first, and then ever less often.
		if among&starters != 0 && s.random.intN(8+4*uses.Len()) < 9 {
			among &= starters
		}
		uses = uses.With(s.random.member(among))
	}
	return uses
}

// buildStep redraws these clues so that suppositions lead ever further, until
// the last step of the opening settles someone. It reports whether it got there.
func (s *search) buildStep(clues logic.Set) bool {
	changes := s.limits.openingChanges * clues.Len()
	if s.grader.IsSmall() {
		return s.buildSmallStep(clues, changes)
	}
	works, reach := s.tryOpening()
	for ; !works && changes > 0; changes-- {
		i := s.random.member(clues)
		if !s.vary(i) || !s.IsChangedAndUnique(s.trial, i) {
			continue
		}
		s.swap(i, &s.trial)
		nowWorks, newReach := s.tryOpening()
		if nowWorks || newReach >= 0 && newReach+s.drawSlack() >= reach {
			works, reach = nowWorks, newReach
		} else {
			s.swap(i, &s.trial)
		}
	}
	return works
}

// buildSmallStep is buildStep where masks are so much cheaper than suppositions
// that it follows those only once the masks show a step of the right width.
func (s *search) buildSmallStep(uses logic.Set, changes int) bool {
	settles, tooEasy := s.grader.FirstStep(uses, 0, s.Clues[0])
	for changed := true; ; changes-- {
		if changed && settles && !tooEasy {
			s.opening.settled, _ = s.grader.Probe(uses, 0)
			if s.opening.settled != 0 {
				return true
			}
		}
		if changes == 0 {
			return false
		}
		i := s.random.member(uses)
		changed = s.vary(i)
		if !changed {
			continue
		}
		nowSettles, nowTooEasy := s.grader.FirstStep(uses, i, s.trial)
		changed = (tooEasy || !nowTooEasy) && s.IsChangedAndUnique(s.trial, i)
		if changed {
			s.swap(i, &s.trial)
			settles, tooEasy = nowSettles, nowTooEasy
		}
	}
}

// tryOpening reports whether each step settles someone, and the first needs all
// its testimonies. If only the last step fails, reach tells how far the
// suppositions lead there. After any other failure it is -1.
func (s *search) tryOpening() (works bool, reach int) {
	o := &s.opening
	o.settled = 0
	if s.Facts != 0 {
		o.settled, _ = s.grader.Probe(0, 0)
	}
	for i, uses := range o.steps {
		found, reach := s.grader.Probe(uses, o.settled)
		switch {
		case found == 0 && i == len(o.steps)-1:
			return false, reach
		case found == 0, i == 0 && s.Config.Difficulty != generate.Easy && s.grader.SettlesWithFewer(uses, o.settled):
			return false, -1
		}
		o.settled |= found
	}
	return true, 0
}
