package generate

import (
	"math/bits"

	"werewolf/engine/internal/logic"
)

// setAside prepares faults for drafts of clue i, by finding the worlds that
// break none of the other clues, and those that break exactly one.
func (s *search) setAside(i int) {
	if len(s.worlds) == 1 {
		none, one := s.worlds[0], uint64(0)
		for k, c := range s.clues {
			fits := c.fits[0] | (nonzero(uint64(k^i)) - 1)
			none, one = none&fits, one&fits|none&^fits
		}
		s.breakNone[0], s.breakOne[0] = none, one
		s.work += len(s.clues)
		return
	}
	copy(s.breakNone, s.worlds)
	clear(s.breakOne)
	none, one := s.breakNone, s.breakOne[:len(s.breakNone)]
	for k := range s.clues {
		if k == i {
			continue
		}
		for w, fits := range s.clues[k].fits[:len(none)] {
			one[w] = one[w]&fits | none[w]&^fits
			none[w] &= fits
		}
	}
	s.work += len(s.clues) * len(none)
}

// faults rates how far the puzzle would be, with the draft as clue i, from
// having one solution and no clue to spare. Zero is there.
func (s *search) faults(draft *clue, i int) int {
	if s.wholeVillageAtOnce() {
		return s.shortcuts(draft, i)
	}
	if len(draft.fits) == 1 {
		return s.faultsInWord(draft.fits[0], i)
	}
	solutions, spare := 0, s.mustMatter
	shillWitnesses := 0
	for w, fits := range draft.fits {
		solutions += bits.OnesCount64(s.breakNone[w] & fits)
		// A clue is needed if some world breaks it alone.
		mine, others := s.breakNone[w]&^fits, s.breakOne[w]&fits
		if mine|others == 0 {
			continue
		}
		for rest := uint64(spare); rest != 0; rest &= rest - 1 {
			k := bits.TrailingZeros64(rest)
			witnesses := mine
			if k != i {
				witnesses = others &^ s.clues[k].fits[w]
			}
			if witnesses == 0 || k == s.shillOf(w) { // without a testimony, nobody is the shill
				continue
			}
			if k == s.target.Shill {
				// Silencing the shill loses the solution too, so it takes two others.
				if shillWitnesses += bits.OnesCount64(witnesses); shillWitnesses < 2 {
					continue
				}
			}
			spare = spare.Without(k)
		}
	}
	s.work += 3 * len(draft.fits)
	return solutions - 1 + spare.Len()
}

// faultsInWord is faults where the worlds fit in one word, which leaves out a shill.
func (s *search) faultsInWord(fits uint64, i int) int {
	none := s.breakNone[0]
	others := s.breakOne[0] & fits
	var needed uint64
	for k, c := range s.clues {
		needed |= nonzero(others&^c.fits[0]) << (k & 63)
	}
	needed = needed&^(1<<i) | nonzero(none&^fits)<<i
	s.work += 3
	return bits.OnesCount64(none&fits) - 1 + bits.OnesCount64(uint64(s.mustMatter)&^needed)
}

// nonzero returns 1 or 0, without a branch.
func nonzero(word uint64) uint64 { return (word | -word) >> 63 }

// wholeVillageAtOnce reports whether the first step must weigh every testimony.
func (s *search) wholeVillageAtOnce() bool {
	return s.leastWidth == s.config.Villagers && s.config.Variant != logic.Shill
}

// shortcuts is a finer faults for that case, which fits in one word. It counts
// the villagers who are still settled when a testimony is left out.
func (s *search) shortcuts(draft *clue, i int) int {
	fits := draft.fits[0]
	faults := bits.OnesCount64(s.breakNone[0]&fits) - 1
	for k := range s.config.Villagers {
		witnesses := s.breakNone[0] &^ fits
		if k != i {
			witnesses = s.breakOne[0] & fits &^ s.clues[k].fits[0]
		}
		for _, miscast := range s.miscast {
			faults += int(1 - nonzero(witnesses&miscast[0]))
		}
	}
	s.work += drawWork
	return faults
}

// shillOf returns who is the shill in word w of a mask of worlds.
func (s *search) shillOf(w int) int {
	if s.config.Variant != logic.Shill {
		return logic.NoShill
	}
	return w >> s.wordsLog2
}
