package code

import (
	"testing"

	"werewolf/engine/internal/syntax/codeword"
)

// FuzzDecode gives any digits a right checksum, so that they reach the reader.
func FuzzDecode(f *testing.F) {
	f.Add([]byte{4, 13, 17, 10})
	f.Add([]byte{31, 0, 31})
	f.Fuzz(func(t *testing.T, data []byte) {
		var digits []int
		for _, b := range data {
			digits = append(digits, int(b%32))
		}
		word := codeword.Spell(version, digits)
		if clues, err := Decode(word); err == nil && Encode(clues) != word {
			t.Fatalf("%s came back as %s", word, Encode(clues))
		}
	})
}
