package draft

import (
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// worlds is the ways to hand out the roles that agree with what is known of the
// bystanders. Its masks leave out the words in which there is none.
type worlds struct {
	all    truth.Mask
	word   []int        // the word of a truth table that each word stands for
	shill  []int        // and the shill that it supposes
	wolf   []truth.Mask // by speaker: where they are a werewolf
	astray []truth.Mask // by speaker: where their role is not that of the target
}

func newWorlds(t Task) *worlds {
	space, err := truth.NewSpace(t.seats(), t.Config.Variant)
	if err != nil {
		panic(err) // no library is that large
	}
	all := space.Worlds()
	for _, fact := range t.bystanderFacts() {
		space.KeepFact(all, fact)
	}
	ws := &worlds{}
	tableWords := len(space.Table(logic.IsWolf(0)))
	for i, word := range all {
		if word == 0 {
			continue
		}
		shill := logic.NoShill
		if t.Config.Variant == logic.Shill {
			shill = i / tableWords
		}
		ws.all, ws.word, ws.shill = append(ws.all, word), append(ws.word, i%tableWords), append(ws.shill, shill)
	}
	for v := range t.Config.Villagers {
		table := space.Table(logic.IsWolf(v))
		wolf, astray := ws.mask(), ws.mask()
		for i, w := range ws.word {
			wolf[i], astray[i] = table[w], table[w]
			if t.Target.Wolves.Has(v) {
				astray[i] = ^table[w]
			}
			if (ws.shill[i] == v) != (t.Target.Shill == v) {
				astray[i] = ^uint64(0)
			}
		}
		ws.wolf, ws.astray = append(ws.wolf, wolf), append(ws.astray, astray)
	}
	return ws
}

func (ws *worlds) mask() truth.Mask { return slices.Clone(ws.all) }

// weigh brings up to date the worlds that a testimony, or the facts, allow.
func (d *Draft) weigh(speaker int) {
	ws, allows := d.worlds, d.allows[speaker]
	d.budget.Charge(6 * len(allows))
	for i, w := range ws.word {
		allTrue, anyTrue := ^uint64(0), uint64(0)
		for _, slot := range d.said[speaker] {
			allTrue &= slot.Entry.Table[w]
			anyTrue |= slot.Entry.Table[w]
		}
		switch {
		case speaker == d.Config.Villagers:
			allows[i] = allTrue
		case speaker == ws.shill[i]:
			allows[i] = ^allTrue
		case d.Config.Variant == logic.HalfTruth:
			allows[i] = (ws.wolf[speaker][i] ^ allTrue) & anyTrue
		default:
			allows[i] = ws.wolf[speaker][i] ^ allTrue
		}
	}
}

// without sets a mask to the worlds that all but one speaker allow.
func (d *Draft) without(speaker int, into truth.Mask) {
	d.budget.Charge(len(d.allows) * (4 + len(into)))
	copy(into, d.worlds.all)
	for other, allows := range d.allows {
		if other != speaker {
			for i := range into {
				into[i] &= allows[i]
			}
		}
	}
}

// unsettled returns how many speakers are left when steps of at most width
// testimonies have gone as far as they can.
func (d *Draft) unsettled(width int) int {
	speakers := d.Config.Villagers
	if width >= speakers {
		return 0 // only drafts with one solution are asked
	}
	s := stepper{d: d, open: logic.Everyone(speakers), levels: make([][]liveWord, width+1)}
	for i, word := range d.worlds.all {
		if word &= d.allows[speakers][i]; word != 0 {
			s.levels[0] = append(s.levels[0], liveWord{i, word})
		}
	}
	for limit := 1; limit <= width && s.open != 0; limit++ {
		if s.step(0, 0, limit) {
			limit = 0
		}
	}
	return s.open.Len()
}

type liveWord struct {
	index int
	bits  uint64
}

type stepper struct {
	d      *Draft
	open   logic.Set
	levels [][]liveWord // the worlds left by what is known, and by each further testimony
}

// step looks for limit testimonies that settle someone, and learns the role.
func (s *stepper) step(depth, first, limit int) bool {
	live := s.levels[depth]
	s.d.budget.Charge(20 + 4*len(live))
	if depth == limit {
		return s.learn(live)
	}
	for speaker := first; speaker+limit-depth <= s.d.Config.Villagers; speaker++ {
		next, allows := s.levels[depth+1][:0], s.d.allows[speaker]
		for _, w := range live {
			if w.bits &= allows[w.index]; w.bits != 0 {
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
		astray := s.d.worlds.astray[v]
		if slices.ContainsFunc(live, func(w liveWord) bool { return w.bits&astray[w.index] != 0 }) {
			continue
		}
		s.open = s.open.Without(v)
		for i, w := range s.levels[0] {
			s.levels[0][i].bits &^= astray[w.index]
		}
	}
	return s.open != before
}
