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

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/codeword"
)

const (
	version = 'W'
	// inquestLetter starts the code of an inquest, whose layout is the same.
	inquestLetter = 'Q'

	// MaxParts is the most forms and villagers that a puzzle's statements may
	// hold in all.
	MaxParts = 20_000
	// maxLength is above what MaxParts parts of the widest form take.
	maxLength = 25 * MaxParts
)

// Puzzle is all that a code holds.
type Puzzle struct {
	logic.Puzzle
	Accusations bool // the kind; such a puzzle is classic, and its testimonies hold only atoms
}

// Encode returns the code of a valid puzzle.
func Encode(p Puzzle) string {
	if p.Inquest {
		return codeword.Spell(inquestLetter, pack(toChoices(p)))
	}
	return codeword.Spell(version, pack(toChoices(p)))
}

// Decode returns the puzzle in a code.
func Decode(word string) (Puzzle, error) {
	if len(word) > maxLength {
		return Puzzle{}, fmt.Errorf("a puzzle code has at most %d characters; paste the code alone", maxLength)
	}
	body, err := codeword.Read[byte](version, word)
	inquest := errors.Is(err, codeword.ErrOtherLetter)
	if inquest {
		body, err = codeword.Read[byte](inquestLetter, word)
	}
	if errors.Is(err, codeword.ErrOtherLetter) {
		return Puzzle{}, errors.New("that is not a puzzle code that this version knows; a code is one word that starts with W, or Q for an inquest")
	} else if err != nil {
		return Puzzle{}, err
	}
	p, ok := fromDigits(body)
	unfitForInquest := p.Accusations || p.Variant != logic.Classic
	// Writing it again proves that each puzzle has one code and no more.
	if !ok || !slices.Equal(pack(toChoices(p)), body) || inquest && unfitForInquest {
		return Puzzle{}, codeword.ErrDamaged
	}
	p.Inquest = inquest
	return p, nil
}
