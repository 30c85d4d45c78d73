package kind

import (
	"slices"
	"testing"

	"werewolf/engine"
)

func TestProseOfKeepsAProofsParagraphs(t *testing.T) {
	got := ProseOf([]engine.Sentence{{Text: "A."}, {Text: "Now suppose B."}, {Text: "C.", OpensParagraph: true}, {Text: "D."}}).Lines()
	if want := []string{"A. Now suppose B.", "C. D."}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
