package normalize

import (
	"slices"
	"strings"
)

// Numeral reads a folded word that names a number: zero to twenty, thirty, forty or fifty.
func Numeral(word string) (int, bool) {
	n := slices.Index(strings.Fields("zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "+
		"sixteen seventeen eighteen nineteen twenty thirty forty fifty"), word)
	if n > 20 {
		n = (n - 18) * 10
	}
	return n, n >= 0
}
