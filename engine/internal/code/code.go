// Package code turns a puzzle into one short word and back.
//
// A code is the version letter W, the puzzle in Crockford's base 32, and three
// check characters. Codes live on in chat logs, so nothing that this package
// writes may ever change: another layout takes another letter.
package code

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"werewolf/engine/internal/logic"
)

const (
	version     = 'W'
	alphabet    = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"
	checkDigits = 3

	// MaxParts is the most forms and villagers that a puzzle's statements may
	// hold in all.
	MaxParts = 20_000
	// maxLength is above what MaxParts parts of the widest form take.
	maxLength = 25 * MaxParts
)

var errDamaged = errors.New("that puzzle code is mistyped or cut short; copy the whole code again")

// Puzzle is all that a code holds.
type Puzzle struct {
	logic.Puzzle
	Accusations bool // the kind; such a puzzle is classic, and its testimonies hold only atoms
}

// Encode returns the code of a valid puzzle.
func Encode(p Puzzle) string {
	digits := pack(layOut(p))
	sum := checksum(digits)
	word := append(make([]byte, 0, 1+len(digits)+checkDigits), version)
	for _, d := range append(digits, sum[:]...) {
		word = append(word, alphabet[d])
	}
	return string(word)
}

// Decode returns the puzzle in a code. It forgives case, O for 0, I or L for
// 1, and the spaces, quotes and backticks that come along when one is copied.
func Decode(word string) (Puzzle, error) {
	if len(word) > maxLength {
		return Puzzle{}, fmt.Errorf("a puzzle code has at most %d characters; paste the code alone", maxLength)
	}
	digits, err := digitsOf(strings.ToUpper(strings.Trim(word, " \t\r\n\u00a0`'\"“”‘’.")))
	if err != nil {
		return Puzzle{}, err
	}
	body, sum := digits[:len(digits)-checkDigits], digits[len(digits)-checkDigits:]
	if checksum(body) != [checkDigits]byte(sum) {
		return Puzzle{}, errDamaged
	}
	p, ok := readBack(body)
	// Writing it again proves that each puzzle has one code and no more.
	if !ok || !slices.Equal(pack(layOut(p)), body) {
		return Puzzle{}, errDamaged
	}
	return p, nil
}

func digitsOf(word string) ([]byte, error) {
	rest, ok := strings.CutPrefix(word, string(version))
	if !ok {
		return nil, errors.New("that is not a puzzle code that this version knows; a code is one word that starts with W")
	}
	digits := make([]byte, 0, len(rest))
	for _, r := range rest {
		switch r {
		case 'O':
			r = '0'
		case 'I', 'L':
			r = '1'
		}
		d := strings.IndexRune(alphabet, r)
		if d < 0 {
			return nil, errDamaged
		}
		digits = append(digits, byte(d))
	}
	if len(digits) < checkDigits {
		return nil, errDamaged
	}
	return digits, nil
}

// checksum works modulo a prime, so it catches every wrong digit and every
// swap of two neighbouring digits.
func checksum(digits []byte) [checkDigits]byte {
	const prime, multiplier = 32749, 1021
	sum := int(version)
	for _, d := range digits {
		sum = (sum + int(d)) * multiplier % prime
	}
	return [checkDigits]byte{byte(sum / base / base), byte(sum / base % base), byte(sum % base)}
}
