package engine

import (
	"context"
	"encoding/json"
	"errors"

	"werewolf/engine/internal/code"
	"werewolf/engine/internal/encode"
	"werewolf/engine/internal/logic"
)

// The ways in which a valid puzzle fails [Verify].
var (
	ErrNoSolution    = errors.New("the puzzle has no solution")
	ErrManySolutions = errors.New("the puzzle has more than one solution")
)

// Verified is a puzzle that the SAT solver found to have exactly one solution.
// It is immutable. The zero value holds no puzzle, and its methods panic.
type Verified struct {
	// A pointer, so that a Verified made any other way cannot pass for one.
	*proven
}

type proven struct {
	village
	solution logic.Solution
}

// Verify checks that p is valid and has exactly one solution.
func Verify(ctx context.Context, p Puzzle) (*Verified, error) {
	v, err := p.check()
	if err != nil {
		return nil, err
	}
	return v.verify(ctx)
}

func (v village) verify(ctx context.Context) (*Verified, error) {
	found, err := encode.Solve(ctx, v.logic, 2)
	switch {
	case err != nil:
		return nil, err
	case len(found) == 0:
		return nil, ErrNoSolution
	case len(found) > 1:
		return nil, ErrManySolutions
	}
	return &Verified{&proven{v, found[0]}}, nil
}

// Puzzle returns a copy of the puzzle, with every default filled in.
func (v *Verified) Puzzle() Puzzle { return v.export() }

// Solution returns the one solution.
func (v *Verified) Solution() Solution { return exportSolution(v.solution) }

// Code returns one word of letters and digits from which [ParseCode] rebuilds
// the puzzle. It holds neither the names nor the solution.
func (v *Verified) Code() string {
	return code.Encode(code.Puzzle{Puzzle: v.logic, Accusations: v.kind == Accusations})
}

// WithNames returns the same puzzle with other names: one for each villager,
// all distinct, or none for the defaults.
func (v *Verified) WithNames(names []string) (*Verified, error) {
	tidy, err := tidyNames(names, len(v.names))
	if err != nil {
		return nil, err
	}
	renamed := *v.proven
	renamed.names = tidy
	return &Verified{&renamed}, nil
}

// MarshalJSON writes the puzzle with its solution and its code. There is no way
// back but to read a [Puzzle] and verify it again.
func (v *Verified) MarshalJSON() ([]byte, error) {
	return json.Marshal(struct {
		puzzleFields
		Solution Solution `json:"solution"`
		Code     string   `json:"code"`
	}{puzzleFields(v.export()), v.Solution(), v.Code()})
}
