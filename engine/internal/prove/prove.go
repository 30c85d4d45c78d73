// Package prove solves a puzzle as a person would: one villager at a time,
// cheapest step first, with the argument for each step.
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
	r, err := newReasoner(ctx, p, s)
	if err != nil {
		return Proof{}, err
	}
	proof := Proof{Steps: make([]Step, 0, p.Villagers())}
	var settled logic.Set
	floor, length := 0, 0
	for settled != r.everyone {
		step, least, err := r.next(settled)
		if err != nil {
			return Proof{}, err
		}
		settled = settled.With(step.Villager)
		proof.Steps = append(proof.Steps, step)
		proof.Width = max(proof.Width, step.Uses.Len())
		proof.Nested = proof.Nested || step.Nested
		floor, length = max(floor, least), length+step.Length
	}
	proof.UpperBound = floor < proof.Width
	const halfwayLength = 20
	proof.Score = math.Floor(float64(100*proof.Width)+100*float64(length)/float64(length+halfwayLength)) / 100
	return proof, nil
}

// Next returns the cheapest step for someone who knows the roles of the
// settled villagers, who must not be everyone.
func Next(ctx context.Context, p logic.Puzzle, s logic.Solution, settled logic.Set) (Step, error) {
	r, err := newReasoner(ctx, p, s)
	if err != nil {
		return Step{}, err
	}
	step, _, err := r.next(settled)
	return step, err
}

var errNotUnique = errors.New("the puzzle has more than one solution, so it has no proof")

// reasoner holds one puzzle and the memory that its searches share.
type reasoner struct {
	ctx         context.Context
	puzzle      logic.Puzzle
	solution    logic.Solution
	everyone    logic.Set
	facts       []clause
	testimonies [][]clause
	concerns    []logic.Set // by testimony: the speaker and those spoken of
	table       *table      // nil past MaxExact

	uses       logic.Set // the testimonies that may be read
	trail      []Move
	candidates []candidate
	direct     bool // the tactic of argueBy
	noSplit    bool // an argument by cases would be no shorter than one at hand
	splits     int  // left for this argument
	work       int  // clauses read so far, which stands in for time and is the same on every machine
	checkAt    int  // the work at which to look at ctx again
	err        error
}

// candidate is a villager and a smallest set of testimonies that settles them.
type candidate struct {
	villager int
	uses     logic.Set
}

func newReasoner(ctx context.Context, p logic.Puzzle, s logic.Solution) (*reasoner, error) {
	if err := p.Validate(); err != nil {
		return nil, err
	}
	if !p.Consistent(s) {
		return nil, errors.New("the roles given do not solve the puzzle")
	}
	n := p.Villagers()
	r := &reasoner{
		ctx: ctx, puzzle: p, solution: s, everyone: logic.Everyone(n),
		facts: compile(p.Facts, n), testimonies: make([][]clause, n), concerns: make([]logic.Set, n),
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
		if r.table, err = newTable(ctx, p, s); err != nil {
			return nil, err
		}
	}
	return r, nil
}

// next returns the best step found, and a number of testimonies that no step
// can do with fewer than.
func (r *reasoner) next(settled logic.Set) (step Step, least int, err error) {
	if err := r.ctx.Err(); err != nil {
		return Step{}, 0, err
	}
	known := r.knowing(settled)
	if r.table == nil {
		return r.nextInLargeVillage(known, settled)
	}
	r.candidates = r.table.cheapest(settled, r.candidates[:0])
	if len(r.candidates) == 0 {
		return Step{}, 0, errNotUnique
	}
	step, err = r.best(known, r.candidates)
	return step, step.Uses.Len(), err
}

// best argues for candidates of one size, and prefers no nesting, then brevity.
func (r *reasoner) best(known Knowledge, candidates []candidate) (Step, error) {
	const mostNestedTries = 6
	var best Step
	for _, nest := range [...]bool{false, true} {
		if nest {
			candidates = candidates[:min(len(candidates), mostNestedTries)]
		}
		for _, c := range candidates {
			// Every testimony takes a move, and a split takes three more.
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

// shortestPossible returns a length that no argument from as many testimonies
// can beat. A cheapest step from several must suppose something, or its first
// move would be a cheaper one, unless that move only narrows down a shill.
func (r *reasoner) shortestPossible(c candidate) int {
	testimonies := c.uses.Len()
	if testimonies > 1 && r.table != nil && r.puzzle.Variant != logic.Shill {
		return testimonies + 2
	}
	return max(testimonies, 1)
}

// knowing returns what the settled villagers tell. Once the shill is among
// them, it goes without saying that nobody else is the shill.
func (r *reasoner) knowing(settled logic.Set) Knowledge {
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

func (r *reasoner) truthAbout(v int) Claim { return Claim{v, 1 << r.solution.Role(v)} }

// stopped reports whether the searches must give up, and leaves why in r.err.
func (r *reasoner) stopped() bool {
	const checkEvery, mostWork = 2_000, 40_000_000
	if r.err == nil && r.work >= r.checkAt {
		r.checkAt, r.err = r.work+checkEvery, r.ctx.Err()
		if r.err == nil && r.work > mostWork {
			r.err = fmt.Errorf("%w: no proof turned up in %d readings of its statements; add a fact or use simpler statements", ErrTooHard, mostWork)
		}
	}
	return r.err != nil
}
