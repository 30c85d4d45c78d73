package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"werewolf/engine/template"
)

func generateCommand() *cobra.Command {
	settings := newSettings(1)
	var formatName, templateName, root string
	command := &cobra.Command{
		Use:   "generate",
		Short: "Print new puzzles with their solutions and proofs",
		Example: `  werewolf generate
  werewolf generate --day monday
  werewolf generate --names "Ann, Ben, Cy, Di, Eve" --format markdown
  werewolf generate --clues street --difficulty hard
  werewolf generate --kind grid --difficulty easy
  werewolf generate --template whodunit
  werewolf generate --difficulty hard --seed 7 --count 5000 --format json > hard.jsonl`,
		Args: onlyFlags,
		RunE: func(command *cobra.Command, _ []string) error {
			format, formatErr := parseFormat(formatName, formatText, formatMarkdown, formatJSON)
			read := settings.batch
			if command.Flags().Changed("template") {
				read = func() (batch, error) { return settings.templateBatch(templateName, root, command.ErrOrStderr()) }
			}
			batch, err := read()
			if err := cmp.Or(formatErr, err); err != nil {
				return err
			}
			var progress *progress
			if !isTerminal(command.OutOrStdout()) {
				progress = terminalProgress(command.ErrOrStderr(), batch.count)
			}
			defer progress.clear()
			return generate(command.Context(), batch, format, command.OutOrStdout(), progress)
		},
	}
	set := command.Flags()
	set.SortFlags = false
	set.StringVar(&formatName, "format", string(formatText), "the `format`: text, markdown, or json with one puzzle a line")
	set.StringVar(&templateName, "template", "", "a template's `file`, or a shipped one: cellar, gossip, market, seating or whodunit")
	set.StringVar(&root, "template-root", "", rootUsage)
	set.AddFlagSet(settings.set)
	return command
}

func generate(ctx context.Context, b batch, format format, stdout io.Writer, progress *progress) error {
	// The live heap is tiny, so by default the collector would run every few dozen
	// puzzles. A template's heap may be large, and is left alone.
	if b.template == nil && os.Getenv("GOGC") == "" {
		const gcPercent = 400
		defer debug.SetGCPercent(debug.SetGCPercent(gcPercent))
	}
	build := func(ctx context.Context, seed uint64) (string, error) {
		puzzle, err := b.printable(ctx, seed)
		if err != nil {
			return "", err
		}
		return render(puzzle, format)
	}
	out, divider := bufio.NewWriter(stdout), ""
	err := stream(ctx, b.seed, b.count, build, func(text string, nextIsReady bool) error {
		_, err := out.WriteString(divider + strings.TrimRight(text, "\n") + "\n")
		divider = format.divider()
		progress.advance()
		if err != nil || nextIsReady {
			return err
		}
		return out.Flush()
	})
	if err := cmp.Or(out.Flush(), err); err != nil {
		return err
	}
	return b.saveCache()
}

// printable is all that generate needs from a puzzle, whatever its kind.
type printable interface {
	Text() string
	Markdown() string
	MarshalJSON() ([]byte, error)
}

func render(puzzle printable, format format) (string, error) {
	switch format {
	case formatText:
		return puzzle.Text(), nil
	case formatMarkdown:
		return puzzle.Markdown(), nil
	}
	line, err := puzzle.MarshalJSON()
	return string(line), err
}

// divider returns what stands between two puzzles.
func (f format) divider() string {
	switch f {
	case formatText:
		return "\n* * *\n\n"
	case formatMarkdown:
		return "\n---\n\n"
	}
	return ""
}

// withAnswers prints a template's puzzle with its answers, as the other kinds print their solutions.
type withAnswers struct{ *template.Puzzle }

func (a withAnswers) Text() string {
	var text strings.Builder
	text.WriteString(strings.TrimRight(a.Puzzle.Text(), "\n") + "\n\n")
	questions := a.Questions()
	for i, question := range questions {
		label := "Answer"
		if len(questions) > 1 {
			label = fmt.Sprintf("Answer %d", i+1)
		}
		fmt.Fprintf(&text, "%s: %s\n", label, question.Answer)
	}
	return text.String()
}
