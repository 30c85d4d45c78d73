package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"werewolf/engine"
	"werewolf/engine/grid"
)

// maxListed bounds one puzzle's list, since SAT finds each solution more slowly than the last.
// A larger --max-solutions is a fair way to ask for all, so only a longer list is refused.
const maxListed = 20_000

type solveFlags struct {
	method, format string
	maxSolutions   int
	explain        bool
	budget         *budget
}

func solveCommand() *cobra.Command {
	flags := solveFlags{budget: new(budget)}
	command := &cobra.Command{
		Use:   "solve FILE|CODE|-",
		Short: "Find the solutions of puzzles, and explain them",
		Long: `Find the solutions of puzzles, and explain them.

FILE holds puzzles as JSON, as codes, or in English: a printed puzzle, a post copied
from chat, or lines like "Ann: Ben is a werewolf." "-" is standard input.
CODE is a puzzle's code. The exit status is 0 whenever the input is valid
and within the budget.`,
		Example: `  werewolf generate --count 3 --format json | werewolf solve - --explain
  werewolf solve puzzles.json --max-solutions 10 --format text
  werewolf solve accusations.json --method graph --explain
  werewolf solve accusations.json --format dot | dot -Tsvg > graph.svg`,
		Args: argCount(1, 1, `solve takes one argument: a file, a puzzle code, or "-" for standard input`),
		RunE: func(command *cobra.Command, args []string) error {
			solver, err := newSolver(flags, command.OutOrStdout())
			if err != nil {
				return err
			}
			ctx, err := flags.budget.start(command.Context(), command.ErrOrStderr())
			if err != nil {
				return err
			}
			return solver.solveAll(ctx, source(args[0]), command.InOrStdin(), command.ErrOrStderr())
		},
	}
	set := command.Flags()
	set.StringVar(&flags.method, "method", string(engine.MethodSAT), "the `method`: sat, table for small villages, or graph for accusations puzzles")
	set.IntVar(&flags.maxSolutions, "max-solutions", 2, "the largest `number` of solutions to print for a puzzle")
	set.BoolVar(&flags.explain, "explain", false, "add the difficulty and the proof, or else who is settled or what clashes")
	flags.budget.addFlag(set)
	set.StringVar(&flags.format, "format", "", "the `format`: text, json, or dot to draw accusations (default text on a terminal, else json)")
	return command
}

type solver struct {
	method  engine.Method
	most    int
	explain bool
	format  format
	out     io.Writer
	budget  *budget
}

func newSolver(flags solveFlags, out io.Writer) (solver, error) {
	usual := formatJSON
	if isTerminal(out) {
		usual = formatText
	}
	method, methodErr := engine.ParseMethod(flags.method)
	format, formatErr := parseFormat(cmp.Or(flags.format, string(usual)), formatText, formatJSON, formatDOT)
	if format == formatDOT && flags.explain {
		return solver{}, errors.New("--format dot only draws the graph: drop --explain, or use text or json")
	}
	return solver{method, flags.maxSolutions, flags.explain, format, out, flags.budget},
		cmp.Or(methodErr, formatErr, checkPositive("max-solutions", flags.maxSolutions))
}

// solveAll stops at the first error, so that the nth line of output is always the nth puzzle's.
// A puzzle that is over the budget gets a line that says so, and fails the run only at the end.
func (s solver) solveAll(ctx context.Context, from source, stdin io.Reader, warnings io.Writer) error {
	count := 0
	var unanswered []int
	for puzzle, err := range from.puzzles(stdin, warnings) {
		if err != nil {
			return err
		}
		count++
		text, err := s.answer(ctx, puzzle)
		s.budget.clear()
		if errors.Is(err, engine.ErrOverBudget) {
			unanswered = append(unanswered, count)
			text, err = s.print(unknownResult{statusUnknown, s.budget.refusal(err).Error()})
		}
		if err != nil {
			return fmt.Errorf("%s, puzzle %d: %w", from, count, err)
		}
		if count > 1 && s.explain {
			text = s.format.divider() + text
		}
		if _, err := io.WriteString(s.out, text); err != nil {
			return err
		}
	}
	switch refusal := s.budget.refusal(engine.ErrOverBudget); len(unanswered) {
	case 0:
		return nil
	case 1:
		return fmt.Errorf("%s, puzzle %d: %w", from, unanswered[0], refusal)
	default:
		return fmt.Errorf("%s, puzzle %d and %d more: %w", from, unanswered[0], len(unanswered)-1, refusal)
	}
}

// answer returns all that is printed for one puzzle.
func (s solver) answer(ctx context.Context, entry grid.Entry) (string, error) {
	var r result
	var err error
	switch {
	case entry.Grid != nil:
		r, err = s.solveGrid(ctx, *entry.Grid)
	case s.format == formatDOT:
		return entry.Village.DOT()
	default:
		r, err = s.solveVillage(ctx, *entry.Village)
	}
	if err != nil {
		return "", err
	}
	return s.print(r)
}

func (s solver) print(r result) (string, error) {
	if s.format == formatText {
		return r.text(), nil
	}
	line, err := json.Marshal(r)
	return string(line) + "\n", err
}

// searchLimit is one more than is shown, which tells whether the list is complete.
func (s solver) searchLimit() int { return min(s.most, maxListed) + 1 }
