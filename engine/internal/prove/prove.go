// Package prove solves a village puzzle as a person would: one villager at a
// time, cheapest step first. It returns structure, which package narrate words.
//
// A step is found in two stages.
//
// The first finds candidates: a villager, and a smallest set of testimonies that
// decides their role. Up to [MaxExact] villagers, a table of every world gives
// all of them (table.go). A larger village has a backtracking search with a
// limit on its work (large.go).
//
// The second finds an argument for each candidate, and keeps the shortest. It
// applies the rules that need no supposition until nothing changes (move.go).
// When stuck, it refutes a supposition or splits into two cases (argue.go). It
// then drops the moves that the conclusion does not need (trim.go).
//
// That proof gives the difficulty. [Readable] then swaps its long steps for
// shorter ones (readable.go).
//
// The generator accepts or rejects a puzzle by its proof. So a change to a
// [Proof]'s Width, Nested or Score can change the puzzle that a seed gives.
package prove

import (
	"context"
	"errors"
	"fmt"
	"math"

	"werewolf/engine/internal/logic"
)

const (
	// MaxExact is the largest village in which every step is sure to be the cheapest.
	MaxExact = 16
	// MaxSplits is how often one step may split into cases.
	MaxSplits = 200
)

// ErrTooHard reports a puzzle whose proof nobody could read.
var ErrTooHard = errors.New("the puzzle is too tangled to explain")

// Proof settles every villager, one step each.
type Proof struct {
	Steps      []Step
	Width      int  // the most testimonies that one step uses
	Nested     bool // some step needs a supposition inside a supposition
	UpperBound bool // a narrower proof may exist
	// Score is Width, plus a fraction that grows with the length of the arguments.
	Score float64
}

// Step settles one villager. It follows from the facts, the earlier steps and
// the testimonies in Uses, and needs every one of those testimonies.
type Step struct {
	Villager int
	Role     logic.Role
	Uses     logic.Set
	Known    Knowledge // from the earlier steps
	Moves    []Move
	Nested   bool
	Length   int // the number of moves and cases, at every depth
	// ShillUnknown tells that there is a shill, whom no earlier step has found.
	ShillUnknown bool
}

// Prove returns the proof of a valid puzzle whose only solution is s.
func Prove(ctx context.Context, p logic.Puzzle, s logic.Solution) (Proof, error) {
	return prove(ctx, p, s, true)
}

// Unnested is Prove, but gives ErrTooHard at the first step that would be Nested, which costs the most to argue.
func Unnested(ctx context.Context, p logic.Puzzle, s logic.Solution) (Proof, error) {
	return prove(ctx, p, s, false)
}

func prove(ctx context.Context, p logic.Puzzle, s logic.Solution, mayNest bool) (Proof, error) {
	r, err := newProver(ctx, p, s)
	if err != nil {
		return Proof{}, err
	}
	r.noNest = !mayNest
	proof := Proof{Steps: make([]Step, 0, p.Villagers())}
	var settled logic.Set
	lowerBound, length := 0, 0
	for settled != r.everyone {
		step, least, err := r.next(settled)
		if err != nil {
			return Proof{}, err
		}
		settled = settled.With(step.Villager)
		proof.Steps = append(proof.Steps, step)
		proof.Width = max(proof.Width, step.Uses.Len())
		proof.Nested = proof.Nested || step.Nested
		lowerBound, length = max(lowerBound, least), length+step.Length
	}
	proof.UpperBound = lowerBound < proof.Width
	const halfwayLength = 20 // the length at which the fraction is one half
	proof.Score = math.Floor(float64(100*proof.Width)+100*float64(length)/float64(length+halfwayLength)) / 100
	return proof, nil
}

// Next returns the step that [Readable] would take, within so many testimonies,
// from the roles of the settled villagers, who must not be everyone.
func Next(ctx context.Context, p logic.Puzzle, s logic.Solution, settled logic.Set, width int) (Step, error) {
	r, err := newProver(ctx, p, s)
	if err != nil {
		return Step{}, err
	}
	step, _, err := r.next(settled)
	if err != nil {
		return Step{}, err
	}
	return r.improve(step, settled, width)
}

// Some returns a step for each of the provable villagers: all those who have the
// same role in every solution, of which s is one. With an error, it returns the
// steps that it found.
func Some(ctx context.Context, p logic.Puzzle, s logic.Solution, provable logic.Set) (steps []Step, err error) {
	r, err := newProver(ctx, p, s)
	if err != nil {
		return nil, err
	}
	r.provable = provable
	width := 0
	for settled := logic.Set(0); settled != provable; {
		step, _, err := r.next(settled)
		if err == nil {
			width = max(width, step.Uses.Len())
			step, err = r.improve(step, settled, width)
		}
		if err != nil {
			return steps, err
		}
		steps, settled = append(steps, step), settled.With(step.Villager)
	}
	return steps, nil
}

var errNotUnique = errors.New("the puzzle has more than one solution, so it has no proof")

// stalledError is the ErrTooHard of an inquest in which no verdict follows.
type stalledError struct{ heard int }

func (e stalledError) Error() string {
	return fmt.Sprintf("the inquest stalls with %d heard, since no further role follows: change a testimony, or use the kind village", e.heard)
}

func (stalledError) Is(target error) bool { return target == ErrTooHard }

// prover holds one puzzle, and the state and buffers of the current search.
type prover struct {
	ctx         context.Context
	puzzle      logic.Puzzle
	solution    logic.Solution
	everyone    logic.Set
	provable    logic.Set // those with the same role in every solution
	facts       []evaluator
	testimonies [][]evaluator
	concerns    []logic.Set // by testimony: the speaker and those spoken of
	table       *table      // nil past MaxExact

	uses        logic.Set // the testimonies that may be read
	trail       []Move    // of the current argument, before trimming
	candidates  []candidate
	preferCases bool // the tactic of argueBy
	noSplit     bool // an argument by cases would be no shorter than one at hand
	noNest      bool
	splits      int // left for this argument
	work        int // statements evaluated so far: a measure of time that is the same on every machine
	checkAt     int // the work at which to look at ctx again
	err         error
}

// candidate is a villager and a smallest set of testimonies that settles them.
type candidate struct {
	villager int
	uses     logic.Set
}

func newProver(ctx context.Context, p logic.Puzzle, s logic.Solution) (*prover, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if !p.Consistent(s) {
		return nil, errors.New("the roles given do not solve the puzzle")
	}
	n := p.Villagers()
	r := &prover{
		ctx: ctx, puzzle: p, solution: s, everyone: logic.Everyone(n), provable: logic.Everyone(n),
		facts: compile(p.Facts, n), testimonies: make([][]evaluator, n), concerns: make([]logic.Set, n),
		trail: make([]Move, 0, 2*n),
	}
	for speaker, testimony := range p.Statements {
		r.testimonies[speaker] = compile(testimony, n)
		r.concerns[speaker] = logic.SetOf(speaker)
		for _, c := range r.testimonies[speaker] {
			r.concerns[speaker] |= c.about
		}
	}
	if n <= MaxExact {
		var err error
		r.table, err = newTable(ctx, p, s)
		return r, err
	}
	return r, nil
}

// next returns the best step found, and a lower bound on the testimonies that
// any step needs.
func (r *prover) next(settled logic.Set) (step Step, least int, err error) {
	if err := r.ctx.Err(); err != nil {
		return Step{}, 0, err
	}
	known := r.knowledgeOf(settled)
	if r.table == nil {
		return r.nextInLargeVillage(known, settled)
	}
	r.candidates = r.table.cheapest(settled, r.candidates[:0])
	switch {
	case len(r.candidates) == 0 && r.puzzle.Inquest:
		return Step{}, 0, stalledError{settled.Len()}
	case len(r.candidates) == 0:
		return Step{}, 0, errNotUnique
	}
	step, err = r.best(known, r.candidates)
	return step, step.Uses.Len(), err
}

// best argues for candidates of one size, and prefers no nesting, then brevity.
func (r *prover) best(known Knowledge, candidates []candidate) (Step, error) {
	const mostNestedTries = 6
	var best Step
	for _, nest := range [...]bool{false, true} {
		if nest && r.noNest {
			return Step{}, ErrTooHard
		} else if nest {
			candidates = candidates[:min(len(candidates), mostNestedTries)]
		}
		for _, c := range candidates {
			// Every testimony takes a move and a split takes three more, so a split
			// cannot beat an argument that short.
			r.noSplit = !nest && r.puzzle.Variant != logic.Shill && 0 < best.Length && best.Length <= c.uses.Len()+3
			if step, ok := r.argue(known, c, nest); ok && (best.Length == 0 || step.Length < best.Length) {
				best = step
			}
			if 0 < best.Length && best.Length <= r.shortestPossible(c) {
				break
			}
		}
		if r.err != nil || best.Length > 0 {
			best.Known = known
			best.ShillUnknown = r.everyone&^known.NotShill&^known.NotHonest != 0
			return best, r.err
		}
	}
	return Step{}, fmt.Errorf("%w: a step splits into cases over %d times; add a fact or use simpler statements", ErrTooHard, MaxSplits)
}

// shortestPossible returns a lower bound on the length of an argument for c.
// Each testimony takes a move. A cheapest step from several testimonies also
// needs a supposition, which counts two: otherwise its first move would be a
// cheaper step. With a shill that fails, as a move may settle nobody.
func (r *prover) shortestPossible(c candidate) int {
	if r.table == nil {
		return max(c.uses.Len(), 1)
	}
	return shortestFrom(c.uses.Len(), r.puzzle.Variant)
}

func shortestFrom(testimonies int, variant logic.Variant) int {
	if testimonies > 1 && variant != logic.Shill {
		return testimonies + 2
	}
	return max(testimonies, 1)
}

// knowledgeOf returns the roles of the settled villagers. If the shill is among
// them, it also rules that role out for everyone else.
func (r *prover) knowledgeOf(settled logic.Set) Knowledge {
	var k Knowledge
	for v := range settled.All() {
		k = k.with(r.truthAbout(v).ruledOut())
	}
	if shill := r.solution.Shill; shill == logic.NoShill {
		k.NotShill = r.everyone
	} else if settled.Has(shill) {
		k.NotShill = r.everyone.Without(shill)
	}
	return k
}

func (r *prover) truthAbout(v int) Claim { return Claim{v, 1 << r.solution.Role(v)} }

// stopped reports whether the searches must give up, and leaves why in r.err.
func (r *prover) stopped() bool {
	const checkEvery, mostWork = 2_000, 40_000_000
	if r.err == nil && r.work >= r.checkAt {
		r.checkAt, r.err = r.work+checkEvery, r.ctx.Err()
		if r.err == nil && r.work > mostWork {
			r.err = fmt.Errorf("%w: no proof turned up in %d readings of its statements; add a fact or use simpler statements", ErrTooHard, mostWork)
		}
	}
	return r.err != nil
}
