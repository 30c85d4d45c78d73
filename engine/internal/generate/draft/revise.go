package draft

import (
	"math/bits"
	"slices"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// The penalties rank what can be wrong, so that the worst is mended first.
const (
	rivalPenalty = 100     // a second solution
	stepPenalty  = 1 << 16 // a villager whom no narrow step settles
)

func (d *Draft) seeksNarrowShill() bool {
	const narrow = 4
	return d.Config.Variant == logic.Shill && d.MostWidth <= narrow
}

// Revise changes a filled draft, one statement or one swap at a time, until it
// meets its task. It reports whether it got there within so many moves.
func (d *Draft) Revise(moves int) bool {
	d.worlds = newWorlds(d.Task)
	d.allows = make([]truth.Mask, len(d.said))
	for speaker := range d.allows {
		d.allows[speaker] = d.worlds.mask()
		d.computeAllows(speaker)
	}
	d.budget.Charge(2000 + 200*len(d.worlds.all))
	scratch := d.worlds.mask()
	penalty := d.penalty(scratch)
	for ; penalty > 0 && moves > 0 && !d.budget.Spent(); moves-- {
		a, b := d.anySlot(), d.anySlot()
		oldA, oldB := *a, *b
		var changed bool
		if a.Pinned {
			changed = d.swap(a, b)
		} else {
			changed = d.replace(a, scratch)
		}
		if changed {
			// Accepting a tie lets the search cross a plateau.
			if now := d.penalty(scratch); now <= penalty {
				penalty = now
				continue
			}
		}
		*a, *b = oldA, oldB
		d.computeAllows(a.Speaker)
		d.computeAllows(b.Speaker)
	}
	return penalty == 0
}

func (d *Draft) anySlot() *Slot {
	for {
		if slot := &d.Slots[d.rng.IntN(len(d.Slots))]; !slot.Fixed {
			return slot
		}
	}
}

// swap gives two statements to each other's speakers, as long as that changes
// nothing about which forms each role uses.
func (d *Draft) swap(a, b *Slot) bool {
	facts := d.Config.Villagers
	sameRole := a.Speaker != facts && b.Speaker != facts && d.Lies(a.Speaker) == d.Lies(b.Speaker)
	if a.Speaker == b.Speaker || a.Form != b.Form && !sameRole {
		return false
	}
	*a, *b = *b, *a
	a.Speaker, b.Speaker = b.Speaker, a.Speaker
	if !d.acceptable(a.Speaker) || !d.acceptable(b.Speaker) {
		return false
	}
	d.computeAllows(a.Speaker)
	d.computeAllows(b.Speaker)
	return true
}

// replace puts in the slot whichever of a pool leaves the fewest worlds.
func (d *Draft) replace(slot *Slot, others truth.Mask) bool {
	const drawsPerPlace = 6
	d.without(slot.Speaker, others)
	old := slot.Entry
	best, fewest, pooled, pool := old, 0, 0, d.Config.PoolSize
	if d.seeksNarrowShill() {
		pool = 1 + d.rng.IntN(pool) // the fewest worlds are a poor guide to a narrow step
	}
	for draw := 0; draw < drawsPerPlace*pool && pooled < pool && fewest != 1; draw++ {
		slot.Entry = d.Draw(slot)
		if slot.Entry == old || !d.mayName(slot) || !d.acceptable(slot.Speaker) {
			continue
		}
		pooled++
		d.computeAllows(slot.Speaker)
		left := 0
		for i, word := range d.allows[slot.Speaker] {
			left += bits.OnesCount64(word & others[i])
		}
		if best == old || left < fewest {
			best, fewest = slot.Entry, left
		}
	}
	slot.Entry = best
	d.computeAllows(slot.Speaker)
	return best != old
}

// penalty measures how far the draft is from its task.
func (d *Draft) penalty(scratch truth.Mask) int {
	const nobody = -1
	d.without(nobody, scratch)
	rivals := scratch.Len() - 1
	if d.seeksNarrowShill() {
		// Narrow steps are too rare here to be left until the solution is unique.
		if left, miss := d.unsettled(d.MostWidth); left > 0 {
			return left*stepPenalty + miss
		}
	}
	if rivals > 0 {
		return rivalPenalty + rivals
	}
	penalty, _ := d.unsettled(d.MostWidth)
	if penalty == 0 {
		// One for each width that is too easy and still settles everyone.
		for width := d.LeastWidth - 1; width > 0; width-- {
			if left, _ := d.unsettled(width); left > 0 {
				break
			}
			penalty++
		}
	}
	for speaker := 0; d.AllNeeded && speaker < d.Config.Villagers; speaker++ {
		if !d.needed(speaker, scratch) {
			penalty++
		}
	}
	return penalty
}

// needed reports whether there would be a second solution if the speaker were
// silent, and so not the shill.
func (d *Draft) needed(speaker int, scratch truth.Mask) bool {
	d.without(speaker, scratch)
	left := 0
	for i, word := range scratch {
		if d.worlds.shill[i] != speaker {
			left += bits.OnesCount64(word)
		}
	}
	return left > 1 || speaker == d.Target.Shill
}

// CoreSize is how many villagers it takes to expose a shill among them in narrow
// steps. A search of a whole village hardly ever comes across such a group.
const CoreSize = 4

// FixCore gives the first CoreSize speakers of an empty draft, who include the
// shill, testimonies from the stock that settle them all whatever the others
// say. It reports whether it found any within so many moves.
func (d *Draft) FixCore(stock *Stock, moves int) bool {
	end := slices.IndexFunc(d.Slots, func(s Slot) bool { return s.Speaker == CoreSize })
	core := &Draft{Task: d.Task, Slots: d.Slots[:end], rng: d.rng, budget: d.budget}
	core.Config.Villagers, core.Bystanders = CoreSize, d.seats()-CoreSize
	core.Stock, core.LeastWidth = stock, 0
	core.said = append(slices.Clone(d.said[:CoreSize]), nil)
	if !core.Fill() || !core.Revise(moves) {
		return false
	}
	for i := range core.Slots {
		core.Slots[i].Fixed = true
	}
	return true
}

// Clear empties every slot outside the core.
func (d *Draft) Clear() {
	for i := range d.Slots {
		slot := &d.Slots[i]
		slot.Pinned = false
		if !slot.Fixed {
			slot.Entry = nil
		}
	}
}

// RedrawRolesAroundCore draws the roles outside the core afresh, as far as the range
// of werewolves allows.
func (d *Draft) RedrawRolesAroundCore() {
	core := logic.Everyone(CoreSize)
	wolves := d.Target.Wolves&core | logic.Set(d.rng.Uint64())&logic.Everyone(d.Config.Villagers)&^core
	if d.Config.MinWolves <= wolves.Len() && wolves.Len() <= d.Config.MaxWolves {
		d.Target.Wolves = wolves
	}
}
