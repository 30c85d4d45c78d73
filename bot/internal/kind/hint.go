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

// ProseOf groups the sentences of a proof's step into their paragraphs.
func ProseOf(sentences []engine.Sentence) say.Prose {
	var prose say.Prose
	for i, sentence := range sentences {
		if i == 0 || sentence.OpensParagraph {
			prose = append(prose, nil)
		}
		prose[len(prose)-1] = append(prose[len(prose)-1], sentence.Text)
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
