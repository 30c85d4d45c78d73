package nearmiss_test

import (
	"testing"

	"werewolf/engine/internal/syntax/nearmiss"
)

func TestOf(t *testing.T) {
	known := []string{"kind", "variant", "facts", "negative", "statements", "conditions", "clues"}
	for word, want := range map[string]string{
		"varient": "variant", "fact": "facts", "negated": "negative", "negate": "negative", "knid": "kind",
		"Statments": "statements", "conditons": "conditions", "clue": "clues",
		"Facts": "", "id": "", "uses": "", "status": "", "comments": "", "note": "", "": "",
	} {
		if got, ok := nearmiss.Of(word, known...); got != want || ok != (want != "") {
			t.Errorf("%q gave %q, %v; want %q", word, got, ok, want)
		}
	}
}
