package prove

import (
	"cmp"
	"math"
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

// shortlist gathers enough testimonies for the most promising villagers, drops
// every one that can go, and returns the smallest sets.
func (r *reasoner) shortlist(k Knowledge, settled logic.Set) ([]candidate, error) {
	const kept = 6
	var leads []candidate
	var learnt [logic.MaxVillagers]int
	for v := range (r.everyone &^ settled).All() {
		r.uses, r.trail = r.everyone, r.trail[:0]
		c, gain, ok := r.follow(k, r.truthAbout(v).Opposite(), Knowledge{}, false)
		if learnt[v] = gain; ok {
			leads = append(leads, candidate{v, heard(c.Moves)})
		}
	}
	if len(leads) == 0 {
		most, open := r.everyone.Len(), (r.everyone &^ settled).Slice()
		slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(learnt[b], learnt[a]) })
		for _, v := range open[:min(len(open), 2*kept)] {
			if uses, ok := r.gather(k, v, most); ok {
				leads = append(leads, candidate{v, uses})
				most = min(most, uses.Len()*3/2)
			}
		}
	}
	bySize := func(a, b candidate) int { return cmp.Compare(a.uses.Len(), b.uses.Len()) }
	slices.SortStableFunc(leads, bySize)
	leads = leads[:min(len(leads), kept)]
	for i := range leads {
		c := &leads[i]
		for speaker := range c.uses.All() {
			if _, doubtful := r.doubt(k, c.villager, c.uses.Without(speaker), math.MaxInt); !doubtful {
				c.uses = c.uses.Without(speaker)
			}
		}
	}
	if len(leads) == 0 {
		return nil, cmp.Or(r.err, errNotUnique)
	}
	slices.SortStableFunc(leads, bySize)
	fewest := leads[0]
	return slices.DeleteFunc(leads, func(c candidate) bool { return bySize(c, fewest) > 0 }), r.err
}

// gather adds testimonies until they settle v, or are too many. Each rules out
// a world that is left, and brings in as few new villagers as it can.
func (r *reasoner) gather(k Knowledge, v, most int) (uses logic.Set, ok bool) {
	named := (k.Wolves() | k.NotWolf).With(v)
	for uses.Len() <= most {
		world, doubtful := r.doubt(k, v, uses, math.MaxInt)
		if !doubtful {
			return uses, r.err == nil
		}
		r.work += r.everyone.Len()
		broken := r.puzzle.BrokenTestimonies(world).Slice()
		if len(broken) == 0 {
			break
		}
		nearest := slices.MinFunc(broken, func(a, b int) int {
			return cmp.Compare((r.concerns[a] &^ named).Len(), (r.concerns[b] &^ named).Len())
		})
		uses, named = uses.With(nearest), named|r.concerns[nearest]
	}
	return 0, false
}

// doubt looks for a world that fits uses and has v wrong. Finding none means
// nothing once the work is past the limit or r.err is set.
func (r *reasoner) doubt(k Knowledge, v int, uses logic.Set, limit int) (logic.Solution, bool) {
	r.uses = uses
	return r.satisfy(k.with(r.truthAbout(v).Opposite().ruledOut()), r.everyone, limit)
}

// satisfy is a backtracking search that stays near the solution, so that the
// world it finds breaks few other testimonies.
func (r *reasoner) satisfy(k Knowledge, news logic.Set, limit int) (logic.Solution, bool) {
	const overhead = 4
	r.work += overhead
	r.trail = r.trail[:0]
	k, clash := r.propagate(k, Knowledge{}, news)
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
	news = logic.SetOf(question.Villager)
	if world, ok := r.satisfy(k.with(question.ruledOut()), news, limit); ok {
		return world, true
	}
	return r.satisfy(k.with(question.Opposite().ruledOut()), news, limit)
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
