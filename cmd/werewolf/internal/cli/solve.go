package cli

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"werewolf/engine"
)

// mostSolutions bounds one puzzle's list, since SAT finds each solution more slowly than the last.
// A larger --max-solutions is a fair way to ask for all, so only a longer list is refused.
const mostSolutions = 20_000

type solveFlags struct {
	method, format string
	maxSolutions   int
}

func solveCommand() *cobra.Command {
	var flags solveFlags
	command := &cobra.Command{
		Use:   "solve FILE|CODE|-",
		Short: "Find the solutions of puzzles",
		Long: `Find the solutions of puzzles.

FILE holds one JSON puzzle, an array of them, or one a line; "-" is standard input.
CODE is a puzzle's code. The exit status is 0 whenever the input is valid.`,
		Example: `  werewolf generate --count 3 --format json | werewolf solve -
  werewolf solve puzzles.json --max-solutions 10 --format text`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 1 {
				return errors.New(`solve takes one argument: a file, a puzzle code, or "-" for standard input`)
			}
			return nil
		},
		RunE: func(command *cobra.Command, args []string) error {
			solver, err := newSolver(flags, command.OutOrStdout())
			if err != nil {
				return err
			}
			return solver.solveSource(command.Context(), args[0], command.InOrStdin())
		},
	}
	set := command.Flags()
	set.StringVar(&flags.method, "method", string(engine.MethodSAT), "the `method`: sat, or table for small villages")
	set.IntVar(&flags.maxSolutions, "max-solutions", 2, "the largest `number` of solutions to print for a puzzle")
	set.StringVar(&flags.format, "format", "", "the `format`: text or json (default text on a terminal, else json)")
	return command
}

type solver struct {
	method engine.Method
	most   int
	format format
	out    io.Writer
}

func newSolver(flags solveFlags, out io.Writer) (solver, error) {
	usual := formatJSON
	if file, ok := out.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		usual = formatText
	}
	method, methodErr := engine.ParseMethod(flags.method)
	format, formatErr := parseFormat(cmp.Or(flags.format, string(usual)), formatText, formatJSON)
	return solver{method, flags.maxSolutions, format, out},
		cmp.Or(methodErr, formatErr, checkPositive("max-solutions", flags.maxSolutions))
}

// solveSource prefers a file to a code of the same name.
func (s solver) solveSource(ctx context.Context, source string, stdin io.Reader) error {
	if source == "-" {
		return s.solveAll(ctx, "standard input", stdin)
	}
	file, err := os.Open(source)
	if err == nil {
		defer file.Close()
		if info, err := file.Stat(); err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder: name a file in it", source)
		}
		return s.solveAll(ctx, source, file)
	}

	puzzle, codeErr := engine.ParseCode(source)
	switch {
	case codeErr == nil:
		return s.solve(ctx, puzzle)
	case strings.HasPrefix(source, "W") && !strings.ContainsAny(source, `./\`):
		return fmt.Errorf("there is no file of that name, and %w", codeErr)
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf(`%s does not exist: give a file, a puzzle code, or "-" for standard input`, source)
	}
	return fmt.Errorf("%w: give a file that you can read", err)
}

// solveAll stops at the first fault, so that the nth line of output is always the nth puzzle's.
func (s solver) solveAll(ctx context.Context, name string, input io.Reader) error {
	count := 0
	for puzzle, err := range engine.ReadPuzzles(input) {
		if err != nil {
			return fmt.Errorf("%s, %w", name, err)
		}
		count++
		if err := s.solve(ctx, puzzle); err != nil {
			return fmt.Errorf("%s, puzzle %d: %w", name, count, err)
		}
	}
	if count == 0 {
		return fmt.Errorf(`%s holds no puzzle: "werewolf generate --format json" prints an example`, name)
	}
	return nil
}

func (s solver) solve(ctx context.Context, puzzle engine.Puzzle) error {
	// One more than is shown tells whether the list is complete.
	found, err := engine.Solve(ctx, puzzle, engine.SolveOptions{Method: s.method, Max: min(s.most, mostSolutions) + 1})
	if err != nil {
		return err
	}
	if min(len(found), s.most) > mostSolutions {
		return fmt.Errorf("too many solutions to list: use a --max-solutions of at most %d", mostSolutions)
	}
	result := newResult(found, s.most)
	if s.format == formatJSON {
		return result.writeJSON(s.out)
	}
	_, err = fmt.Fprintln(s.out, result.text(puzzle.Villagers))
	return err
}
