package bot_test

import (
	"slices"
	"strings"
	"testing"

	"werewolf/engine"
)

func TestHintsAndProofsSetConsequencesUnderTheirSupposition(t *testing.T) {
	ann := newRig(t).user("ann")
	ann.types("new medium facts:0")
	step, sentences, err := ann.village(practice(1)).NextStepSentences(t.Context(), nil)
	if err != nil || !slices.ContainsFunc(sentences, func(s engine.Sentence) bool { return s.Depth > 0 }) {
		t.Fatalf("the first step has no supposition: %q, %v", step.Text, err)
	}
	var want strings.Builder
	for _, sentence := range sentences {
		want.WriteString(strings.Repeat("↳ ", sentence.Depth) + sentence.Text + "\n")
	}
	ann.types("hint")
	ann.types("hint").has(want.String())
	ann.types("give up").tap("Yes").tap("Explain").has(want.String())
}
