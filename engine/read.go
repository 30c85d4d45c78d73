package engine

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"
	"strings"

	"werewolf/engine/internal/logic"
	"werewolf/engine/internal/syntax/jsondocs"
	"werewolf/engine/internal/syntax/parse"
	"werewolf/engine/internal/syntax/prose"
	"werewolf/engine/internal/syntax/sentence"
)

// ReadPuzzles yields the puzzles of r as they arrive: one JSON puzzle, an array
// of them, or one a line, in UTF-8, UTF-16 or UTF-32. Unknown keys are passed
// over and defaults are filled in. One puzzle may take 1 MiB and nest its
// brackets 64 deep.
//
// It also reads codes, JSON in Markdown fences, and villages in English, as
// [Verified.Text] writes them or in lines like "Ann: Ben is a werewolf."
// Such input is read whole, and may take 32 MiB.
//
// An error names the line. Reading can go on after an invalid puzzle, but ends
// at broken JSON.
func ReadPuzzles(r io.Reader) iter.Seq2[Puzzle, error] {
	return jsondocs.Read(prose.Split(r, func(string) {}), func(doc jsondocs.Doc) (Puzzle, error) { return readPuzzle(doc.Root()) })
}

// UnmarshalJSON reads one puzzle as [ReadPuzzles] does.
func (p *Puzzle) UnmarshalJSON(data []byte) error { return jsondocs.Unmarshal(data, p, readPuzzle) }

// puzzleReader keeps the values of the statements, to find their lines again.
type puzzleReader struct {
	puzzle      Puzzle
	testimonies []jsondocs.Value
	facts       jsondocs.Value
	village     *sentence.Village // made when a statement first needs the names
}

func readPuzzle(root jsondocs.Value) (Puzzle, error) {
	var r puzzleReader
	var seen []string
	var opening, code *jsondocs.Value
	for key, value := range root.Fields() {
		key = strings.ToLower(strings.TrimSpace(key))
		if key == "opening" && !value.IsNull() {
			opening = &value
		}
		if key == "code" {
			code = &value
		}
		if value.IsNull() || !slices.Contains([]string{"kind", "variant", "villagers", "statements", "facts"}, key) {
			continue
		}
		if slices.Contains(seen, key) {
			return Puzzle{}, r.locate(fmt.Errorf("%q appears twice: keep one", key), value)
		}
		seen = append(seen, key)
		if err := r.field(key, value); err != nil {
			return Puzzle{}, r.locate(err, value)
		}
	}
	// Statements come last, since they may use the names.
	if err := r.statements(); err != nil {
		return Puzzle{}, r.locate(err, root)
	}
	if code != nil && !slices.ContainsFunc(seen, func(key string) bool { return key != "villagers" }) {
		if err := r.decode(*code); err != nil {
			return Puzzle{}, code.WithLine(err)
		}
	}
	v, err := r.puzzle.check()
	if err != nil {
		return Puzzle{}, r.locate(err, root)
	}
	if given := v.opening(); given != nil && opening != nil && strings.Trim(string(opening.JSON), `" `) != strconv.Itoa(*given) {
		return Puzzle{}, opening.WithLine(fmt.Errorf("\"opening\" is not %d, the villager whose role is in \"facts\": make them agree, or leave it out", *given))
	}
	return v.export(), nil
}

// locate adds the line: that of the statement at fault, else that of value.
func (r *puzzleReader) locate(err error, value jsondocs.Value) error {
	if bad, ok := errors.AsType[*statementError](err); ok {
		value = r.facts
		if bad.speaker != noSpeaker {
			value = r.testimonies[bad.speaker]
		}
		if 0 <= bad.speaker && bad.speaker < len(r.puzzle.Villagers) {
			bad.name = r.puzzle.Villagers[bad.speaker]
		}
		if items, ok := value.Items(); ok {
			value = items[bad.index]
		}
	}
	return value.WithLine(err)
}

func (r *puzzleReader) field(key string, value jsondocs.Value) (err error) {
	switch key {
	case "kind":
		r.puzzle.Kind, err = readChoice(value, ParseKind)
	case "variant":
		r.puzzle.Variant, err = readChoice(value, ParseVariant)
	case "villagers":
		r.puzzle.Villagers, err = readNames(value)
	case "facts":
		r.facts = value
	case "statements":
		var ok bool
		if r.testimonies, ok = value.Items(); !ok {
			return errors.New(`"statements" is not a list: give one list for each villager, such as [["WOLF(1)"],[]]`)
		}
	}
	return err
}

func readChoice[T ~string](value jsondocs.Value, parse func(string) (T, error)) (T, error) {
	text, ok := value.Text()
	if !ok {
		return parse(string(value.JSON))
	}
	if text == "" {
		return "", nil
	}
	return parse(text)
}

func readNames(value jsondocs.Value) ([]string, error) {
	items, ok := value.Items()
	names := make([]string, len(items))
	for i := 0; i < len(items) && ok; i++ {
		names[i], ok = items[i].Text()
	}
	if !ok {
		return nil, errors.New(`"villagers" is not a list of names: write it like ["Alice","Bob"], or leave it out`)
	}
	return names, nil
}

// decode reads a puzzle that is given by its code, with or without names.
func (r *puzzleReader) decode(code jsondocs.Value) error {
	word, _ := code.Text()
	held, err := ParseCode(word)
	held.Villagers = r.puzzle.Villagers
	r.puzzle = held
	return err
}

func (r *puzzleReader) statements() (err error) {
	for speaker, testimony := range r.testimonies {
		statements, err := r.readStatements(testimony, speaker)
		if err != nil {
			return err
		}
		r.puzzle.Statements = append(r.puzzle.Statements, statements)
	}
	r.puzzle.Facts, err = r.readStatements(r.facts, noSpeaker)
	return err
}

func (r *puzzleReader) readStatements(list jsondocs.Value, speaker int) ([]Statement, error) {
	items, ok := list.Items()
	if !ok && !list.IsNull() {
		err := errors.New(`not in a list; put even one statement in brackets, like ["WOLF(1)"]`)
		return nil, &statementError{speaker: speaker, err: err}
	}
	statements := make([]Statement, len(items))
	for i, item := range items {
		text, ok := item.Text()
		if !ok {
			return nil, &statementError{speaker: speaker, index: i, err: errors.New(`not a string; write it in quotes, like "WOLF(1)"`)}
		}
		claim, err := r.readStatement(text, speaker)
		if err != nil {
			return nil, &statementError{speaker: speaker, index: i, err: err}
		}
		statements[i] = Statement{claim}
	}
	return statements, nil
}

// readStatement reads a form, with numbers or names, or else one sentence.
func (r *puzzleReader) readStatement(text string, speaker int) (logic.Statement, error) {
	claim, err := parse.Named(text, func(name string) (int, error) { return r.named().Find(name) })
	if err == nil || parse.IsFormal(text) || speaker >= len(r.named().Names) {
		return claim, err
	}
	claims, err := r.named().Read(text, speaker)
	if err != nil {
		return claim, err
	}
	if len(claims) != 1 {
		return claim, fmt.Errorf("%.60q is not one sentence: give each its own string", text)
	}
	return claims[0], nil
}

func (r *puzzleReader) named() *sentence.Village {
	if r.village == nil {
		names := r.puzzle.Villagers
		if len(names) == 0 {
			names = DefaultNames(len(r.testimonies))
		}
		r.village = sentence.NewVillage(names[:min(len(names), logic.MaxVillagers)], r.puzzle.Variant.rule())
	}
	return r.village
}
