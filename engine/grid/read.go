package grid

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"werewolf/engine"
	"werewolf/engine/internal/syntax/jsondocs"
	"werewolf/engine/internal/syntax/nearmiss"
	"werewolf/engine/internal/syntax/prose"
)

// Entry is one puzzle of a file. Unless reading it failed, exactly one field is set.
type Entry struct {
	Village *engine.Puzzle
	Grid    *Puzzle
}

// ReadPuzzles is [engine.ReadPuzzles] for a file that may also hold grid
// puzzles. "kind" tells them apart; without it, a puzzle that has "clues" and
// no "statements" is a grid. An error in a clue names the line, the clue and the cell.
func ReadPuzzles(r io.Reader) iter.Seq2[Entry, error] {
	return ReadPuzzlesWithWarnings(r, func(string) {})
}

// ReadPuzzlesWithWarnings is like [ReadPuzzles], and calls warn about what it passes over
// that may have been meant, such as a misspelt key. A warning names its line. It
// comes before its puzzle is yielded, and only once for each key.
func ReadPuzzlesWithWarnings(r io.Reader, warn func(warning string)) iter.Seq2[Entry, error] {
	keys := keyChecker{warn, map[string]bool{}}
	return jsondocs.Read(prose.Split(r, warn), func(doc jsondocs.Doc) (Entry, error) { return readEntry(doc, keys) })
}

// keyChecker warns of keys that are near misses of real ones.
type keyChecker struct {
	warn   func(string)
	warned map[string]bool
}

func (c keyChecker) check(fields []field, known ...string) {
	for _, f := range fields {
		if slices.Contains(known, f.key) || c.warned[f.key] {
			continue
		}
		if meant, ok := nearmiss.Of(f.key, known...); ok {
			c.warned[f.key] = true
			c.warn(fmt.Sprintf("line %d: the key %q is unknown, and is passed over; did you mean %q?", f.value.Line(), f.key, meant))
		}
	}
}

type field struct {
	key   string // folded
	value jsondocs.Value
}

func fieldsOf(object jsondocs.Value) (fields []field) {
	for key, value := range object.Fields() {
		fields = append(fields, field{fold(key), value})
	}
	return fields
}

func readEntry(doc jsondocs.Doc, keys keyChecker) (Entry, error) {
	fields := fieldsOf(doc.Root())
	if isGrid(fields) {
		return readGrid(doc.Root(), fields, keys)
	}
	keys.check(fields, "kind", "variant", "villagers", "statements", "facts", "opening", "clues")
	var village engine.Puzzle
	if err := village.UnmarshalJSON(doc.JSON); err != nil {
		// It counted lines from the start of the puzzle, not of the file.
		if lineErr, ok := errors.AsType[*jsondocs.LineError](err); ok {
			lineErr.Line += doc.Line - 1
		}
		return Entry{}, err
	}
	return Entry{Village: &village}, nil
}

func readGrid(root jsondocs.Value, fields []field, keys keyChecker) (Entry, error) {
	keys.check(fields, "kind", "clues")
	for _, f := range fields {
		if f.key == "clues" {
			clues, _ := f.value.Items()
			for _, clue := range clues {
				keys.check(fieldsOf(clue), "pattern", "negative")
			}
		}
	}
	p, err := readPuzzle(root)
	if err != nil {
		return Entry{}, err
	}
	return Entry{Grid: &p}, nil
}

func fold(text string) string { return strings.ToLower(strings.TrimSpace(text)) }

func isGrid(fields []field) bool {
	var clues, statements bool
	for _, f := range fields {
		switch value := f.value; f.key {
		case "code":
			text, _ := value.Text()
			clues = clues || strings.HasPrefix(fold(text), "g")
		case "kind":
			text, _ := value.Text()
			if _, err := engine.ParseKind(text); err == nil || fold(text) == kind {
				return err != nil
			}
		case "clues":
			clues = clues || !value.IsNull()
		case "statements":
			statements = statements || !value.IsNull()
		}
	}
	return clues && !statements
}

// UnmarshalJSON reads one grid puzzle as [ReadPuzzles] does.
func (p *Puzzle) UnmarshalJSON(data []byte) error { return jsondocs.Unmarshal(data, p, readPuzzle) }

// UnmarshalJSON reads one clue as [ReadPuzzles] does.
func (c *Clue) UnmarshalJSON(data []byte) error {
	return jsondocs.Unmarshal(data, c, func(root jsondocs.Value) (Clue, error) {
		clue, _, err := readClue(root)
		return clue, err
	})
}

// lookUpKeys returns the values of the keys, in their order.
func lookUpKeys(object jsondocs.Value, keys ...string) ([]jsondocs.Value, error) {
	values := make([]jsondocs.Value, len(keys))
	for key, value := range object.Fields() {
		i := slices.Index(keys, fold(key))
		if i < 0 || value.IsNull() {
			continue
		}
		if !values[i].IsNull() {
			return nil, fmt.Errorf("%q appears twice: keep one", keys[i])
		}
		values[i] = value
	}
	return values, nil
}

func readPuzzle(root jsondocs.Value) (Puzzle, error) {
	values, err := lookUpKeys(root, "kind", "clues", "code")
	if err != nil {
		return Puzzle{}, root.WithLine(err)
	}
	named, list := values[0], values[1]
	if text, ok := named.Text(); !named.IsNull() && (!ok || text != "" && fold(text) != kind) {
		return Puzzle{}, named.WithLine(fmt.Errorf(`the kind is %.40s, but for a puzzle with "clues" use "grid"`, named.JSON))
	}
	if word, ok := values[2].Text(); ok && list.IsNull() {
		p, err := ParseCode(word)
		if err != nil {
			return Puzzle{}, values[2].WithLine(err)
		}
		return p, nil
	}
	items, ok := list.Items()
	if !ok {
		return Puzzle{}, root.WithLine(errors.New(`a grid puzzle needs a list of clues, like "clues":[{"pattern":["b1 ??","?? g2"]}]`))
	}
	if err := checkCount(len(items)); err != nil {
		return Puzzle{}, list.WithLine(err)
	}
	p := Puzzle{Clues: make([]Clue, len(items))}
	for i, item := range items {
		clue, at, err := readClue(item)
		if err != nil {
			return Puzzle{}, at.WithLine(fmt.Errorf("clue %d: %w", i+1, err))
		}
		p.Clues[i] = clue
	}
	return p, nil
}

// readClue also returns the JSON value that an error is about.
func readClue(item jsondocs.Value) (c Clue, at jsondocs.Value, err error) {
	values, err := lookUpKeys(item, "pattern", "negative")
	if err != nil {
		return c, item, err
	}
	pattern, negative := values[0], values[1]
	c.Negative = string(negative.JSON) == "true"
	if !c.Negative && !negative.IsNull() && string(negative.JSON) != "false" {
		return c, negative, errors.New(`"negative" is neither true nor false: write one of them, without quotes`)
	}
	rows, ok := pattern.Items()
	if !ok && !pattern.IsNull() {
		return c, pattern, errors.New(`"pattern" is not a list: put even one row in brackets, like ["b1 ??"]`)
	}
	for r, value := range rows {
		text, ok := value.Text()
		if !ok {
			return c, value, fmt.Errorf(`row %d is not a string: write it in quotes, like "b1 ??"`, r+1)
		}
		row, err := readRow(r, text)
		if err != nil {
			return c, value, err
		}
		c.Pattern = append(c.Pattern, row)
		if err := c.checkRow(r); err != nil {
			return c, value, err
		}
	}
	_, err = c.check()
	return c, item, err
}

func readRow(r int, text string) (row []Charm, err error) {
	for token := range strings.FieldsSeq(text) {
		var c Charm
		if err := c.UnmarshalText([]byte(token)); err != nil {
			return nil, cellError(r, len(row), err)
		}
		row = append(row, c)
	}
	return row, nil
}
