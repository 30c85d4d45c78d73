package generate

import "werewolf/engine/internal/logic"

// The search fails more often on some draws than on others, which would leave
// a faint tell. These counterweights cancel it. Their sizes come from measuring
// batches, and the tests hold them to that.

// spurnsNeither reports whether the speaker should pass over the form NEITHER.
// It is the strongest form: on a werewolf's lips it makes a puzzle easy.
func (s *search) spurnsNeither(speaker int) bool {
	percent := s.config.neitherLean()
	if s.target.Wolves.Has(speaker) {
		return s.intN(100) < percent
	}
	return s.intN(100) < -percent
}

// neitherLean is the percentage of werewolves who pass over NEITHER or, if
// negative, of the others.
func (c Config) neitherLean() int {
	type game struct {
		variant    logic.Variant
		difficulty Difficulty
	}
	var bySize [4]int // up to 5 villagers, 6, 7, and more
	switch (game{c.Variant, c.Difficulty}) {
	case game{logic.Classic, Easy}:
		bySize = [...]int{62, 54, 50, 38}
	case game{logic.Classic, Medium}:
		bySize = [...]int{12, 14, 10, 6}
	case game{logic.Classic, Hard}:
		bySize = [...]int{-75, 0, 0, 0}
	case game{logic.Classic, Fiendish}:
		bySize = [...]int{0, -70, -15, 0}
	case game{logic.HalfTruth, Easy}:
		bySize = [...]int{20, 15, 12, 10}
	case game{logic.HalfTruth, Hard}:
		bySize = [...]int{-80, -38, -10, 0}
	case game{logic.Shill, Medium}, game{logic.Shill, Hard}:
		bySize = [...]int{35, 35, 35, 30}
	}
	return bySize[min(max(c.Villagers, 5), 8)-5]
}

// drawNamed picks whom a claim names, so that being named often tells little.
// It draws again, at times, on meeting the role that would be named more.
func (s *search) drawNamed(among logic.Set) int {
	v := s.drawMember(among)
	wolf := s.target.Wolves.Has(v)
	var again bool
	switch {
	case s.cramped && s.wholeVillageAtOnce():
	case s.config.Accusations:
		again = wolf && s.intN(3) == 0
	case s.config.Variant == logic.Shill && s.needsOpening():
		// The opening dwells on werewolves, so the rest dwells on humans.
		if humans := among &^ s.target.Wolves; s.focus == 0 && humans != 0 && s.intN(4) > 0 {
			return s.drawMember(humans)
		}
	case s.config.Difficulty != Easy || s.config.Variant == logic.HalfTruth:
		again = !wolf && s.intN(s.config.Villagers) == 0
	}
	if again {
		return s.drawMember(among)
	}
	return v
}
