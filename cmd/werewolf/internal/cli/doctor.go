package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log/slog"
	"os"
	"slices"
	"time"

	"github.com/spf13/cobra"

	"werewolf/bot"
	"werewolf/cmd/werewolf/internal/config"
	"werewolf/cmd/werewolf/internal/database"
	"werewolf/cmd/werewolf/internal/server"
	"werewolf/cmd/werewolf/internal/templates"
	"werewolf/storage"
)

const platformCheckTimeout = 30 * time.Second

func doctorCommand() *cobra.Command {
	var file, channelText, userText string
	command := &cobra.Command{
		Use:   "doctor",
		Short: "Check the configuration, the store and the tokens, and say what to fix",
		Long: `Check the configuration, the templates, the week, the store and the tokens, and say what to fix.

It changes nothing in the game, and works while "werewolf serve" runs.

With --channel it also posts, edits, finds and deletes one message of each shape that the bot sends.
They come from a temporary game, and their buttons do nothing. With --user too, it sends that
member a direct message and, on Slack, tries each window on their Home tab.`,
		Args: onlyFlags,
		RunE: func(command *cobra.Command, _ []string) error {
			target, err := parseChannel(channelText)
			if err != nil && command.Flags().Changed("channel") {
				return err
			}
			user, err := parseUser(userText)
			if command.Flags().Changed("user") && target.id == "" {
				return errors.New("--user needs --channel, which says on which platform to try")
			} else if err != nil && command.Flags().Changed("user") {
				return err
			}
			ctx, stop := untilSignalled(command.Context())
			defer stop()
			report := checkReport{out: command.OutOrStdout()}
			report.checkSetup(ctx, file, target, user)
			return report.err(command)
		},
	}
	addConfigFlag(command, &file)
	command.Flags().StringVar(&channelText, "channel", "", "try every shape of message in the channel with this `id` or link")
	command.Flags().StringVar(&userText, "user", "", "with --channel, also write to the member with this `id`")
	return command
}

// checkReport prints a line for each check.
type checkReport struct {
	out      io.Writer
	problems int
}

// note prints okText, or the error as a problem.
func (c *checkReport) note(subject, okText string, err error) {
	mark := "ok"
	if err != nil {
		c.problems++
		mark, okText = "FIX", err.Error()
	}
	c.print(mark, subject, okText)
}

// err is the command's result.
func (c *checkReport) err(command *cobra.Command) error {
	if c.problems > 0 {
		return fmt.Errorf("%s found %s", command.Name(), counted(c.problems, "problem"))
	}
	return nil
}

// warn notes what deserves a look, but is no failure.
func (c *checkReport) warn(subject, text string) { c.print("!", subject, text) }

func (c *checkReport) print(mark, subject, text string) {
	fmt.Fprintf(c.out, "%-3s  %-13s  %s\n", mark, subject, oneLine(text))
}

func (c *checkReport) checkSetup(ctx context.Context, file string, target channel, user string) {
	settings, err := config.Load(file, os.Environ())
	if err != nil {
		c.note("configuration", "", err)
		return
	}
	incomplete := settings.CheckPlatforms()
	c.note("configuration", "every setting is understood", incomplete)

	own := templates.Load(ctx, settings.Templates.Folder, settings.Templates.Root)
	for _, warning := range own.Misspellings {
		c.warn("templates", warning)
	}
	for _, problem := range own.Problems {
		c.note("templates", "", problem)
	}
	if settings.Templates.Folder != "" && (len(own.Usable) > 0 || len(own.Problems) == 0) {
		c.note("templates", fmt.Sprintf("%s holds %s", settings.Templates.Folder, counted(len(own.Usable), "usable template")), nil)
	}

	week, err := own.CheckWeek(ctx, settings.Week.ByWeekday())
	for _, fallback := range week.Fallbacks {
		c.note("week", "", fallback)
	}
	if err != nil || len(week.Fallbacks) == 0 {
		c.note("week", "every day has a puzzle", err)
	}

	if records, err := database.Check(ctx, settings.Storage); errors.Is(err, database.ErrMissing) {
		c.note("store", fmt.Sprintf("%s holds no game yet: serve will start one", settings.Storage), nil)
	} else {
		c.note("store", fmt.Sprintf("%s: %s, all readable", settings.Storage, counted(records, "record")), err)
	}

	checked := false
	check := func(store storage.Store) error {
		checked = true
		c.checkPlatforms(ctx, settings, bot.New(store, bot.Options{Templates: own.Usable}), target, user)
		return nil
	}
	// Only the tokens of Slack's workspaces are in the store. Its faults have been reported above.
	if settings.Slack.EncryptionKey == "" {
		_ = check(nil)
	} else {
		_ = database.Read(ctx, settings.Storage, check)
	}
	if !checked {
		if err := database.UseScratch(check); err != nil {
			c.note("slack", "", err)
		}
	}
}

func (c *checkReport) checkPlatforms(ctx context.Context, settings config.Config, game *bot.Bot, target channel, user string) {
	platforms := server.Platforms(settings)
	for _, platform := range platforms {
		c.note(platform.Name, "its keys and settings are accepted", checkPlatform(ctx, platform, game))
	}
	if i := slices.IndexFunc(platforms, func(p server.Platform) bool { return p.Name == target.platform }); i >= 0 {
		c.checkChannel(ctx, platforms[i], game, target.id, user)
	} else if target.id != "" {
		c.note("channel", "", fmt.Errorf("%s is a channel on %s, which has no token: set one, or name another channel", target.id, target.platform))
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
