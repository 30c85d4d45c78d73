package cli

import (
	"bufio"
	"cmp"
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"werewolf/engine"
)

type generateFlags struct {
	kind, variant, difficulty string
	statements, names, format string
	villagers, count          int
	seed                      uint64
}

func generateCommand() *cobra.Command {
	var flags generateFlags
	command := &cobra.Command{
		Use:   "generate",
		Short: "Print new puzzles with their solutions",
		Example: `  werewolf generate
  werewolf generate --names "Ann, Ben, Cy, Di" --format markdown
  werewolf generate --villagers 8 --statements 1-3 --seed 7 --count 100 --format json`,
		Args: onlyFlags,
		RunE: func(command *cobra.Command, _ []string) error {
			if !command.Flags().Changed("seed") {
				flags.seed = rand.Uint64()
			}
			if command.Flags().Changed("villagers") && flags.villagers == 0 {
				return fmt.Errorf("--villagers cannot be 0: %s", seeHelp(command))
			}
			return generate(command.Context(), flags, command.OutOrStdout())
		},
	}
	set := command.Flags()
	set.StringVar(&flags.kind, "kind", string(engine.Village), "the `kind` of puzzle")
	set.StringVar(&flags.variant, "variant", string(engine.Classic), "the `rule` for who lies")
	set.StringVar(&flags.difficulty, "difficulty", string(engine.Medium), "the `level`: easy, medium, hard or fiendish")
	set.IntVar(&flags.villagers, "villagers", 0, "the `number` of villagers (default 6, or as many as --names)")
	set.StringVar(&flags.statements, "statements", "2", "statements per villager: a `number`, or a range such as 1-3")
	set.StringVar(&flags.names, "names", "", "the villagers' `names`, with commas between them")
	set.Uint64Var(&flags.seed, "seed", 0, "the same flags and `number` give the same puzzles (default random)")
	set.IntVar(&flags.count, "count", 1, "the `number` of puzzles")
	set.StringVar(&flags.format, "format", string(formatText), "the `format`: text, markdown, or json with one puzzle a line")
	return command
}

func generate(ctx context.Context, flags generateFlags, stdout io.Writer) error {
	config, configErr := flags.config()
	format, formatErr := parseFormat(flags.format, formatText, formatMarkdown, formatJSON)
	if err := cmp.Or(configErr, formatErr, checkPositive("count", flags.count)); err != nil {
		return err
	}

	// Counting up from the seed would give neighbouring seeds nearly the same batch.
	seeds := rand.NewPCG(flags.seed, 0)
	out := bufio.NewWriter(stdout)
	for i := range flags.count {
		puzzle, err := engine.Generate(ctx, config, seeds.Uint64())
		if err == nil {
			err = writePuzzle(out, puzzle, format, i == 0)
		}
		if err != nil {
			return cmp.Or(out.Flush(), err)
		}
	}
	return out.Flush()
}

func (f generateFlags) config() (engine.Config, error) {
	kind, kindErr := engine.ParseKind(f.kind)
	variant, variantErr := engine.ParseVariant(f.variant)
	difficulty, difficultyErr := engine.ParseDifficulty(f.difficulty)
	least, most, rangeErr := parseRange("statements", f.statements)
	return engine.Config{
		Kind: kind, Variant: variant, Difficulty: difficulty,
		Villagers: f.villagers, MinStatements: least, MaxStatements: most,
		Names: strings.FieldsFunc(strings.TrimSpace(f.names), func(r rune) bool { return r == ',' }),
	}, cmp.Or(kindErr, variantErr, difficultyErr, rangeErr)
}

// parseRange reads "2" or "1-3". It refuses zero, which the engine would take for its default.
func parseRange(flag, text string) (least, most int, err error) {
	first, last, isRange := strings.Cut(strings.ReplaceAll(text, "–", "-"), "-")
	if !isRange {
		last = first
	}
	least, leastErr := strconv.Atoi(strings.TrimSpace(first))
	most, mostErr := strconv.Atoi(strings.TrimSpace(last))
	if leastErr != nil || mostErr != nil || least < 1 || most < least {
		return 0, 0, fmt.Errorf("--%s must be a number such as 2 or a rising range such as 1-3, not %q", flag, text)
	}
	return least, most, nil
}

func writePuzzle(out io.Writer, puzzle *engine.Verified, format format, first bool) error {
	var text, divider string
	switch format {
	case formatText:
		text, divider = puzzle.Text(), "\n* * *\n\n"
	case formatMarkdown:
		text, divider = puzzle.Markdown(), "\n---\n\n"
	case formatJSON:
		line, err := puzzle.MarshalJSON()
		if err != nil {
			return err
		}
		text = string(line)
	}
	if first {
		divider = ""
	}
	_, err := fmt.Fprintln(out, divider+strings.TrimRight(text, "\n"))
	return err
}
