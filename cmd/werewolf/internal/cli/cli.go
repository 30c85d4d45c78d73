// Package cli declares the commands and flags of the werewolf binary.
package cli

import (
	"context"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"strings"
	"syscall"
	"unicode"

	"github.com/spf13/cobra"

	"werewolf/cmd/werewolf/internal/server"
)

// Run carries out one command line and returns the exit status.
func Run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	root := &cobra.Command{
		Use:   "werewolf",
		Short: "A daily logic puzzle for Discord, Slack and the terminal",
		Long: `A daily logic puzzle for Discord, Slack and the terminal.

Start with "werewolf play", which needs no token or configuration.`,
		Args:                       knownCommand,
		RunE:                       func(command *cobra.Command, _ []string) error { return command.Help() },
		SuggestionsMinimumDistance: 2,
		SilenceErrors:              true,
		SilenceUsage:               true,
	}
	root.AddCommand(playCommand(), serveCommand(), generateCommand(), solveCommand(), analyzeCommand(), checkCommand(),
		inviteCommand(), manifestCommand(), doctorCommand(),
		backupCommand(), restoreCommand(), exportCommand(), importCommand(), versionCommand())
	root.Version = versionLine()
	root.SetVersionTemplate("{{.Version}}\n")
	root.SetFlagErrorFunc(explainFlagError)
	root.SetArgs(args)
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	if err := root.Execute(); err != nil {
		fmt.Fprintln(stderr, "werewolf:", oneLine(err.Error()))
		return 1
	}
	return 0
}

// oneLine joins the lines of a message. It also blanks control characters, since errors quote file names and arguments.
func oneLine(message string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, strings.ReplaceAll(strings.TrimSpace(message), "\n", "; "))
}

// untilSignalled ends on the first interrupt or SIGTERM. A second one ends the process at once.
func untilSignalled(parent context.Context) (context.Context, context.CancelFunc) {
	ctx, stop := signal.NotifyContext(parent, os.Interrupt, syscall.SIGTERM)
	context.AfterFunc(ctx, stop)
	return ctx, stop
}

func versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  onlyFlags,
		RunE: func(command *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(command.OutOrStdout(), versionLine())
			return err
		},
	}
}

func versionLine() string {
	return fmt.Sprintf("werewolf %s (%s, %s/%s)", server.Version(), runtime.Version(), runtime.GOOS, runtime.GOARCH)
}
