package kind

import (
	"slices"

	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// Hint is help in two stages: a nudge, then the step.
type Hint struct {
	// Topic stays the same for as long as the player is stuck at the same place.
	Topic string
	// Nudge says where to look, and is empty if the kind cannot. It is cheap, so neither it nor the
	// Topic may depend on whether a mark is right.
	Nudge string
	// Step tells part of the answer, and Marks are the player's with that part made.
	Step  say.Prose
	Marks string
	// NudgedMarks, unless empty, are the player's after the nudge. Solves is set if the step ends the game.
	// Only a Stepwise puzzle has either.
	NudgedMarks string
	Solves      bool
}

// ProofStep is a step of a proof, beside a player's mark on what it settles.
type ProofStep struct {
	Marked, Right bool
	// Length counts its sentences and the clues that it uses.
	Length int
}

// PickSteps chooses the steps of a hint. The nudge is for the first that is unmarked or, on a full
// board, the longest. The step to show is the first that is not marked right, or -1.
func PickSteps(steps []ProofStep) (nudge, show int) {
	nudge = slices.IndexFunc(steps, func(s ProofStep) bool { return !s.Marked })
	if nudge < 0 {
		nudge = slices.Index(steps, slices.MaxFunc(steps, func(a, b ProofStep) int { return a.Length - b.Length }))
	}
	return nudge, slices.IndexFunc(steps, func(s ProofStep) bool { return !s.Right })
}

// ProseOf lays out a proof's step, with what follows from a supposition set under it.
func ProseOf(sentences []engine.Sentence) say.Prose {
	prose := make(say.Prose, len(sentences))
	for i, sentence := range sentences {
		prose[i] = say.Indent(sentence.Text, sentence.Depth)
	}
	return prose
}

// Explanation is a puzzle's solution.
type Explanation struct {
	Answer string // a sentence or two
	// Steps prove it, if the kind has proofs.
	Steps []say.Prose
	Card  Card
}
