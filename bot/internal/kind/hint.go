package kind

import (
	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// Hint is help in two stages: a nudge, then the step.
type Hint struct {
	// Topic stays the same for as long as the player is stuck at the same place.
	Topic string
	// Nudge says where to look.
	Nudge string
	// Step gives the deduction, and Marks are the player's with it made. Step is empty if there is
	// nothing more to tell.
	Step  say.Prose
	Marks string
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
