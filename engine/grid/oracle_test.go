package grid

import (
	"math/rand/v2"
	"sync"
	"testing"

	"werewolf/engine"
)

// The oracle shares no code with the engine: it slides patterns over whole grids.

var arrangements = sync.OnceValue(func() []Solution {
	all := make([]Solution, 0, 362_880)
	var s Solution
	for i := range s {
		s[i] = Charm{Colour(i/3 + 1), Shape(i%3 + 1)}
	}
	var permute func(int)
	permute = func(from int) {
		if from == 9 {
			all = append(all, s)
		}
		for i := from; i < 9; i++ {
			s[from], s[i] = s[i], s[from]
			permute(from + 1)
			s[from], s[i] = s[i], s[from]
		}
	}
	permute(0)
	return all
})

func fits(want, got Charm) bool {
	return (want.Colour == AnyColour || want.Colour == got.Colour) && (want.Shape == AnyShape || want.Shape == got.Shape)
}

func obeys(s *Solution, c Clue) bool {
	for top := range 4 - len(c.Pattern) {
	places:
		for left := range 4 - len(c.Pattern[0]) {
			for r, row := range c.Pattern {
				for i, want := range row {
					if !fits(want, s[3*(top+r)+left+i]) {
						continue places
					}
				}
			}
			return !c.Negative
		}
	}
	return c.Negative
}

func survivors(among []Solution, clues ...Clue) (left []Solution) {
next:
	for i := range among {
		for _, c := range clues {
			if !obeys(&among[i], c) {
				continue next
			}
		}
		left = append(left, among[i])
	}
	return left
}

func randomGrid(random *rand.Rand) Solution { return arrangements()[random.IntN(362_880)] }

// randomClue has any size and padding, and marks that are mostly taken from s.
func randomClue(random *rand.Rand, s Solution) Clue {
	rows, columns := 1+random.IntN(3), 1+random.IntN(3)
	top, left, density := random.IntN(4-rows), random.IntN(4-columns), 1+random.IntN(4)
	c := Clue{Pattern: make([][]Charm, rows), Negative: random.IntN(2) == 0}
	for r := range c.Pattern {
		for i := range columns {
			charm := s[3*(top+r)+left+i]
			if random.IntN(10) == 0 {
				charm = s[random.IntN(9)]
			}
			charm = [...]Charm{charm, {Colour: charm.Colour}, {Shape: charm.Shape}}[random.IntN(3)]
			if random.IntN(rows*columns) >= density {
				charm = Charm{}
			}
			c.Pattern[r] = append(c.Pattern[r], charm)
		}
	}
	return c
}

// imported returns a puzzle of any patterns; denials alone make it very hard.
func imported(t testing.TB, seed uint64, denialsOnly bool) *Verified {
	random := rand.New(rand.NewPCG(seed, 1))
	for {
		var p Puzzle
		for s := randomGrid(random); len(p.Clues) < 64; {
			c := randomClue(random, randomGrid(random))
			if !obeys(&s, c) || denialsOnly && !c.Negative {
				continue
			}
			if p.Clues = append(p.Clues, c); len(p.Clues)%8 != 0 {
				continue
			}
			if v, err := Verify(t.Context(), p); err == nil {
				return v
			}
		}
	}
}

func generated(t testing.TB, difficulty engine.Difficulty, seed uint64) *Verified {
	v, err := Generate(t.Context(), difficulty, seed)
	if err != nil {
		t.Fatal(err)
	}
	return v
}
