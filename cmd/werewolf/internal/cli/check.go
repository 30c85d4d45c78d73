package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"github.com/spf13/cobra"

	"werewolf/cmd/werewolf/internal/templates"
	"werewolf/engine/template"
)

// chatLength is the most characters of a puzzle that fit one message on every platform.
const chatLength = 2700

const rootUsage = "a `folder` where operator files may lie, besides the template's own"

func checkCommand() *cobra.Command {
	var count int
	var root string
	command := &cobra.Command{
		Use:   "check FILE|FOLDER...",
		Short: "Try puzzle templates, and say what to fix",
		Long: `Try puzzle templates, and say what to fix.

It generates several puzzles from each template, and prints the first with its answer.`,
		Example: `  werewolf check race.yaml
  werewolf check templates --count 100`,
		Args: func(command *cobra.Command, args []string) error {
			if len(args) == 0 {
				return fmt.Errorf("check needs a template file or a folder of them: %s", seeHelp(command))
			}
			return checkPositive("count", count)
		},
		RunE: func(command *cobra.Command, args []string) error {
			report := templateCheck{
				checkReport: checkReport{out: command.OutOrStdout()}, stderr: command.ErrOrStderr(), count: count, root: root,
			}
			for _, path := range args {
				report.checkPath(command.Context(), path)
			}
			return report.err(command)
		},
	}
	command.Flags().IntVar(&count, "count", 10, "the `number` of puzzles to try from each template")
	command.Flags().StringVar(&root, "template-root", "", rootUsage)
	return command
}

// templateCheck prints a section for each template.
type templateCheck struct {
	checkReport
	stderr  io.Writer
	count   int
	root    string
	divider string
}

func (c *templateCheck) checkPath(ctx context.Context, path string) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		c.checkTemplate(ctx, path, templates.Names{})
		return
	}
	files, err := templates.List(path)
	if err == nil && len(files) == 0 {
		err = fmt.Errorf("%s holds no .yaml or .yml file: name the folder that the templates are in", path)
	}
	if err != nil {
		c.heading(path)
		c.note("folder", "", err)
	}
	names := templates.Names{}
	for _, file := range files {
		c.checkTemplate(ctx, file, names)
	}
}

func (c *templateCheck) heading(path string) {
	fmt.Fprintf(c.out, "%s%s\n", c.divider, oneLine(path))
	c.divider = "\n"
}

func (c *templateCheck) checkTemplate(ctx context.Context, path string, names templates.Names) {
	c.heading(path)
	candidate, err := templates.Find(path, c.root)
	if err != nil {
		c.note("format", "", err)
		return
	}
	for _, warning := range candidate.Warnings() {
		c.warn("format", warning)
	}
	if !isTerminal(c.out) { // where the line above would show twice
		printMisspellings(c.stderr, candidate.Misspellings())
	}
	if _, shipped := templates.Shipped(path); !shipped {
		err = names.Reserve(candidate, path)
	}
	c.note("name", "/werewolf new kind:"+candidate.Name(), err)

	result, err := c.try(ctx, candidate, path)
	c.note("puzzles", result.speed(c.count), err)
	if err != nil {
		return
	}
	if result.tooLong > 0 {
		c.warn("length", fmt.Sprintf("up to %d characters: %d of %d would not fit the %d of a chat message",
			result.longest, result.tooLong, c.count, chatLength))
	} else {
		c.note("length", fmt.Sprintf("up to %s, which fits a chat message", counted(result.longest, "character")), nil)
	}
	printSample(c.out, withAnswers{result.sample}.Text())
}

func printMisspellings(stderr io.Writer, warnings []string) {
	for _, warning := range warnings {
		fmt.Fprintln(stderr, "werewolf: warning:", oneLine(warning))
	}
}

// trialStats sums up the puzzles of one template.
type trialStats struct {
	sample           *template.Puzzle
	texts            map[string]bool
	total, slowest   time.Duration
	longest, tooLong int
}

func (c *templateCheck) try(ctx context.Context, candidate *template.Template, path string) (trialStats, error) {
	result := trialStats{texts: map[string]bool{}}
	for seed := range uint64(c.count) {
		started := time.Now()
		puzzle, err := templates.Try(ctx, candidate, path, seed)
		if err != nil && seed > 0 {
			err = fmt.Errorf("after %s: %w", counted(int(seed), "good puzzle"), err)
		}
		if err != nil {
			return result, err
		}
		result.add(puzzle, time.Since(started))
	}
	return result, nil
}

func (t *trialStats) add(puzzle *template.Puzzle, took time.Duration) {
	if t.sample == nil {
		t.sample = puzzle
	}
	t.texts[puzzle.Text()] = true
	t.total, t.slowest = t.total+took, max(t.slowest, took)
	length := utf8.RuneCountInString(puzzle.Text())
	t.longest = max(t.longest, length)
	if length > chatLength {
		t.tooLong++
	}
}

func (t *trialStats) speed(count int) string {
	return fmt.Sprintf("%d generated, %d different, in %.1f ms on average and %.1f ms at most",
		count, len(t.texts), t.total.Seconds()*1000/float64(count), t.slowest.Seconds()*1000)
}

func printSample(out io.Writer, text string) {
	fmt.Fprintln(out)
	for line := range strings.Lines(text) {
		fmt.Fprintln(out, strings.TrimRightFunc("     "+oneLine(line), unicode.IsSpace))
	}
}
