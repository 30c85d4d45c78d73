package truth

import (
	"fmt"

	"werewolf/engine/internal/logic"
)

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
