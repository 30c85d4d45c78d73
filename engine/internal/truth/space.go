// Package truth solves village puzzles with truth tables held as bit masks,
// 64 worlds to a machine word.
package truth

import (
	"fmt"
	"math/bits"
	"slices"

	"werewolf/engine/internal/logic"
)

// MaxVillagers is the largest village that tables cover. Each villager doubles
// their size, which is 128 KiB at this limit.
const MaxVillagers = 20

// Mask is a set of worlds, or a truth table: one bit for each.
type Mask []uint64

// Len returns the number of bits that are set.
func (m Mask) Len() int {
	n := 0
	for _, word := range m {
		n += bits.OnesCount64(word)
	}
	return n
}

// Has reports whether bit i is set.
func (m Mask) Has(i int) bool { return m[i/wordBits]>>(i%wordBits)&1 != 0 }

// Space is every world of a village: every way to hand out the roles of a
// variant. A mask of worlds is laid out as a truth table. In the shill variant
// it is one such table for each choice of shill, end to end.
//
// Its methods expect statements about its own villagers.
type Space struct {
	villagers int
	variant   logic.Variant
	wordsLog2 int    // a table has 1<<wordsLog2 words
	used      uint64 // the bits of a word that belong to the table
}

// NewSpace returns the worlds of a village of 1 to MaxVillagers.
func NewSpace(villagers int, variant logic.Variant) (Space, error) {
	if villagers < 1 || villagers > MaxVillagers {
		return Space{}, fmt.Errorf("truth tables cover 1 to %d villagers, not %d: use the SAT method",
			MaxVillagers, villagers)
	}
	return Space{
		villagers: villagers,
		variant:   variant,
		wordsLog2: max(0, villagers-wordVillagers),
		used:      ones >> (wordBits - 1<<min(villagers, wordVillagers)),
	}, nil
}

func (sp Space) tableWords() int { return 1 << sp.wordsLog2 }

// locate returns what word i of a mask of worlds stands for: a word of a
// table, under a choice of shill.
func (sp Space) locate(i int) (w, shill int) {
	if sp.variant != logic.Shill {
		return i, logic.NoShill
	}
	return i & (sp.tableWords() - 1), i >> sp.wordsLog2
}

// Table returns the truth table of s, in which bit i is set when s is true of
// the werewolves logic.Set(i).
func (sp Space) Table(s logic.Statement) Mask {
	table := make(Mask, sp.tableWords())
	sp.Fill(table, s)
	return table
}

// Worlds returns a new mask of every world. The Keep methods narrow such a
// mask in place, without allocating, and skip the words that are empty already.
func (sp Space) Worlds() Mask {
	size := sp.tableWords()
	if sp.variant == logic.Shill {
		size *= sp.villagers
	}
	worlds := make(Mask, size)
	for i := range worlds {
		worlds[i] = sp.used
		if w, shill := sp.locate(i); shill != logic.NoShill {
			worlds[i] &^= wolfWord(shill, w)
		}
	}
	return worlds
}

// KeepFact keeps the worlds in which s is true.
func (sp Space) KeepFact(worlds Mask, s logic.Statement) {
	s = s.Expand(sp.villagers)
	for i, word := range worlds {
		if word != 0 {
			w, _ := sp.locate(i)
			worlds[i] &= sp.word(s, w)
		}
	}
}

// KeepTestimony keeps the worlds in which the speaker could have said this.
func (sp Space) KeepTestimony(worlds Mask, speaker int, testimony []logic.Statement) {
	if slices.ContainsFunc(testimony, logic.Statement.OnStreet) {
		testimony = slices.Clone(testimony)
		for i, s := range testimony {
			testimony[i] = s.Expand(sp.villagers)
		}
	}
	for i, word := range worlds {
		if word == 0 {
			continue
		}
		w, shill := sp.locate(i)
		allTrue, anyTrue := ones, uint64(0)
		for _, s := range testimony {
			holds := sp.word(s, w)
			allTrue &= holds
			anyTrue |= holds
		}
		wolf := wolfWord(speaker, w)
		switch {
		case speaker == shill:
			worlds[i] &^= allTrue
		case len(testimony) == 0: // the silent may be humans or werewolves
		case sp.variant == logic.HalfTruth:
			worlds[i] &= (wolf ^ allTrue) & anyTrue
		default:
			worlds[i] &= wolf ^ allTrue
		}
	}
}

// Solutions returns the first limit worlds of a mask, in the order of
// logic.CompareSolutions.
func (sp Space) Solutions(worlds Mask, limit int) []logic.Solution {
	var solutions []logic.Solution
	stride := sp.tableWords()
	for w := range stride {
		var underAnyShill uint64
		for i := w; i < len(worlds); i += stride {
			underAnyShill |= worlds[i]
		}
		for rest := underAnyShill; rest != 0; rest &= rest - 1 {
			bit := bits.TrailingZeros64(rest)
			for i := w; i < len(worlds); i += stride {
				if len(solutions) >= limit {
					return solutions
				}
				if worlds[i]>>bit&1 != 0 {
					_, shill := sp.locate(i)
					solutions = append(solutions, logic.Solution{Wolves: logic.Set(w*wordBits + bit), Shill: shill})
				}
			}
		}
	}
	return solutions
}

// Solve returns the first limit solutions, in the order of
// logic.CompareSolutions. It refuses a village of more than MaxVillagers.
func Solve(p logic.Puzzle, limit int) ([]logic.Solution, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if limit < 1 {
		return nil, fmt.Errorf("the limit on solutions is %d: it must be at least 1", limit)
	}
	space, err := NewSpace(p.Villagers(), p.Variant)
	if err != nil {
		return nil, err
	}
	worlds := space.Worlds()
	for _, fact := range p.Facts {
		space.KeepFact(worlds, fact)
	}
	for speaker, testimony := range p.Statements {
		space.KeepTestimony(worlds, speaker, testimony)
	}
	return space.Solutions(worlds, limit), nil
}
