package kind

import (
	"slices"
	"testing"

	"werewolf/engine"
)

func TestProseOfSetsConsequencesUnderTheirSupposition(t *testing.T) {
	got := ProseOf([]engine.Sentence{{Text: "Suppose A."}, {Text: "B.", Depth: 1}, {Text: "C.", Depth: 2}, {Text: "D."}}).Lines()
	if want := []string{"Suppose A.", "↳ B.", "↳ ↳ C.", "D."}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
