package draft

import (
	"math"
	"math/bits"
	"slices"

	"werewolf/engine/internal/logic"
)

// unsettled returns how many speakers are left when steps of at most width
// testimonies have gone as far as they can. If they seek a shill, miss is how
// many worlds stand in the way of the most promising next step.
func (d *Draft) unsettled(width int) (left, miss int) {
	speakers := d.Config.Villagers
	if width >= speakers {
		return 0, 0 // that is the question whether there is one solution
	}
	s := stepper{d: d, open: logic.Everyone(speakers), levels: make([][]liveWord, width+1)}
	for i, word := range d.worlds.all {
		word &= d.allows[speakers][i]
		if word != 0 {
			s.levels[0] = append(s.levels[0], liveWord{i, word})
		}
	}
	for limit := 1; limit <= width && s.open != 0; limit++ {
		s.miss = 0
		if limit == width && d.seeksNarrowShill() {
			s.miss = math.MaxInt
		}
		if s.step(0, 0, limit) {
			limit, s.miss = 0, 0 // start again from the narrowest
		}
	}
	return s.open.Len(), s.miss
}

type liveWord struct {
	index int
	bits  uint64
}

type stepper struct {
	d      *Draft
	open   logic.Set
	miss   int          // 0 while it is not measured
	levels [][]liveWord // the worlds left by what is known, and by each further testimony
}

// step looks for limit testimonies that settle someone, and learns the role.
func (s *stepper) step(depth, first, limit int) bool {
	live := s.levels[depth]
	s.d.budget.Charge(20 + 4*len(live))
	if depth == limit {
		if s.miss > 0 {
			s.miss = s.nearestMiss(live)
			if s.miss > 0 {
				return false
			}
		}
		return s.learn(live)
	}
	for speaker := first; speaker+limit-depth <= s.d.Config.Villagers; speaker++ {
		next, allows := s.levels[depth+1][:0], s.d.allows[speaker]
		for _, w := range live {
			w.bits &= allows[w.index]
			if w.bits != 0 {
				next = append(next, w)
			}
		}
		s.levels[depth+1] = next
		if s.step(depth+1, speaker+1, limit) {
			return true
		}
	}
	return false
}

func (s *stepper) learn(live []liveWord) bool {
	before := s.open
	for v := range before.All() {
		wrongRole := s.d.worlds.wrongRole[v]
		if slices.ContainsFunc(live, func(w liveWord) bool { return w.bits&wrongRole[w.index] != 0 }) {
			continue
		}
		s.open = s.open.Without(v)
		for i, w := range s.levels[0] {
			s.levels[0][i].bits &^= wrongRole[w.index]
		}
	}
	return s.open != before
}

// nearestMiss returns the fewest worlds that keep any one speaker unsettled.
func (s *stepper) nearestMiss(live []liveWord) int {
	fewest := s.miss
	for v := range s.open.All() {
		wrongRole, count := s.d.worlds.wrongRole[v], 0
		for _, w := range live {
			count += bits.OnesCount64(w.bits & wrongRole[w.index])
			if count >= fewest {
				break
			}
		}
		fewest = min(fewest, count)
	}
	s.d.budget.Charge(s.open.Len() * (4 + len(live)))
	return fewest
}
