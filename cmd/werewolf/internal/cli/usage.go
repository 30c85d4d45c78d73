package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/agnivade/levenshtein"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

func seeHelp(command *cobra.Command) string {
	return fmt.Sprintf(`see "%s --help"`, command.CommandPath())
}

func knownCommand(root *cobra.Command, args []string) error {
	if len(args) == 0 {
		return nil
	}
	if near := root.SuggestionsFor(args[0]); len(near) > 0 {
		return fmt.Errorf("unknown command %q: did you mean %q?", args[0], near[0])
	}
	return fmt.Errorf("unknown command %q: %s", args[0], seeHelp(root))
}

// onlyFlags does not repeat the stray argument, which may be a token.
func onlyFlags(command *cobra.Command, args []string) error {
	if len(args) > 0 && (args[0] == "true" || args[0] == "false") {
		return fmt.Errorf("%s takes only flags: join %s to its flag with =, and no space", command.Name(), args[0])
	}
	if len(args) > 0 {
		return fmt.Errorf("%s takes only flags: %s", command.Name(), seeHelp(command))
	}
	return nil
}

// argCount refuses too few or too many arguments with the given advice.
func argCount(least, most int, advice string) cobra.PositionalArgs {
	return func(_ *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most {
			return errors.New(advice)
		}
		return nil
	}
}

func explainFlagError(command *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		switch flag := invalid.GetFlag(); flag.Value.Type() {
		case "int":
			return fmt.Errorf("--%s must be a whole number, not %q", flag.Name, invalid.GetValue())
		case "bool":
			return fmt.Errorf("--%s must be true or false, not %q", flag.Name, invalid.GetValue())
		case "uint64":
			return fmt.Errorf("--%s must be a whole number from 0 to 2^64-1, not %q", flag.Name, invalid.GetValue())
		}
	}
	if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
		// "-seed" is read as a string of one-letter flags.
		typed := unknown.GetSpecifiedShortnames()
		if typed == "" {
			typed = unknown.GetSpecifiedName()
		}
		if near := nearFlag(command, typed); near != "" {
			return fmt.Errorf("%w: did you mean --%s?", err, near)
		}
	}
	return fmt.Errorf("%w: %s", err, seeHelp(command))
}

func nearFlag(command *cobra.Command, typed string) (near string) {
	least := 3
	command.Flags().VisitAll(func(flag *pflag.Flag) {
		distance := levenshtein.ComputeDistance(typed, flag.Name)
		if strings.HasPrefix(flag.Name, typed) {
			distance = 0
		}
		if distance < least {
			near, least = flag.Name, distance
		}
	})
	return near
}

// format is a value of --format.
type format string

const (
	formatText     format = "text"
	formatMarkdown format = "markdown"
	formatJSON     format = "json"
	formatDOT      format = "dot"
)

func parseFormat(text string, offered ...format) (format, error) {
	if chosen := format(strings.ToLower(text)); slices.Contains(offered, chosen) {
		return chosen, nil
	}
	names := make([]string, len(offered))
	for i, format := range offered {
		names[i] = string(format)
	}
	return "", fmt.Errorf("unknown --format %q: use %s", text, strings.Join(names, " or "))
}

func checkPositive(flag string, value int) error {
	if value < 1 {
		return fmt.Errorf("--%s must be at least 1, not %d", flag, value)
	}
	return nil
}
