package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"time"

	"github.com/spf13/cobra"

	"werewolf/bot"
	"werewolf/cmd/werewolf/internal/config"
	"werewolf/cmd/werewolf/internal/database"
	"werewolf/cmd/werewolf/internal/server"
)

const platformCheckTimeout = 30 * time.Second

func doctorCommand() *cobra.Command {
	var file string
	command := &cobra.Command{
		Use:   "doctor",
		Short: "Check the configuration, the store and the tokens, and say what to fix",
		Long: `Check the configuration, the week, the store and the tokens, and say what to fix.

It changes nothing, and works while "werewolf serve" runs.`,
		Args: onlyFlags,
		RunE: func(command *cobra.Command, _ []string) error {
			ctx, stop := untilSignalled(command.Context())
			defer stop()
			report := checkup{out: command.OutOrStdout()}
			report.examine(ctx, file)
			if report.problems > 0 {
				return fmt.Errorf("doctor found %s", counted(report.problems, "problem"))
			}
			return nil
		},
	}
	addConfigFlag(command, &file)
	return command
}

// checkup prints a line for each check.
type checkup struct {
	out      io.Writer
	problems int
}

func (c *checkup) note(subject, sound string, err error) {
	verdict := "ok"
	if err != nil {
		c.problems++
		verdict, sound = "FIX", err.Error()
	}
	fmt.Fprintf(c.out, "%-3s  %-13s  %s\n", verdict, subject, oneLine(sound))
}

func (c *checkup) examine(ctx context.Context, file string) {
	settings, err := config.Load(file, os.Environ())
	if err != nil {
		c.note("configuration", "", err)
		return
	}
	incomplete := settings.CheckPlatforms()
	c.note("configuration", "every setting is understood", incomplete)

	// Neither the week nor a token needs the store, which serve may have locked.
	game := bot.New(nil, bot.Options{Week: settings.Week.ByWeekday()})
	c.note("week", "every day has a puzzle", game.CheckWeek(ctx))

	if records, err := database.Check(ctx, settings.Storage); errors.Is(err, database.ErrMissing) {
		c.note("store", fmt.Sprintf("%s holds no game yet: serve will start one", settings.Storage), nil)
	} else {
		c.note("store", fmt.Sprintf("%s: %s, all readable", settings.Storage, counted(records, "record")), err)
	}

	for _, platform := range server.Platforms(settings) {
		c.note(platform.Name, "its keys and settings are accepted", checkPlatform(ctx, platform, game))
	}
}

func checkPlatform(ctx context.Context, platform server.Platform, game *bot.Bot) error {
	adapter, err := platform.New(game, slog.New(slog.DiscardHandler))
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(ctx, platformCheckTimeout)
	defer cancel()
	return adapter.Check(ctx)
}
