package cli

import (
	"io"
	"log/slog"
	"os"

	"github.com/spf13/cobra"

	"werewolf/cmd/werewolf/internal/config"
	"werewolf/cmd/werewolf/internal/database"
	"werewolf/cmd/werewolf/internal/server"
)

func serveCommand() *cobra.Command {
	var file string
	var newGame bool
	command := &cobra.Command{
		Use:   "serve",
		Short: "Run the bot on Discord, Slack or both",
		Long: `Run the bot on Discord, Slack or both, until it is interrupted.

Settings come from a TOML file and from WEREWOLF_ variables, which win.
config.example.toml explains each one.`,
		Example: `  WEREWOLF_DISCORD_TOKEN=... werewolf serve
  WEREWOLF_SLACK_BOT_TOKEN=xoxb-... WEREWOLF_SLACK_APP_TOKEN=xapp-... werewolf serve
  werewolf serve --config /etc/werewolf/config.toml`,
		Args: onlyFlags,
		RunE: func(command *cobra.Command, _ []string) error {
			settings, err := config.Load(file, os.Environ())
			if err != nil {
				return err
			}
			logger, err := newLogger(settings.Log, command.ErrOrStderr())
			if err != nil {
				return err
			}
			if newGame {
				if started, err := database.StartInEmptyFile(settings.Storage); err != nil {
					return err
				} else if started {
					logger.Warn("the database was empty, so this is a new game; leave out --new-game from now on")
				}
			}
			ctx, stop := untilSignalled(command.Context())
			defer stop()
			return server.Run(ctx, settings, logger)
		},
	}
	addConfigFlag(command, &file)
	command.Flags().BoolVar(&newGame, "new-game", false, "start a game if the database is a file of 0 bytes; one that holds a game is kept")
	return command
}

func addConfigFlag(command *cobra.Command, file *string) {
	command.Flags().StringVar(file, "config", "", "the configuration `file` (default "+config.DefaultFile+", if there is one)")
}

func newLogger(settings config.Log, out io.Writer) (*slog.Logger, error) {
	var level slog.Level
	if err := level.UnmarshalText([]byte(settings.Level)); err != nil {
		return nil, err
	}
	options := &slog.HandlerOptions{Level: level}
	if settings.Format == "json" {
		return slog.New(slog.NewJSONHandler(out, options)), nil
	}
	return slog.New(slog.NewTextHandler(out, options)), nil
}
