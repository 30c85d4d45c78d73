package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"iter"
	"os"
	"strings"

	"werewolf/engine"
	"werewolf/engine/grid"
)

// source is a file, a puzzle's code, or "-" for standard input.
type source string

func (s source) String() string {
	if s == "-" {
		return "standard input"
	}
	return string(s)
}

// puzzles yields at least one puzzle or an error. It prefers a file to a code of the same name.
func (s source) puzzles(stdin io.Reader, warnings io.Writer) iter.Seq2[grid.Entry, error] {
	return func(yield func(grid.Entry, error) bool) {
		input := stdin
		if s != "-" {
			file, err := os.Open(string(s))
			if err != nil {
				yield(s.asCode(err))
				return
			}
			defer file.Close()
			if info, err := file.Stat(); err == nil && info.IsDir() {
				yield(grid.Entry{}, fmt.Errorf("%s is a folder: name a file in it", s))
				return
			}
			input = file
		}
		empty := true
		warn := func(warning string) { fmt.Fprintf(warnings, "werewolf: warning: %s, %s\n", s, warning) }
		for puzzle, err := range grid.ReadPuzzlesWithWarnings(input, warn) {
			empty = false
			if err != nil {
				err = fmt.Errorf("%s, %w", s, err)
			}
			if !yield(puzzle, err) {
				return
			}
		}
		if empty {
			yield(grid.Entry{}, fmt.Errorf(`%s holds no puzzle: "werewolf generate --format json" prints an example`, s))
		}
	}
}

func (s source) asCode(openErr error) (grid.Entry, error) {
	puzzle, err := parseCode(string(s))
	switch {
	case err == nil:
		return puzzle, nil
	case strings.IndexAny(string(s), "WGQ") == 0 && !strings.ContainsAny(string(s), `./\`):
		return puzzle, fmt.Errorf("there is no file of that name, and %w", err)
	case errors.Is(openErr, fs.ErrNotExist):
		return puzzle, fmt.Errorf(`%s does not exist: give a file, a puzzle code, or "-" for standard input`, s)
	}
	return puzzle, fmt.Errorf("%w: give a file that you can read", openErr)
}

func parseCode(word string) (grid.Entry, error) {
	charms, gridErr := grid.ParseCode(word)
	if gridErr == nil || strings.IndexAny(word, "Gg") == 0 {
		return grid.Entry{Grid: &charms}, gridErr
	}
	village, err := engine.ParseCode(word)
	return grid.Entry{Village: &village}, err
}
