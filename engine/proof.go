package engine

import (
	"context"
	"errors"
	"fmt"
	"sync/atomic"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/english/narrate"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/prove"
)

// ErrTooHard reports a puzzle whose proof would be too long to find or to read:
// one with a step that splits into cases over 200 times, for instance.
var ErrTooHard = prove.ErrTooHard

// Proof is the way to a puzzle's solution. It takes a direct move whenever there
// is one, and otherwise the shortest refutation that the difficulty allows.
type Proof struct {
	// Difficulty follows from the most testimonies that one step uses.
	Difficulty Difficulty `json:"difficulty"`
	// AtMost tells that the puzzle may be easier than Difficulty. It is never
	// set up to 16 villagers.
	AtMost bool `json:"difficulty_at_most,omitempty"`
	// Score is that number of testimonies, plus a fraction that grows with the
	// length of the proof.
	Score float64 `json:"score"`
	Steps []Step  `json:"proof"` // one for each villager
}

// Step settles one villager. It follows from the facts, the roles settled earlier
// and the testimonies of the speakers in Uses, and needs every one of those. In a
// [Proof], its Text recalls by number what an earlier step has shown on the way.
type Step struct {
	Villager int    `json:"villager"`
	Role     Role   `json:"role"`
	Uses     []int  `json:"uses"`
	Text     string `json:"text"` // one line of plain text
}

// Sentence is one sentence of a step. Joined by spaces, a step's sentences give its Text.
type Sentence struct {
	Text string
	// Depth is the number of suppositions that the sentence rests on. The
	// sentences that open and close a supposition or a case stand outside it.
	Depth int
}

// proofCache holds a proof without words. It is filled at most once, and shared
// by a puzzle's renamed copies.
type proofCache struct {
	lock   chan struct{} // a channel, so that a wait can be cancelled
	result atomic.Pointer[proofResult]
}

type proofResult struct {
	proof prove.Proof
	err   error // nil or ErrTooHard: a cancelled search is not cached
}

func (v *Verified) cachedProof(ctx context.Context) (prove.Proof, error) {
	cache := v.proofCache
	if cache.result.Load() == nil {
		select {
		case cache.lock <- struct{}{}:
			defer func() { <-cache.lock }()
		case <-ctx.Done():
			return prove.Proof{}, ctx.Err()
		}
	}
	if result := cache.result.Load(); result != nil {
		return result.proof, result.err
	}
	proof, err := prove.Prove(ctx, v.logic, v.solution)
	if err == nil {
		proof, err = prove.Readable(ctx, v.logic, v.solution, proof)
	}
	if err == nil || errors.Is(err, ErrTooHard) {
		cache.result.Store(&proofResult{proof, err})
	}
	return proof, err
}

// Proof explains the solution. Its errors are [ErrTooHard] and that of ctx.
func (v *Verified) Proof(ctx context.Context) (Proof, error) { return v.exportProof(ctx, nil) }

// ProofSentences is like [Verified.Proof], and also returns each step's
// sentences, to be set on lines of their own.
func (v *Verified) ProofSentences(ctx context.Context) (Proof, [][]Sentence, error) {
	sentences := make([][]Sentence, len(v.names))
	proof, err := v.exportProof(ctx, sentences)
	return proof, sentences[:len(proof.Steps)], err
}

// exportProof also fills in sentences, unless that is nil.
func (v *Verified) exportProof(ctx context.Context, sentences [][]Sentence) (Proof, error) {
	found, err := v.cachedProof(ctx)
	if err != nil {
		return Proof{}, err
	}
	proof := Proof{Difficulty: v.grade(found.Width), Score: found.Score, Steps: make([]Step, len(found.Steps))}
	proof.AtMost = found.UpperBound && proof.Difficulty != Easy
	cast, earlier := english.NewCast(v.names), new(narrate.Memory)
	for i, step := range found.Steps {
		var own *[]Sentence
		if sentences != nil {
			own = &sentences[i]
		}
		proof.Steps[i] = v.exportStepAfter(earlier, cast, step, own)
	}
	return proof, nil
}

// NextStep returns the easiest step for a player who has the roles of the known
// villagers right, in whatever order they were found. Its Text is complete in
// itself. Someone must be left.
func (v *Verified) NextStep(ctx context.Context, known []int) (Step, error) {
	step, _, err := v.NextStepSentences(ctx, known)
	return step, err
}

// NextStepSentences is like [Verified.NextStep], and also returns the step's sentences.
func (v *Verified) NextStepSentences(ctx context.Context, known []int) (Step, []Sentence, error) {
	for _, villager := range known {
		if villager < 0 || villager >= len(v.names) {
			return Step{}, nil, fmt.Errorf("there is no villager %d: they are numbered 0 to %d", villager, len(v.names)-1)
		}
	}
	settled := logic.SetOf(known...)
	if settled.Len() == len(v.names) {
		return Step{}, nil, errors.New("every villager is known already, so no step is left")
	}
	var whole prove.Proof // no step may be wider than the puzzle's difficulty says
	if len(v.names) <= prove.MaxExact {
		whole, _ = v.cachedProof(ctx) // without it, the step is the narrowest
	}
	step, err := prove.Next(ctx, v.logic, v.solution, settled, whole.Width)
	if err != nil {
		return Step{}, nil, err
	}
	var sentences []Sentence
	exported := v.exportStep(english.NewCast(v.names), step, &sentences)
	return exported, sentences, nil
}

// exportStep words a step to be read alone. It also appends to sentences, unless that is nil.
func (v village) exportStep(cast english.Cast, step prove.Step, sentences *[]Sentence) Step {
	return v.exportStepAfter(new(narrate.Memory), cast, step, sentences)
}

func (v village) exportStepAfter(earlier *narrate.Memory, cast english.Cast, step prove.Step, sentences *[]Sentence) Step {
	text := narrate.Step(cast, v.logic, step, earlier, func(text string, depth int) {
		if sentences != nil {
			*sentences = append(*sentences, Sentence{text, depth})
		}
	})
	return Step{step.Villager, Role(step.Role.String()), step.Uses.Slice(), text}
}

// grade returns the difficulty of a proof whose widest step uses this many testimonies.
func (v *Verified) grade(width int) Difficulty {
	if v.kind == Inquest {
		width++ // its verdicts cannot lean on the testimony of the villager in question
	}
	return [...]Difficulty{Easy, Easy, Easy, Medium, Hard, Fiendish}[min(width, 5)]
}
