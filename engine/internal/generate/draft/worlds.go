package draft

import (
	"slices"

	"werewolf/engine/internal/generate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// worlds is the ways to hand out the roles that agree with what is known of the
// bystanders. Its masks leave out the words in which there is none.
type worlds struct {
	all       truth.Mask
	word      []int        // the word of a truth table that each word stands for
	shill     []int        // and the shill that it supposes
	wolf      []truth.Mask // by speaker: where they are a werewolf
	wrongRole []truth.Mask // by speaker: where their role is not that of the target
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
		wolf, wrongRole := ws.mask(), ws.mask()
		for i, w := range ws.word {
			wolf[i], wrongRole[i] = table[w], generate.WrongRoleWorlds(t.Target, v, ws.shill[i], table[w])
		}
		ws.wolf, ws.wrongRole = append(ws.wolf, wolf), append(ws.wrongRole, wrongRole)
	}
	return ws
}

func (ws *worlds) mask() truth.Mask { return slices.Clone(ws.all) }

// computeAllows brings up to date the worlds that a testimony, or the facts, allow.
func (d *Draft) computeAllows(speaker int) {
	ws, allows := d.worlds, d.allows[speaker]
	d.budget.Charge(6 * len(allows))
	for i, w := range ws.word {
		allTrue, anyTrue := ^uint64(0), uint64(0)
		for _, slot := range d.said[speaker] {
			allTrue &= slot.Entry.Table[w]
			anyTrue |= slot.Entry.Table[w]
		}
		allows[i] = allTrue // as facts must be
		if speaker < d.Config.Villagers {
			allows[i] = generate.AllowedWorlds(d.Config.Variant, speaker == ws.shill[i], ws.wolf[speaker][i], allTrue, anyTrue)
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
