package engine

import (
	"context"
	"encoding/json"
	"errors"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
	"werewolf/engine/internal/solve/bounded"
	"werewolf/engine/internal/syntax/code"
)

// The ways in which a valid puzzle fails [Verify].
var (
	ErrNoSolution    = errors.New("the puzzle has no solution")
	ErrManySolutions = errors.New("the puzzle has more than one solution")
)

// Verified is a puzzle that a solver found to have exactly one solution: the SAT
// solver, unless it is a large puzzle given to [Verify], whose search must be able to stop.
// It is immutable. The zero value holds no puzzle, and its methods panic.
type Verified struct {
	// A pointer, so that a Verified made any other way cannot pass for one.
	*proven
}

type proven struct {
	village
	solution   logic.Solution
	proofCache *proofCache
}

// Verify checks that p is valid and has exactly one solution. An inquest must
// also have a verdict to give at every point, or it is [ErrTooHard].
func Verify(ctx context.Context, p Puzzle) (*Verified, error) {
	v, err := p.check()
	if err != nil {
		return nil, err
	}
	return v.verify(metered(ctx))
}

func (v village) verify(ctx context.Context) (*Verified, error) {
	verified, err := v.verifyUnique(ctx)
	if err != nil || v.kind != Inquest {
		return verified, err
	}
	proof, err := verified.cachedProof(ctx)
	if err == nil {
		err = v.confirmChain(ctx, proof, verified.solution)
	}
	if err != nil {
		return nil, err
	}
	return verified, nil
}

func (v village) verifyUnique(ctx context.Context) (*Verified, error) {
	found, err := bounded.Solve(ctx, v.logic, 2)
	switch {
	case err != nil:
		return nil, err
	case len(found) == 0:
		return nil, ErrNoSolution
	case len(found) > 1:
		return nil, ErrManySolutions
	}
	return &Verified{&proven{v, found[0], &proofCache{lock: make(chan struct{}, 1)}}}, nil
}

// verifyWithProof is verify for a puzzle whose proof is at hand.
func (v village) verifyWithProof(ctx context.Context, proof prove.Proof) (*Verified, error) {
	verified, err := v.verifyUnique(ctx)
	if err == nil && v.kind == Inquest {
		err = v.confirmChain(ctx, proof, verified.solution)
	}
	if err != nil {
		return nil, err
	}
	var proved logic.Set
	for _, step := range proof.Steps {
		if step.Role == verified.solution.Role(step.Villager) {
			proved = proved.With(step.Villager)
		}
	}
	if proved != logic.Everyone(len(v.names)) {
		return nil, errors.New("the proof and the SAT solver disagree on the solution")
	}
	verified.proofCache.result.Store(&proofResult{proof: proof})
	return verified, nil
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

// MarshalJSON writes the puzzle with its solution, its [Proof] and its code. A
// puzzle that is [ErrTooHard] has "no_proof" in place of the proof's keys.
// There is no way back but to read a [Puzzle] and verify it again.
func (v *Verified) MarshalJSON() ([]byte, error) {
	out := struct {
		writtenPuzzle
		Solution Solution `json:"solution"`
		*Proof
		NoProof string `json:"no_proof,omitempty"`
		Code    string `json:"code"`
	}{writtenPuzzle: v.written(), Solution: v.Solution(), Code: v.Code()}
	if proof, err := v.Proof(context.Background()); err != nil {
		out.NoProof = err.Error()
	} else {
		out.Proof = &proof
	}
	return json.Marshal(out)
}
