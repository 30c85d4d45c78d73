package prove

import "werewolf/engine/internal/logic"

// argue looks for an argument that settles c.villager from c.uses. Unless nest
// is set, it opens no supposition inside another.
func (r *prover) argue(k Knowledge, c candidate, nest bool) (Step, bool) {
	step, ok := r.argueBy(k, c, nest, false)
	const shortEnough = 6
	if ok && step.Length > shortEnough && (nest || r.puzzle.Variant == logic.Shill) {
		if other, ok := r.argueBy(k, c, nest, true); ok && other.Length < step.Length {
			return other, true
		}
	}
	return step, ok
}

// argueBy has two tactics, and neither always gives the shorter argument: to rule
// out whatever it can, or, if preferCases is set, to split into cases sooner.
func (r *prover) argueBy(k Knowledge, c candidate, nest, preferCases bool) (Step, bool) {
	r.preferCases = preferCases
	r.uses, r.trail, r.splits = c.uses, r.trail[:0], MaxSplits
	truth := r.truthAbout(c.villager)
	goal := truth.ruledOut().without(k)
	for {
		var done bool
		k, done = r.propagate(k, goal, r.everyone)
		if done {
			break
		}
		m, ok := r.refuteWrongRole(k, truth, false)
		if !ok && !preferCases && r.puzzle.Variant == logic.Shill {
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
func (r *prover) refuteWrongRole(k Knowledge, truth Claim, nest bool) (Move, bool) {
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

// refuteAnything finds the shortest refutation, without nesting, of any claim. It
// helps only with a shill: otherwise what it shows would be a step itself.
func (r *prover) refuteAnything(k Knowledge) (best Move, found bool) {
	shortest := 0
	for _, c := range r.openClaims(k) {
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

// refute supposes c, and reports whether that leads to a clash.
func (r *prover) refute(k Knowledge, c Claim, nest bool) (Move, bool) {
	only, _, ok := r.follow(k, c, Knowledge{}, nest)
	if !ok {
		return Move{}, false
	}
	return Move{Rule: Supposing, Before: k, Gives: c.Opposite().ruledOut().without(k), Cases: []Case{only}}, true
}

// follow supposes c, and reports whether that leads to the goal or a clash. If
// not, it tells how much was learnt on the way.
func (r *prover) follow(k Knowledge, c Claim, goal Knowledge, nest bool) (_ Case, learnt int, ok bool) {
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

// split looks for an open claim such that both it and its opposite lead to the
// goal or a clash. Failing that, and if it may nest, it splits on the claim
// with the greatest product of what its two cases teach.
func (r *prover) split(k, goal Knowledge, nest bool) (Move, bool) {
	// finished is what a case counts for if it reaches the goal or a clash.
	finished := 4 * logic.MaxVillagers // more than any other case can teach
	if r.preferCases {
		finished = 4 // so that two cases that both teach much can score higher
	}
	r.splits--
	if r.splits < 0 {
		return Move{}, false
	}
	var cases []Case
	var mostInformative Claim
	shortest, most := 0, 0
	for _, c := range r.openClaims(k) {
		yes, yesLearnt, yesOK := r.follow(k, c, goal, false)
		if r.stopped() {
			return Move{}, false
		}
		yesLength, _ := measure(yes.Moves)
		if !yesOK && !nest || cases != nil && yesLength >= shortest {
			continue
		}
		no, noLearnt, noOK := r.follow(k, c.Opposite(), goal, false)
		switch {
		case yesOK && noOK:
			noLength, _ := measure(no.Moves)
			if cases == nil || yesLength+noLength < shortest {
				cases, shortest = []Case{yes, no}, yesLength+noLength
			}
		case yesOK:
			yesLearnt = finished
		case noOK:
			noLearnt = finished
		}
		if yesLearnt*noLearnt > most {
			mostInformative, most = c, yesLearnt*noLearnt
		}
	}
	if cases == nil && nest && most > 0 {
		for _, c := range [...]Claim{mostInformative, mostInformative.Opposite()} {
			followed, _, ok := r.follow(k, c, goal, true)
			if !ok {
				return Move{}, false
			}
			if followed.claimUnused && len(followed.Moves) == 1 {
				// The case never used its supposition, so its own split will do.
				return followed.Moves[0], true
			}
			cases = append(cases, followed)
		}
	}
	return Move{Rule: Splitting, Clash: goal.empty(), Before: k, Gives: goal, Cases: cases}, cases != nil
}

// openClaims returns the open claims that bear on the testimonies in use.
func (r *prover) openClaims(k Knowledge) []Claim {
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
