package deduce

import (
	"cmp"
	"slices"

	"werewolf/engine/internal/logic"
)

// The search for the very cheapest step may do this much work in one step
// until the proof has used its allowance, and a little in each step after that.
const (
	exactStepWork  = 1_500_000
	exactAllowance = 4_000_000
	exactLeastWork = 60_000
)

// nextInLargeVillage tries ever larger sets of testimonies while that is cheap,
// and then makes do with a set from which none can be dropped.
func (r *reasoner) nextInLargeVillage(k Knowledge, settled logic.Set) (step Step, least int, err error) {
	const enoughCandidates = 8
	limit := r.work + max(exactLeastWork, min(exactStepWork, exactAllowance-r.work))
	for ; least <= r.everyone.Len(); least++ {
		var found []candidate
		for v := range (r.everyone &^ settled).All() {
			if uses, ok := r.settleWithin(k, v, 0, 0, least, limit); ok {
				if found = append(found, candidate{v, uses}); len(found) == enoughCandidates {
					break
				}
			}
		}
		if len(found) > 0 {
			step, err = r.best(k, found)
			return step, least, err
		}
		if r.work > limit || r.stopped() {
			break
		}
	}
	found, err := r.shortlist(k, settled)
	if err != nil {
		return Step{}, 0, err
	}
	step, err = r.best(k, found)
	return step, least, err
}

// settleWithin adds up to spare testimonies to uses so as to settle v. Any world
// that still has v wrong must break one of those that are added.
func (r *reasoner) settleWithin(k Knowledge, v int, uses, tried logic.Set, spare, limit int) (logic.Set, bool) {
	if r.work > limit {
		return 0, false
	}
	world, found := r.doubt(k, v, uses, limit)
	if !found {
		return uses, r.work <= limit && r.err == nil
	}
	if spare == 0 {
		return 0, false
	}
	r.work += r.everyone.Len()
	for speaker := range (r.puzzle.BrokenTestimonies(world) &^ tried).All() {
		if enough, ok := r.settleWithin(k, v, uses.With(speaker), tried, spare-1, limit); ok {
			return enough, true
		}
		tried = tried.With(speaker)
	}
	return 0, false
}

// shortlist takes the villagers whose wrong role leads furthest, and drops from
// their arguments every testimony that can go.
func (r *reasoner) shortlist(k Knowledge, settled logic.Set) ([]candidate, error) {
	const kept, noLimit = 4, 1 << 30
	type lead struct {
		candidate
		rank int
	}
	var leads []lead
	for v := range (r.everyone &^ settled).All() {
		r.uses, r.trail = r.everyone, r.trail[:0]
		if c, learnt, ok := r.follow(k, r.truthAbout(v).Opposite(), Knowledge{}, false); ok {
			leads = append(leads, lead{candidate{v, heard(c.Moves)}, heard(c.Moves).Len()})
		} else {
			leads = append(leads, lead{candidate{v, r.everyone}, noLimit - learnt})
		}
	}
	slices.SortStableFunc(leads, func(a, b lead) int { return cmp.Compare(a.rank, b.rank) })
	var found []candidate
	for _, l := range leads[:min(len(leads), kept)] {
		c := l.candidate
		if c.uses == r.everyone {
			if len(found) > 0 {
				break
			}
			if step, ok := r.argue(k, c, true); ok {
				c.uses = heard(step.Moves)
			} else if _, doubtful := r.doubt(k, c.villager, c.uses, noLimit); doubtful {
				return nil, errNotUnique
			} else {
				continue
			}
		}
		for speaker := range c.uses.All() {
			if _, doubtful := r.doubt(k, c.villager, c.uses.Without(speaker), noLimit); !doubtful {
				c.uses = c.uses.Without(speaker)
			}
		}
		if len(found) == 0 || c.uses.Len() < found[0].uses.Len() {
			found = []candidate{c}
		} else if c.uses.Len() == found[0].uses.Len() {
			found = append(found, c)
		}
	}
	return found, r.err
}

// doubt looks for a world that fits uses and has v wrong. Finding none means
// nothing once the work is past the limit or r.err is set.
func (r *reasoner) doubt(k Knowledge, v int, uses logic.Set, limit int) (logic.Solution, bool) {
	r.uses = uses
	return r.satisfy(k.with(r.truthAbout(v).Opposite().ruledOut()), limit)
}

// satisfy is a backtracking search that stays near the solution, so that the
// world it finds breaks few other testimonies.
func (r *reasoner) satisfy(k Knowledge, limit int) (logic.Solution, bool) {
	const overhead = 4
	r.work += overhead
	r.trail = r.trail[:0]
	k, clash := r.propagate(k, Knowledge{})
	if clash || r.work > limit || r.stopped() {
		return logic.Solution{}, false
	}
	world := logic.Solution{Shill: r.solution.Shill}
	if sure := k.NotHonest & k.NotWolf; sure != 0 {
		world.Shill = first(sure)
	} else if k.NotShill.Has(world.Shill) {
		world.Shill = logic.NoShill
	}
	world.Wolves = (r.solution.Wolves | k.NotHonest) &^ k.NotWolf
	if world.Shill != logic.NoShill {
		world.Wolves = world.Wolves.Without(world.Shill)
	}
	question, faulty := r.fault(k, world)
	if !faulty {
		return world, true
	}
	if world, ok := r.satisfy(k.with(question.ruledOut()), limit); ok {
		return world, true
	}
	return r.satisfy(k.with(question.Opposite().ruledOut()), limit)
}

// fault returns an open claim that bears on something that the world breaks.
func (r *reasoner) fault(k Knowledge, world logic.Solution) (Claim, bool) {
	undecided := r.everyone &^ k.Wolves() &^ k.NotWolf
	asIs := func(v int) (Claim, bool) {
		if world.Wolves.Has(v) {
			return Claim{v, Wolf}, true
		}
		return Claim{v, Human}, true
	}
	if i := r.puzzle.BrokenFact(world); i >= 0 {
		return asIs(first(r.facts[i].about & undecided))
	}
	for speaker := range r.uses.All() {
		if r.puzzle.TestimonyFits(speaker, world) {
			continue
		}
		if c := (Claim{speaker, Honest}); k.open(c) {
			return c, true
		}
		for i := range r.testimonies[speaker] {
			if c := &r.testimonies[speaker][i]; c.read(k.Wolves(), k.NotWolf) == isOpen {
				return asIs(first(c.about & undecided))
			}
		}
	}
	if r.puzzle.Variant == logic.Shill && world.Shill == logic.NoShill {
		return Claim{first(r.everyone &^ k.NotShill), Shill}, true
	}
	return Claim{}, false
}
