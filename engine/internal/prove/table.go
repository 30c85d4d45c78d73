package prove

import (
	"context"
	"math/bits"
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// set16 is a set of up to MaxExact villagers.
type set16 = uint16

// table finds every cheapest step at once, by looking at every world.
type table struct {
	solution logic.Solution
	inquest  bool
	allowed  truth.Mask // the sets of werewolves that fit the facts
	// broken gives, by set of werewolves, the testimonies that do not fit it
	// when nobody is the shill.
	broken []set16
	// undecided gives, by set of testimonies left unread, the villagers whose
	// roles the others do not decide. It is filled again for each step.
	undecided []set16
}

func newTable(ctx context.Context, p logic.Puzzle, s logic.Solution) (*table, error) {
	n, variant := p.Villagers(), p.Variant
	if variant == logic.Shill {
		variant = logic.Classic // markWrongWorlds adds the shill, for a table n times smaller
	}
	space, err := truth.NewSpace(n, variant)
	if err != nil {
		return nil, err
	}
	t := &table{solution: s, inquest: p.Inquest, allowed: space.Worlds(), broken: make([]set16, 1<<n), undecided: make([]set16, 1<<n)}
	for _, fact := range p.Facts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		space.KeepFact(t.allowed, fact)
	}
	fits := make(truth.Mask, len(t.allowed))
	for speaker, testimony := range p.Statements {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		copy(fits, t.allowed)
		space.KeepTestimony(fits, speaker, testimony)
		for i, word := range fits {
			for rest := t.allowed[i] &^ word; rest != 0; rest &= rest - 1 {
				t.broken[64*i+bits.TrailingZeros64(rest)] |= 1 << speaker
			}
		}
	}
	return t, nil
}

// cheapest appends every way to settle one more villager with the fewest
// testimonies.
func (t *table) cheapest(settled logic.Set, found []candidate) []candidate {
	everyone, unsettled := t.fillUndecided(settled)
	fewest := MaxExact
	for unread := len(t.undecided) - 1; unread >= 0; unread-- {
		sure, uses := logic.Set(unsettled&^t.undecided[unread]), logic.Set(everyone&^set16(unread))
		if sure == 0 || uses.Len() > fewest || t.inquest && uses&^settled != 0 {
			continue
		}
		if uses.Len() < fewest {
			fewest, found = uses.Len(), found[:0]
		}
		for ; sure != 0; sure &= sure - 1 {
			found = append(found, candidate{first(sure), uses})
		}
	}
	return found
}

// minimal appends every way to settle one more villager with at most width
// testimonies, all of them needed. The narrowest come first.
func (t *table) minimal(settled logic.Set, width int, found []candidate) []candidate {
	everyone, unsettled := t.fillUndecided(settled)
	for unread := len(t.undecided) - 1; unread >= 0; unread-- {
		sure, uses := logic.Set(unsettled&^t.undecided[unread]), logic.Set(everyone&^set16(unread))
		if sure == 0 || uses.Len() > width || t.inquest && uses&^settled != 0 {
			continue
		}
		for speaker := range uses.All() {
			sure &= logic.Set(t.undecided[unread|1<<speaker])
		}
		for v := range sure.All() {
			found = append(found, candidate{v, uses})
		}
	}
	slices.SortStableFunc(found, func(a, b candidate) int { return a.uses.Len() - b.uses.Len() })
	return found
}

func (t *table) fillUndecided(settled logic.Set) (everyone, unsettled set16) {
	everyone = set16(len(t.undecided) - 1)
	unsettled = everyone &^ set16(settled)
	t.markWrongWorlds(unsettled)
	// A world that fits some testimonies fits any fewer of them, so each entry
	// takes in those of its subsets. The inner loop visits the sets that have bit.
	for bit := 1; bit < len(t.undecided); bit *= 2 {
		for i := bit; i < len(t.undecided); i = (i + 1) | bit {
			t.undecided[i] |= t.undecided[i^bit]
		}
	}
	return everyone, unsettled
}

// markWrongWorlds visits each world that agrees on the settled villagers, and
// adds those whom it gets wrong to the entry for the testimonies that it breaks.
func (t *table) markWrongWorlds(unsettled set16) {
	clear(t.undecided)
	trueWolves := set16(t.solution.Wolves)
	var trueShill, shills set16
	if t.solution.Shill != logic.NoShill {
		trueShill = 1 << t.solution.Shill
		shills = trueShill
		if unsettled&trueShill != 0 {
			shills = unsettled
		}
	}
	for wrong := unsettled; ; wrong = (wrong - 1) & unsettled { // every subset
		wolves := trueWolves ^ wrong
		if t.allowed.Has(int(wolves)) {
			broken := t.broken[wolves]
			if trueShill == 0 {
				t.undecided[broken] |= wrong
			}
			for rest := shills &^ wolves; rest != 0; rest &= rest - 1 {
				// A testimony fits the shill just when it does not fit an honest human.
				shill := rest & -rest
				t.undecided[broken^shill] |= wrong | (shill ^ trueShill)
			}
		}
		if wrong == 0 {
			return
		}
	}
}
