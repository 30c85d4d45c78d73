package prove

import (
	"cmp"
	"math"
	"slices"

	"werewolf/engine/internal/logic"
)

// Limits on the work of the search for the very cheapest step. One step may use
// exactStepWork until the proof has used exactAllowance, and then exactLeastWork.
const (
	exactStepWork  = 1_500_000
	exactAllowance = 4_000_000
	exactLeastWork = 60_000
)

// nextInLargeVillage tries ever larger sets of testimonies within the limits,
// and then falls back on a set from which none can be dropped.
func (r *prover) nextInLargeVillage(k Knowledge, settled logic.Set) (step Step, least int, err error) {
	const enoughCandidates = 8
	limit := r.work + max(exactLeastWork, min(exactStepWork, exactAllowance-r.work))
	for ; least <= r.everyone.Len(); least++ {
		var found []candidate
		for v := range (r.provable &^ settled).All() {
			if uses, ok := r.settleWithin(k, v, 0, 0, least, limit); ok {
				found = append(found, candidate{v, uses})
				if len(found) == enoughCandidates {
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
	found, err := r.minimalCandidates(k, settled)
	if err != nil {
		return Step{}, 0, err
	}
	step, err = r.best(k, found)
	return step, least, err
}

// settleWithin adds up to spare testimonies to uses so as to settle v. It
// finds a world that still has v wrong, and tries adding each testimony that
// the world breaks, since one of them is needed.
func (r *prover) settleWithin(k Knowledge, v int, uses, tried logic.Set, spare, limit int) (logic.Set, bool) {
	if r.work > limit {
		return 0, false
	}
	world, found := r.findCounterexample(k, v, uses, limit)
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

// minimalCandidates finds enough testimonies to settle each of a few villagers,
// drops every testimony that is not needed, and returns the smallest sets. It
// prefers the villagers about whom a wrong supposition teaches the most.
func (r *prover) minimalCandidates(k Knowledge, settled logic.Set) ([]candidate, error) {
	const kept = 6
	var found []candidate
	var learnt [logic.MaxVillagers]int
	for v := range (r.provable &^ settled).All() {
		r.uses, r.trail = r.everyone, r.trail[:0]
		c, gain, ok := r.follow(k, r.truthAbout(v).Opposite(), Knowledge{}, false)
		learnt[v] = gain
		if ok {
			found = append(found, candidate{v, speakersRead(c.Moves)})
		}
	}
	if len(found) == 0 {
		most, open := r.everyone.Len(), (r.provable &^ settled).Slice()
		slices.SortStableFunc(open, func(a, b int) int { return cmp.Compare(learnt[b], learnt[a]) })
		for _, v := range open[:min(len(open), 2*kept)] {
			if uses, ok := r.addUntilSettled(k, v, most); ok {
				found = append(found, candidate{v, uses})
				most = min(most, uses.Len()*3/2)
			}
		}
	}
	bySize := func(a, b candidate) int { return cmp.Compare(a.uses.Len(), b.uses.Len()) }
	slices.SortStableFunc(found, bySize)
	found = found[:min(len(found), kept)]
	for i := range found {
		c := &found[i]
		for speaker := range c.uses.All() {
			if _, needed := r.findCounterexample(k, c.villager, c.uses.Without(speaker), math.MaxInt); !needed {
				c.uses = c.uses.Without(speaker)
			}
		}
	}
	if len(found) == 0 {
		return nil, cmp.Or(r.err, errNotUnique)
	}
	slices.SortStableFunc(found, bySize)
	fewest := found[0]
	return slices.DeleteFunc(found, func(c candidate) bool { return bySize(c, fewest) > 0 }), r.err
}

// addUntilSettled adds testimonies until they settle v, or are too many. Each rules out
// a world that is left, and brings in as few new villagers as it can.
func (r *prover) addUntilSettled(k Knowledge, v, most int) (uses logic.Set, ok bool) {
	named := (k.Wolves() | k.NotWolf).With(v)
	for uses.Len() <= most {
		world, exists := r.findCounterexample(k, v, uses, math.MaxInt)
		if !exists {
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

// findCounterexample looks for a world that fits uses and has v wrong. Finding
// none proves nothing once the work is past the limit or r.err is set.
func (r *prover) findCounterexample(k Knowledge, v int, uses logic.Set, limit int) (logic.Solution, bool) {
	r.uses = uses
	return r.satisfy(k.with(r.truthAbout(v).Opposite().ruledOut()), r.everyone, limit)
}

// satisfy is a backtracking search that stays near the solution, so that the
// world it finds breaks few other testimonies.
func (r *prover) satisfy(k Knowledge, changed logic.Set, limit int) (logic.Solution, bool) {
	const overhead = 4
	r.work += overhead
	r.trail = r.trail[:0]
	k, clash := r.propagate(k, Knowledge{}, changed)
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
	branch, broken := r.chooseBranch(k, world)
	if !broken {
		return world, true
	}
	changed = logic.SetOf(branch.Villager)
	if world, ok := r.satisfy(k.with(branch.ruledOut()), changed, limit); ok {
		return world, true
	}
	return r.satisfy(k.with(branch.Opposite().ruledOut()), changed, limit)
}

// chooseBranch returns an open claim that bears on a fact or testimony that the
// world breaks. It reports false if the world breaks none.
func (r *prover) chooseBranch(k Knowledge, world logic.Solution) (Claim, bool) {
	undecided := r.everyone &^ k.Wolves() &^ k.NotWolf
	// asIs claims the role that a villager has in the world.
	asIs := func(v int) (Claim, bool) { return Claim{v, knownRoles(world.Wolves, ^world.Wolves).Roles(v)}, true }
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
			if c := &r.testimonies[speaker][i]; c.eval(k.Wolves(), k.NotWolf) == isOpen {
				return asIs(first(c.about & undecided))
			}
		}
	}
	if r.puzzle.Variant == logic.Shill && world.Shill == logic.NoShill {
		return Claim{first(r.everyone &^ k.NotShill), Shill}, true
	}
	return Claim{}, false
}
