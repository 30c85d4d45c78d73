package prove

import "werewolf/engine/internal/logic"

// argue looks for an argument that settles c.villager from c.uses. Unless nest
// is set, it opens no supposition inside another.
func (r *reasoner) argue(k Knowledge, c candidate, nest bool) (Step, bool) {
	step, ok := r.argueBy(k, c, nest, false)
	const shortEnough = 6
	if ok && step.Length > shortEnough && (nest || r.puzzle.Variant == logic.Shill) {
		if other, ok := r.argueBy(k, c, nest, true); ok && other.Length < step.Length {
			return other, true
		}
	}
	return step, ok
}

// argueBy has two tactics, and neither is always the shorter: to rule things out
// wherever it can, or, if direct is set, to go for the goal by cases.
func (r *reasoner) argueBy(k Knowledge, c candidate, nest, direct bool) (Step, bool) {
	r.direct = direct
	r.uses, r.trail, r.splits = c.uses, r.trail[:0], MaxSplits
	truth := r.truthAbout(c.villager)
	goal := truth.ruledOut().without(k)
	for {
		var done bool
		if k, done = r.propagate(k, goal, r.everyone); done {
			break
		}
		m, ok := r.refuteWrongRole(k, truth, false)
		if !ok && !direct && r.puzzle.Variant == logic.Shill {
			m, ok = r.refuteAnything(k)
		}
		if !ok && !r.noSplit {
			m, ok = r.split(k, goal.without(k), false)
		}
		if !ok && nest {
			m, ok = r.refuteWrongRole(k, truth, true)
		}
		if !ok {
			return Step{}, false
		}
		r.trail, k = append(r.trail, m), k.with(m.Gives)
	}
	moves, _ := r.trim(0, goal)
	length, depth := measure(moves)
	return Step{
		Villager: c.villager, Role: r.solution.Role(c.villager), Uses: c.uses,
		Moves: moves, Nested: depth > 1, Length: length,
	}, true
}

// refuteWrongRole rules out both wrong roles at once if it can, or else one.
func (r *reasoner) refuteWrongRole(k Knowledge, truth Claim, nest bool) (Move, bool) {
	wrong := k.Roles(truth.Villager) &^ truth.Roles
	if wrong == Human || wrong == Liar {
		if m, ok := r.refute(k, Claim{truth.Villager, wrong}, nest); ok || nest {
			return m, ok
		}
	}
	for _, role := range [...]Roles{Wolf, Honest, Shill} {
		if wrong&role != 0 {
			if m, ok := r.refute(k, Claim{truth.Villager, role}, nest); ok {
				return m, true
			}
		}
	}
	return Move{}, false
}

// refuteAnything finds the shortest flat refutation of any claim. It is worth
// trying only with a shill: otherwise what it shows would be a step itself.
func (r *reasoner) refuteAnything(k Knowledge) (best Move, found bool) {
	shortest := 0
	for _, c := range r.questions(k) {
		if c.Roles&r.truthAbout(c.Villager).Roles != 0 {
			c = c.Opposite()
		}
		if m, ok := r.refute(k, c, false); ok {
			if length, _ := measure(m.Cases[0].Moves); !found || length < shortest {
				best, found, shortest = m, true, length
			}
		}
	}
	return best, found
}

func (r *reasoner) refute(k Knowledge, c Claim, nest bool) (Move, bool) {
	only, _, ok := r.follow(k, c, Knowledge{}, nest)
	if !ok {
		return Move{}, false
	}
	return Move{Rule: Supposing, Before: k, Gives: c.Opposite().ruledOut().without(k), Cases: []Case{only}}, true
}

// follow supposes c, and reports whether that leads to the goal or a clash. If
// not, it tells how much was learnt on the way.
func (r *reasoner) follow(k Knowledge, c Claim, goal Knowledge, nest bool) (_ Case, learnt int, ok bool) {
	mark := len(r.trail)
	defer func() { r.trail = r.trail[:mark] }()
	supposed := c.ruledOut().without(k)
	after, done := r.propagate(k.with(supposed), goal, supposed.Villagers())
	if !done && nest {
		var m Move
		m, done = r.split(after, goal, true)
		r.trail = append(r.trail, m)
	}
	if !done {
		return Case{}, 1 + after.size() - k.size(), false
	}
	moves, needs := r.trim(mark, goal)
	return Case{c, moves, needs.without(supposed), needs.shared(supposed).empty()}, 0, true
}

// split looks for a question whose answers both lead to the goal or a clash.
// Failing that, and if it may nest, it takes the one that tells the most.
func (r *reasoner) split(k, goal Knowledge, nest bool) (Move, bool) {
	closed := 4 * logic.MaxVillagers // more than can be learnt
	if r.direct {
		closed = 4 // so that two fruitful cases beat a closed and a barren one
	}
	if r.splits--; r.splits < 0 {
		return Move{}, false
	}
	var cases []Case
	var richest Claim
	shortest, most := 0, 0
	for _, c := range r.questions(k) {
		yes, a, yesOK := r.follow(k, c, goal, false)
		if r.stopped() {
			return Move{}, false
		}
		x, _ := measure(yes.Moves)
		if !yesOK && !nest || cases != nil && x >= shortest {
			continue
		}
		no, b, noOK := r.follow(k, c.Opposite(), goal, false)
		switch {
		case yesOK && noOK:
			y, _ := measure(no.Moves)
			if cases == nil || x+y < shortest {
				cases, shortest = []Case{yes, no}, x+y
			}
		case yesOK:
			a = closed
		case noOK:
			b = closed
		}
		if a*b > most {
			richest, most = c, a*b
		}
	}
	if cases == nil && nest && most > 0 {
		for _, c := range [...]Claim{richest, richest.Opposite()} {
			followed, _, ok := r.follow(k, c, goal, true)
			if !ok {
				return Move{}, false
			}
			if followed.idle && len(followed.Moves) == 1 {
				// The case never used its supposition, so its own split will do.
				return followed.Moves[0], true
			}
			cases = append(cases, followed)
		}
	}
	return Move{Rule: Splitting, Clash: goal.empty(), Before: k, Gives: goal, Cases: cases}, cases != nil
}

// questions returns the open claims that bear on the testimonies in use.
func (r *reasoner) questions(k Knowledge) []Claim {
	var named logic.Set
	for i := range r.facts {
		named |= r.facts[i].about
	}
	for speaker := range r.uses.All() {
		named |= r.concerns[speaker]
	}
	claims := make([]Claim, 0, named.Len())
	for v := range named.All() {
		if c := (Claim{v, Human}); k.open(c) {
			claims = append(claims, c)
		}
		switch left := k.Roles(v); {
		case !r.uses.Has(v):
		case left == Any:
			claims = append(claims, Claim{v, Honest}, Claim{v, Shill})
		case left == Human:
			claims = append(claims, Claim{v, Honest})
		}
	}
	return claims
}
