package draft

import (
	"slices"

	"werewolf/engine/internal/logic"
)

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
