package cover

import (
	"math/bits"
	"math/rand/v2"

	"werewolf/engine/internal/generate/draft"
	"werewolf/engine/internal/generate/tablecache"
	"werewolf/engine/internal/truth"
)

// pinCover pins a minimal cover in an empty draft, and reports whether the
// forms and the room for true statements allowed one.
func pinCover(d *draft.Draft, rng *rand.Rand, budget *draft.Budget) bool {
	const patience = 3 // pools in a row that may rule out nothing
	left := survivors(d, budget)
	for stalls := 0; left.Len() > 1; {
		slot, entry := strongest(d, left, rng, budget)
		if slot == nil {
			stalls++
			if stalls == patience {
				return false
			}
			continue
		}
		slot.Entry, slot.Pinned, stalls = entry, true, 0
		left = survivors(d, budget)
	}
	// Later members may have done all the work of an earlier one.
	for i := range d.Slots {
		if slot := &d.Slots[i]; slot.Pinned {
			slot.Pinned = false
			slot.Pinned = survivors(d, budget).Len() > 1
			if !slot.Pinned && !slot.Fixed {
				slot.Entry = nil
			}
		}
	}
	return true
}

// survivors returns the sets of werewolves that no pinned statement rules out.
func survivors(d *draft.Draft, budget *draft.Budget) truth.Mask {
	sets := 1 << d.Config.Villagers
	left := make(truth.Mask, max(1, sets/64))
	budget.Charge(50 + len(left)*len(d.Slots))
	for w := range left {
		left[w] = ^uint64(0) >> max(0, 64-sets)
	}
	for _, slot := range d.Slots {
		if slot.Pinned {
			for w, word := range slot.Entry.Table {
				left[w] &= word
			}
		}
	}
	return left
}

// strongest draws a pool for every open slot, and returns the true statement
// that rules out the most of what is left, or nil if none rules out anything.
func strongest(d *draft.Draft, left truth.Mask, rng *rand.Rand, budget *draft.Budget) (*draft.Slot, *tablecache.Entry) {
	const drawsPerPlace = 2
	var bestSlot *draft.Slot
	var best *tablecache.Entry
	most := 0
	consider := func(slot *draft.Slot) {
		if slot.Entry == nil || !d.Holds(slot.Entry) {
			return
		}
		budget.Charge(2 * len(left))
		ruledOut := 0
		for w, word := range slot.Entry.Table {
			ruledOut += bits.OnesCount64(left[w] &^ word)
		}
		if ruledOut > most && d.WorthSaying(slot.Speaker) {
			bestSlot, best, most = slot, slot.Entry, ruledOut
		}
	}
	for _, i := range rng.Perm(len(d.Slots)) {
		if slot := &d.Slots[i]; slot.Fixed {
			consider(slot)
		} else if open(d, slot) {
			for range drawsPerPlace * d.Config.PoolSize {
				slot.Entry = d.Draw(slot)
				consider(slot)
			}
			slot.Entry = nil
		}
	}
	return bestSlot, best
}

// open reports whether a true statement in the slot leaves room for a lie.
func open(d *draft.Draft, slot *draft.Slot) bool {
	free := 0
	for _, other := range d.Testimony(slot.Speaker) {
		if !other.Pinned {
			free++
		}
	}
	return !slot.Pinned && (free > 1 || !d.Lies(slot.Speaker))
}
