// Package codeword spells the codes of every kind of puzzle: a letter that names the layout, digits
// in Crockford's base 32, and three check characters. Codes live on in chat logs, so this may never change.
package codeword

import (
	"errors"
	"slices"
	"strings"
)

// Alphabet spells the digits 0 to 31.
const Alphabet = "0123456789ABCDEFGHJKMNPQRSTVWXYZ"

const checkDigits = 3

// The ways in which Read fails.
var (
	ErrDamaged     = errors.New("that puzzle code is mistyped or cut short; copy the whole code again")
	ErrOtherLetter = errors.New("that code starts with another letter")
)

// Digit is a number from 0 to 31.
type Digit interface{ byte | int }

// Spell returns the word for the digits.
func Spell[D Digit](letter byte, digits []D) string {
	word := append(make([]byte, 0, 1+len(digits)+checkDigits), letter)
	for _, d := range digits {
		word = append(word, Alphabet[d])
	}
	for _, d := range checksum(letter, digits) {
		word = append(word, Alphabet[d])
	}
	return string(word)
}

// Read is the inverse of Spell. It forgives case, O for 0, I or L for 1, and the spaces, quotes and
// backticks that come along when a code is copied.
func Read[D Digit](letter byte, word string) ([]D, error) {
	rest, ok := strings.CutPrefix(strings.ToUpper(strings.Trim(word, " \t\r\n\u00a0`'\"“”‘’.")), string(letter))
	if !ok {
		return nil, ErrOtherLetter
	}
	var digits []D
	for _, r := range strings.NewReplacer("O", "0", "I", "1", "L", "1").Replace(rest) {
		d := strings.IndexRune(Alphabet, r)
		if d < 0 {
			return nil, ErrDamaged
		}
		digits = append(digits, D(d))
	}
	end := len(digits) - checkDigits
	if end < 0 || !slices.Equal(checksum(letter, digits[:end]), digits[end:]) {
		return nil, ErrDamaged
	}
	return digits[:end], nil
}

// checksum works modulo a prime, so it catches every wrong digit and every swap of two neighbouring digits.
func checksum[D Digit](letter byte, digits []D) []D {
	const prime, multiplier = 32749, 1021
	sum := int(letter)
	for _, d := range digits {
		sum = (sum + int(d)) * multiplier % prime
	}
	return []D{D(sum >> 10), D(sum >> 5 & 31), D(sum & 31)}
}
