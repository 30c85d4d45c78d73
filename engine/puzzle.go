// Package engine makes, checks, solves and words werewolf logic puzzles. It has
// no clock and no network, and is safe for concurrent use.
//
// A [Puzzle] is plain data that anyone may write. A [Verified] is a puzzle that
// a solver found to have exactly one solution, and only [Verify] and
// [Generate] make one.
package engine

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/bits"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"werewolf/engine/internal/english"
	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/code"
	"werewolf/engine/internal/syntax/parse"
)

// Puzzle is a village and what is said in it. Only Statements is required.
// Villagers are numbered from 0. There may be 64 of them, and 20,000 forms and
// operands in all the statements together.
type Puzzle struct {
	Kind       Kind          `json:"kind"`
	Variant    Variant       `json:"variant"`
	Villagers  []string      `json:"villagers"`  // their names
	Statements [][]Statement `json:"statements"` // one testimony per villager, empty for the silent
	Facts      []Statement   `json:"facts"`      // known to be true
}

// puzzleFields is a Puzzle without its JSON methods.
type puzzleFields Puzzle

// writtenPuzzle is a puzzle's JSON.
type writtenPuzzle struct {
	puzzleFields
	Opening *int `json:"opening,omitempty"`
}

func (v village) written() writtenPuzzle { return writtenPuzzle{puzzleFields(v.export()), v.opening()} }

// MarshalJSON writes every key, with the defaults filled in. It refuses a
// puzzle that could not be read back.
func (p Puzzle) MarshalJSON() ([]byte, error) {
	v, err := p.check()
	if err != nil {
		return nil, err
	}
	return json.Marshal(v.written())
}

// ParseCode returns the puzzle that a code holds, with the default names.
// Anyone can write a code, so the puzzle has yet to pass [Verify].
func ParseCode(word string) (Puzzle, error) {
	held, err := code.Decode(word)
	if err != nil {
		return Puzzle{}, err
	}
	v := village{kind: Village, names: DefaultNames(held.Villagers()), logic: held.Puzzle}
	if held.Accusations {
		v.kind = Accusations
	} else if held.Inquest {
		v.kind = Inquest
	}
	if err := v.checkStatements(); err != nil {
		return Puzzle{}, err
	}
	return v.export(), nil
}

// village is a valid Puzzle that shares no memory with any caller.
type village struct {
	kind  Kind
	names []string
	logic logic.Puzzle
}

func (p Puzzle) check() (village, error) {
	kind, variant, err := normalize(p.Kind, p.Variant)
	if err != nil {
		return village{}, err
	}
	switch n := len(p.Statements); {
	case n == 0:
		return village{}, errors.New(`the puzzle has no "statements": give one list for each villager, such as [["WOLF(1)"],[]]`)
	case n > logic.MaxVillagers:
		return village{}, fmt.Errorf("the puzzle has %d villagers: use at most %d", n, logic.MaxVillagers)
	}
	names, err := tidyNames(p.Villagers, len(p.Statements))
	if err != nil {
		return village{}, err
	}
	v := village{kind, names, logic.Puzzle{Variant: variant.rule(), Facts: unwrap(p.Facts), Inquest: kind == Inquest}}
	for _, testimony := range p.Statements {
		v.logic.Statements = append(v.logic.Statements, unwrap(testimony))
	}
	return v, v.checkStatements()
}

func (v village) export() Puzzle {
	p := Puzzle{
		Kind:       v.kind,
		Variant:    Variant(v.logic.Variant.String()),
		Villagers:  append([]string(nil), v.names...),
		Statements: make([][]Statement, len(v.names)),
		Facts:      wrap(v.logic.Facts),
	}
	for speaker, testimony := range v.logic.Statements {
		p.Statements[speaker] = wrap(testimony)
	}
	return p
}

// noSpeaker stands for the speaker of a fact.
const noSpeaker = -1

// statementError is an error in one statement. It holds the position in
// fields, so that a file's reader can look up the line.
type statementError struct {
	speaker, index int
	name           string // of the speaker, where a file gives one
	err            error
}

func (e *statementError) Error() string {
	nth := english.Ordinal(e.index + 1)
	switch {
	case e.speaker == noSpeaker:
		return fmt.Sprintf("%s fact: %v", nth, e.err)
	case e.name != "":
		return fmt.Sprintf("villager %d (%.40q), %s statement: %v", e.speaker, e.name, nth, e.err)
	}
	return fmt.Sprintf("villager %d, %s statement: %v", e.speaker, nth, e.err)
}

func (v village) checkStatements() error {
	total := 0
	for speaker := noSpeaker; speaker < len(v.names); speaker++ {
		list := v.logic.Facts
		if speaker != noSpeaker {
			list = v.logic.Statements[speaker]
		}
		for i, s := range list {
			if err := v.checkStatement(s, speaker); err != nil {
				return &statementError{speaker: speaker, index: i, err: err}
			}
			parts, _ := parse.Size(s)
			total += parts
			if total > code.MaxParts {
				return fmt.Errorf("the statements have more than %d parts in all: use fewer or simpler ones", code.MaxParts)
			}
		}
	}
	return v.checkInquest()
}

func (v village) checkStatement(s logic.Statement, speaker int) error {
	n := len(v.names)
	if outOfRange := s.Named() &^ logic.Everyone(n); outOfRange != 0 {
		return fmt.Errorf("%v names villager %d, but the last villager is %d: number them from 0",
			s, bits.TrailingZeros64(uint64(outOfRange)), n-1)
	}
	if parts, _ := parse.Size(s); parts > parse.MaxParts {
		return fmt.Errorf("it has more than %d parts: split it", parse.MaxParts)
	}
	if v.kind == Accusations && speaker != noSpeaker && !s.Form().IsAtom() {
		return fmt.Errorf("%v is not an accusation: use only WOLF and HUMAN, or the kind village", s)
	}
	return s.CheckStreet(n)
}

const maxNameLength = 100

// DefaultNames returns the first n of the 64 default villagers: Alchemist
// Alice, Barber Bob, and on through the alphabet.
func DefaultNames(n int) []string { return english.DefaultNames(n) }

// tidyNames returns a copy of names with their spacing evened out, or the
// defaults if there are none.
func tidyNames(names []string, villagers int) ([]string, error) {
	if len(names) == 0 {
		return DefaultNames(villagers), nil
	}
	if len(names) != villagers {
		return nil, fmt.Errorf("the number of names (%d) is not the number of villagers (%d): give each villager one name", len(names), villagers)
	}
	tidy := make([]string, len(names))
	for i, name := range names {
		name = norm.NFC.String(strings.Join(strings.Fields(name), " "))
		switch {
		case !strings.ContainsFunc(name, unicode.IsGraphic):
			return nil, fmt.Errorf("villager %d has an empty name: give one", i)
		case utf8.RuneCountInString(name) > maxNameLength:
			return nil, fmt.Errorf("the name of villager %d is over %d characters: shorten it", i, maxNameLength)
		case !utf8.ValidString(name) || strings.ContainsFunc(name, isControl):
			return nil, fmt.Errorf("the name %q holds a control character: remove it", name)
		case slices.ContainsFunc(tidy[:i], func(other string) bool { return strings.EqualFold(other, name) }):
			return nil, fmt.Errorf("two villagers are named %q: rename one", name)
		}
		tidy[i] = name
	}
	return tidy, nil
}

func isControl(r rune) bool { return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) }
