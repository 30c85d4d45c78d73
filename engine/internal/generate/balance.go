package generate

import "werewolf/engine/internal/logic"

// The search fails more often on some draws than on others, which would leave
// a faint tell. These counterweights cancel it. Their sizes come from measuring
// batches, and the tests hold them to that.

// leans holds, for each form, the percentage of werewolves who pass over it or,
// if negative, of the others.
type leans [logic.CountOdd + 1]int

// spurns reports whether the speaker should pass over the form.
func (s *search) spurns(speaker int, form logic.Form) bool {
	percent := s.leans[form]
	if !s.target.Wolves.Has(speaker) {
		percent = -percent
	}
	return percent > 0 && s.intN(100) < percent
}

func (c Config) leans() leans {
	switch {
	case c.Accusations:
		return leans{}
	case c.isDefaultGame():
		return leans{logic.Imp: -15, logic.ImpNot: -20, logic.Xor: 14, logic.Or: -18, logic.Neither: 50, logic.CountEq: 8, logic.CountGE: -25}
	case c.Variant == logic.Shill && c.Difficulty == Medium && c.Villagers == 5 && c.Facts == 0:
		return leans{
			logic.Wolf: 80, logic.Human: -32, logic.Imp: -28, logic.Eq: 5, logic.Xor: 10, logic.Or: -5, logic.Neither: 65,
			logic.CountEq: 35, logic.CountLE: -61, logic.CountGE: 25, logic.CountEven: -45, logic.CountOdd: -62,
		}
	case c.Variant == logic.Shill && c.Difficulty == Medium:
		return leans{
			logic.Wolf: 10, logic.Human: 34, logic.Imp: 20, logic.ImpNot: -52, logic.Eq: 28, logic.Xor: 18, logic.Or: -52, logic.Neither: 67,
			logic.CountEq: -15, logic.CountLE: -42, logic.CountGE: -20, logic.CountEven: -64, logic.CountOdd: -54,
		}
	case c.Variant == logic.Shill && c.Difficulty == Hard:
		return leans{
			logic.Wolf: 15, logic.Human: 24, logic.Imp: -12, logic.ImpNot: -26, logic.Eq: 18, logic.Or: -23, logic.Neither: 59,
			logic.CountEq: -9, logic.CountLE: -18, logic.CountGE: -12, logic.CountEven: -39, logic.CountOdd: -31,
		}
	case c.Variant == logic.Classic && c.Difficulty == Hard && c.Villagers == 5:
		return leans{logic.ImpNot: 33, logic.Eq: -35, logic.Or: 31, logic.Neither: -90, logic.CountEq: -19, logic.CountLE: 26, logic.CountGE: 32}
	case c.Variant == logic.HalfTruth && c.Difficulty == Hard && c.Villagers == 5:
		return leans{
			logic.Imp: 39, logic.ImpNot: 64, logic.Eq: -41, logic.Xor: -37, logic.Or: 59, logic.Neither: -99,
			logic.CountEq: -63, logic.CountEven: -29, logic.CountOdd: -41,
		}
	}
	return leans{logic.Neither: c.neitherLean()}
}

// neitherLean is the lean of NEITHER, which is all that most games need. It is
// the strongest form: on a werewolf's lips it makes a puzzle easy.
func (c Config) neitherLean() int {
	type game struct {
		variant    logic.Variant
		difficulty Difficulty
	}
	var bySize [4]int // up to 5 villagers, 6, 7, and more
	switch (game{c.Variant, c.Difficulty}) {
	case game{logic.Classic, Easy}:
		bySize = [...]int{70, 67, 58, 45}
	case game{logic.Classic, Medium}:
		bySize = [...]int{20, 22, 16, 10}
	case game{logic.Classic, Hard}:
		bySize = [...]int{-75, 0, 0, 0}
	case game{logic.Classic, Fiendish}:
		bySize = [...]int{0, -70, -15, 0}
	case game{logic.HalfTruth, Easy}:
		bySize = [...]int{20, 15, 12, 10}
	case game{logic.HalfTruth, Hard}:
		bySize = [...]int{-80, -38, -10, 0}
	}
	return bySize[min(max(c.Villagers, 5), 8)-5]
}

// naming weighs how often a claim names each role.
type naming struct{ human, wolf int }

// namings returns the weights within the opening and outside it. They favor the
// role that would be named less, so that being named often tells little.
func (s *search) namings() (opening, rest naming) {
	rest = naming{1, 1}
	switch n := s.config.Villagers; {
	case s.cramped && s.wholeVillageAtOnce():
	case s.config.Accusations:
		rest = naming{3, 2}
	case s.config.Variant == logic.Shill && s.needsOpening():
		// The opening dwells on werewolves, so the rest dwells on humans.
		return rest, naming{5, 1}
	case s.config.Difficulty != Easy || s.config.Variant == logic.HalfTruth:
		rest = naming{n - 1, n}
	}
	return rest, rest
}
