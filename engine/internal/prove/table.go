package prove

import (
	"context"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/truth"
)

// small is a set of up to MaxExact villagers.
type small = uint16

// table finds every cheapest step at once, by looking at every world.
type table struct {
	puzzle   logic.Puzzle
	solution logic.Solution
	speaking small
	worlds   []world // by set of werewolves
	doubt    []small // by set of testimonies left unread: who is then in doubt
}

type world struct {
	lying      small // speakers with a false statement
	truthless  small // half-truth speakers with no true one
	breaksFact bool
}

func newTable(ctx context.Context, p logic.Puzzle, s logic.Solution) (*table, error) {
	n := p.Villagers()
	space, err := truth.NewSpace(n, logic.Classic)
	if err != nil {
		return nil, err
	}
	t := &table{puzzle: p, solution: s, worlds: make([]world, 1<<n), doubt: make([]small, 1<<n)}
	allowed := space.Worlds()
	for _, fact := range p.Facts {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		space.KeepFact(allowed, fact)
	}
	for i := range t.worlds {
		t.worlds[i].breaksFact = !allowed.Has(i)
	}
	for speaker, testimony := range p.Statements {
		if len(testimony) == 0 {
			continue
		}
		t.speaking |= 1 << speaker
		all := space.Table(testimony[0])
		some := append(truth.Mask(nil), all...)
		for _, statement := range testimony[1:] {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			for i, word := range space.Table(statement) {
				all[i] &= word
				some[i] |= word
			}
		}
		for i := range t.worlds {
			t.worlds[i].lying |= small(^all[i>>6]>>(i&63)&1) << speaker
			if p.Variant == logic.HalfTruth {
				t.worlds[i].truthless |= small(^some[i>>6]>>(i&63)&1) << speaker
			}
		}
	}
	return t, nil
}

// cheapest appends every way to settle one more villager with the fewest
// testimonies.
func (t *table) cheapest(settled logic.Set, found []candidate) []candidate {
	everyone := small(len(t.doubt) - 1)
	unsettled := everyone &^ small(settled)
	t.markDoubts(unsettled)
	// A world that survives some testimonies survives any fewer of them.
	for bit := 1; bit < len(t.doubt); bit *= 2 {
		for i := bit; i < len(t.doubt); i = (i + 1) | bit {
			t.doubt[i] |= t.doubt[i^bit]
		}
	}
	fewest := MaxExact
	for unread := len(t.doubt) - 1; unread >= 0; unread-- {
		sure, uses := logic.Set(unsettled&^t.doubt[unread]), logic.Set(everyone&^small(unread))
		if sure == 0 || uses.Len() > fewest {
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

// markDoubts files whom each world gets wrong under the testimonies it breaks.
func (t *table) markDoubts(unsettled small) {
	clear(t.doubt)
	trueWolves := small(t.solution.Wolves)
	var trueShill, shills small
	if t.solution.Shill != logic.NoShill {
		trueShill = 1 << t.solution.Shill
		if shills = trueShill; unsettled&trueShill != 0 {
			shills = unsettled
		}
	}
	for wrong := unsettled; ; wrong = (wrong - 1) & unsettled {
		wolves := trueWolves ^ wrong
		if w := t.worlds[wolves]; !w.breaksFact {
			broken := (w.lying^wolves)&t.speaking | w.truthless
			if trueShill == 0 {
				t.doubt[broken] |= wrong
			}
			for rest := shills &^ wolves; rest != 0; rest &= rest - 1 {
				shill := rest & -rest
				t.doubt[broken^shill] |= wrong | (shill ^ trueShill)
			}
		}
		if wrong == 0 {
			return
		}
	}
}
