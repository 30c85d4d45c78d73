package kind

import (
	"slices"
	"strconv"
	"strings"

	"werewolf/bot/internal/say"
	"werewolf/engine"
)

// Hint is help in two stages: a nudge, then the step.
type Hint struct {
	// Topic is that of the last nudge for as long as the player is stuck at the same place. That shows in
	// the price of a hint, for free, so it must not depend on whether a new mark is right.
	Topic string
	// Nudge says where to look, and is empty if the kind cannot. Judges is set if there are marks that it
	// might have called wrong, and Corrects if it does.
	Nudge            string
	Judges, Corrects bool
	// Step tells part of the answer, and Marks are the player's with that part made.
	Step  say.Prose
	Marks string
	// NudgedMarks, unless empty, are the player's after the nudge. Solves is set if the step ends the game.
	// Only a Stepwise puzzle has either.
	NudgedMarks string
	Solves      bool
}

// ProofStep is a step of a proof, beside the player's mark on what it settles.
type ProofStep struct {
	// Subject numbers what it settles. Mark is empty if the player has made none there.
	Subject int
	Mark    string
	Right   bool
}

func (s ProofStep) topic() string {
	return strings.TrimSpace("step " + strconv.Itoa(s.Subject) + " " + s.Mark)
}

// PickStep chooses the step of a hint: that of the last nudge while its mark is as it was, or else the first
// that is marked wrongly, or else the first that is unmarked. It is -1 if every mark is right. The step is
// reached if all before it are marked rightly, so that the player can follow it from their board.
func PickStep(steps []ProofStep, nudged string) (at int, reached bool, hint Hint) {
	hint.Judges = slices.ContainsFunc(steps, func(s ProofStep) bool { return s.Mark != "" })
	for _, wanted := range []func(ProofStep) bool{
		func(s ProofStep) bool { return !s.Right && s.topic() == nudged },
		func(s ProofStep) bool { return !s.Right && s.Mark != "" },
		func(s ProofStep) bool { return !s.Right },
	} {
		if at := slices.IndexFunc(steps, wanted); at >= 0 {
			reached = !slices.ContainsFunc(steps[:at], func(s ProofStep) bool { return !s.Right })
			hint.Topic, hint.Corrects = steps[at].topic(), steps[at].Mark != ""
			return at, reached, hint
		}
	}
	return -1, true, hint
}

// Done is the hint for a board that is right. It is a nudge once, and after that says the same for nothing.
func (h Hint) Done(text, marks string) Hint {
	return Hint{Topic: "done " + marks, Judges: h.Judges, Nudge: text, Step: say.Prose{text}, Marks: marks}
}

// Correcting starts a hint that Corrects with the sentence that names the mark. The nudge goes on only if its step is reached.
func (h Hint) Correcting(wrong string, reached bool) Hint {
	if !h.Corrects {
		return h
	}
	h.Nudge, h.Step = wrong+" "+h.Nudge, h.Step.Prepend(wrong)
	if !reached {
		h.Nudge = wrong
	}
	return h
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
