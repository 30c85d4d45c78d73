package cli

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"

	"github.com/spf13/cobra"

	"werewolf/engine"
)

var errOnlyVillages = errors.New("analyze is for village, accusations and inquest puzzles: check and grade grids with \"werewolf solve --explain\"")

func analyzeCommand() *cobra.Command {
	settings := newSettings(1000)
	var formatName string
	var budget budget
	command := &cobra.Command{
		Use:   "analyze [FILE|-]",
		Short: "Report on the quality of a batch of village puzzles",
		Long: `Report on the quality of a batch of village puzzles: tells, faults, difficulties and proofs.

The batch is read from FILE, or from standard input with "-" or a pipe.
Otherwise it is generated, with the same flags as "werewolf generate".`,
		Example: `  werewolf analyze --count 5000 --difficulty hard
  werewolf analyze --day friday
  werewolf analyze puzzles.jsonl --format json`,
		Args: argCount(0, 1, `analyze takes one file at most: to join several, pipe them to "werewolf analyze -"`),
		RunE: func(command *cobra.Command, args []string) error {
			format, err := parseFormat(formatName, formatText, formatJSON)
			if err != nil {
				return err
			}
			ctx, err := budget.start(command.Context(), command.ErrOrStderr())
			if err != nil {
				return err
			}
			command.SetContext(ctx)
			analysis, leftOut := analyze(command, args, settings)
			budget.clear()
			if errors.Is(leftOut, engine.ErrOverBudget) {
				leftOut = budget.refusal(leftOut)
			} else if leftOut != nil {
				return leftOut
			}
			if format == formatJSON {
				return cmp.Or(json.NewEncoder(command.OutOrStdout()).Encode(analysis), leftOut)
			}
			_, err = io.WriteString(command.OutOrStdout(), analysis.Text())
			return cmp.Or(err, leftOut)
		},
	}
	set := command.Flags()
	set.SortFlags = false
	set.StringVar(&formatName, "format", string(formatText), "the `format`: text or json")
	budget.addFlag(set)
	set.AddFlagSet(settings.set)
	set.Lookup("kind").Usage = "the `kind` of puzzle: village, accusations or inquest"
	return command
}

func analyze(command *cobra.Command, args []string, settings *settings) (*engine.Analysis, error) {
	ctx, stdin := command.Context(), command.InOrStdin()
	switch flag := settings.given(); {
	case len(args) > 0 && flag != "":
		return nil, fmt.Errorf("--%s is for generating a batch, but %s holds one: drop the flag or the file", flag, source(args[0]))
	case len(args) > 0:
		return engine.Analyze(ctx, source(args[0]).villages(stdin, command.ErrOrStderr()))
	case flag == "" && isRedirected(stdin):
		return engine.Analyze(ctx, source("-").villages(stdin, command.ErrOrStderr()))
	case settings.isGrid():
		return nil, errOnlyVillages
	}
	batch, err := settings.batch()
	if err != nil {
		return nil, err
	}
	// The bar is cleared before the report is printed, so they can share a terminal.
	progress := terminalProgress(command.ErrOrStderr(), batch.count)
	defer progress.clear()
	analysis, err := engine.Analyze(ctx, batch.puzzles(ctx, progress))
	if err != nil {
		return analysis, err
	}
	return analysis, batch.saveCache()
}

// villages yields the puzzles of s, and an error at the first grid.
func (s source) villages(stdin io.Reader, warnings io.Writer) iter.Seq2[engine.Puzzle, error] {
	return func(yield func(engine.Puzzle, error) bool) {
		count := 0
		for entry, err := range s.puzzles(stdin, warnings) {
			count++
			if err == nil && entry.Grid != nil {
				err = fmt.Errorf("%s, puzzle %d: %w", s, count, errOnlyVillages)
			}
			if err != nil {
				yield(engine.Puzzle{}, err)
				return
			}
			if !yield(*entry.Village, nil) {
				return
			}
		}
	}
}

// isRedirected tells a pipe or a file from a terminal or the null device.
func isRedirected(stdin io.Reader) bool {
	file, ok := stdin.(*os.File)
	if !ok {
		return true
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice == 0
}

// puzzles yields the same puzzles that generate prints.
func (b batch) puzzles(ctx context.Context, progress *progress) iter.Seq2[engine.Puzzle, error] {
	return func(yield func(engine.Puzzle, error) bool) {
		errStopped := errors.New("no more puzzles are wanted")
		err := stream(ctx, b.seed, b.count, b.puzzle, func(puzzle *engine.Verified, _ bool) error {
			progress.advance()
			if !yield(puzzle.Puzzle(), nil) {
				return errStopped
			}
			return nil
		})
		if err != nil && !errors.Is(err, errStopped) {
			yield(engine.Puzzle{}, err)
		}
	}
}
