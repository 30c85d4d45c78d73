package grid

import (
	"errors"
	"fmt"
	"slices"

	"werewolf/engine/grid/internal/board"
	"werewolf/engine/internal/syntax/codeword"
)

// A code is the letter G, the clues in Crockford's base 32, and three check
// characters. A clue is one digit for its size and sign, then its cells: 1 to
// 15 for a mark, 15+n for n blanks. Codes stay in chat logs, so this layout
// must never change. A new layout needs a new first letter.
const (
	codeLetter    = 'G'
	lastMark      = 15
	maxCodeLength = 1000 // above what board.MaxClues full patterns take
)

// encode returns the code of valid clues.
func encode(clues []board.Clue) string { return codeword.Spell(codeLetter, toDigits(clues)) }

func toDigits(clues []board.Clue) (digits []int) {
	for _, c := range clues {
		head := 3*(c.Rows-1) + c.Columns - 1
		if c.Negative {
			head += 9
		}
		digits = append(digits, head)
		next := 0
		skipTo := func(place int) {
			if place > next {
				digits = append(digits, lastMark+place-next)
			}
			next = place + 1
		}
		for _, m := range c.Marks {
			skipTo(m.At/3*c.Columns + m.At%3)
			colour, shape := m.Charms.Traits()
			digits = append(digits, 4*colour+shape)
		}
		skipTo(c.Rows * c.Columns)
	}
	return digits
}

// decode returns the clues in a code.
func decode(word string) ([]board.Clue, error) {
	if len(word) > maxCodeLength {
		return nil, fmt.Errorf("a grid code has at most %d characters; paste the code alone", maxCodeLength)
	}
	digits, err := codeword.Read[int](codeLetter, word)
	if errors.Is(err, codeword.ErrOtherLetter) {
		return nil, errors.New("that is not the code of a grid puzzle; such a code is one word that starts with G")
	} else if err != nil {
		return nil, err
	}
	clues := fromDigits(digits)
	// Writing it again refuses whatever encode would not have written.
	if len(clues) > board.MaxClues || !slices.Equal(toDigits(clues), digits) {
		return nil, codeword.ErrDamaged
	}
	return clues, nil
}

func fromDigits(digits []int) (clues []board.Clue) {
	for len(digits) > 0 {
		head := digits[0]
		c := board.Clue{Rows: head%9/3 + 1, Columns: head%3 + 1, Negative: head >= 9}
		digits = digits[1:]
		for place := 0; place < c.Rows*c.Columns && len(digits) > 0; digits = digits[1:] {
			d := digits[0]
			if 0 < d && d <= lastMark {
				c.Marks = append(c.Marks, board.Mark{At: place/c.Columns*3 + place%c.Columns, Charms: board.Group(d/4, d%4)})
			}
			place += max(1, d-lastMark)
		}
		clues = append(clues, c)
	}
	return clues
}
