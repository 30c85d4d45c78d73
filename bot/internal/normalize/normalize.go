// Package normalize evens out the ways in which people type the same word.
package normalize

import (
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// plainLatin spells the letters that Unicode does not split into a letter and an accent.
var plainLatin = strings.NewReplacer("ø", "o", "ł", "l", "đ", "d", "ð", "d", "ı", "i", "æ", "ae", "œ", "oe", "þ", "th")

// Fold drops case, accents and invisible characters. It keeps a mark that makes another letter, as
// in パ and й, or that is a vowel, as in Hindi and Thai, and one that strikes a character through.
func Fold(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII }) {
		return strings.ToLower(text) // the usual case, and far quicker
	}
	var base rune
	return norm.NFC.String(strings.Map(func(r rune) rune {
		switch {
		case unicode.In(r, unicode.Cf, unicode.Variation_Selector), r == '\u20e3': // the frame of a keycap
			return -1
		case !unicode.Is(unicode.Mn, r):
			base = r
		case isAccent(base, r):
			return -1
		}
		return unicode.ToLower(r)
	}, plainLatin.Replace(norm.NFKD.String(cases.Fold().String(text)))))
}

// isAccent reports whether people commonly leave a mark off its base letter.
func isAccent(base, mark rune) bool {
	switch {
	case mark >= '\u0335' && mark <= '\u0338':
		return false
	case unicode.Is(unicode.Cyrillic, base):
		return mark != '\u0306' && (base != 'і' || mark != '\u0308')
	}
	return !unicode.In(base, unicode.L, unicode.M) || unicode.In(base, unicode.Latin, unicode.Greek, unicode.Arabic, unicode.Hebrew)
}

// Words folds text and splits it at everything but letters and digits. An apostrophe splits nothing.
func Words(text string) []string {
	text = strings.Map(func(r rune) rune {
		if strings.ContainsRune("'‘’ʼ", r) {
			return -1
		}
		return r
	}, Fold(text))
	return strings.FieldsFunc(text, func(r rune) bool { return !unicode.In(r, unicode.L, unicode.N, unicode.M) })
}

// Key is text's Words run together, so that "Half Truth" and "half-truth" are equal.
func Key(text string) string { return strings.Join(Words(text), "") }

// Unquote trims spaces and quotes, straight or curly.
func Unquote(text string) string { return strings.Trim(text, " \t\"'“”„‘’«»`") }

// Nearest returns the index of the candidate that word most likely misspells, or -1.
func Nearest(word string, candidates []string) int {
	word = Key(word)
	length := len([]rune(word))
	if length < 3 || length > 40 {
		return -1
	}
	best, bestDistance := -1, max(2, length/3)+1
	for i, candidate := range candidates {
		candidate = Key(candidate)
		distance := levenshtein.ComputeDistance(word, candidate)
		// Two edits turn any short word into another, so a short one must at least start alike.
		if length < 5 && distance > 1 && !strings.HasPrefix(candidate, word[:1]) {
			continue
		}
		if distance < bestDistance {
			best, bestDistance = i, distance
		}
	}
	return best
}

// IsSlip reports whether typed is word with one letter added, lost or changed, or with its letters out of order.
func IsSlip(typed, word string) bool {
	sorted := func(text string) []byte { return slices.Sorted(slices.Values([]byte(text))) }
	return levenshtein.ComputeDistance(typed, word) == 1 || typed[0] == word[0] && slices.Equal(sorted(typed), sorted(word))
}

// Spelled returns the number that a folded word spells, or -1: zero to twenty, and the tens to ninety.
func Spelled(word string) int {
	n := slices.Index(strings.Fields("zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen "+
		"sixteen seventeen eighteen nineteen twenty thirty forty fifty sixty seventy eighty ninety"), word)
	if n > 20 {
		return (n - 18) * 10
	}
	return n
}

// Numeral reads a folded word that names a number: zero to twenty, thirty, forty or fifty.
func Numeral(word string) (int, bool) {
	n := Spelled(word)
	return n, n >= 0 && n <= 50
}
