package say

import "testing"

func TestOnlyOurOwnWordsAreRewordedForAKeyboard(t *testing.T) {
	line := Line("Tap {name}, *then* tap the tape.", Word("name", "Tap"))
	for i, want := range []string{"Press Tap, ", "", " press the tape."} {
		if line[i].Keyboard != want {
			t.Errorf("run %d reads %q, want %q", i, line[i].Keyboard, want)
		}
	}
	if got := line.Text(); got != "Tap Tap, then tap the tape." {
		t.Errorf("the text is %q", got)
	}
}
