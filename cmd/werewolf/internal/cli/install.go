package cli

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"os"
	"strings"

	"github.com/spf13/cobra"

	"werewolf/adapters/discord"
	"werewolf/adapters/slack"
	"werewolf/cmd/werewolf/internal/config"
)

func inviteCommand() *cobra.Command {
	var file string
	command := &cobra.Command{
		Use:   "invite [APPLICATION_ID]",
		Short: "Print the link that adds the bot to a Discord server",
		Long: `Print the link that adds the bot to a Discord server.

Without an id it uses discord.application_id, or else finds the id from discord.token.`,
		Args: argCount(0, 1, `invite takes at most one argument, the application id: see "werewolf invite --help"`),
		RunE: func(command *cobra.Command, args []string) error {
			link, err := inviteLink(command.Context(), args, file)
			if err != nil {
				return err
			}
			_, err = fmt.Fprintln(command.OutOrStdout(), link)
			return err
		},
	}
	addConfigFlag(command, &file)
	return command
}

func inviteLink(ctx context.Context, args []string, file string) (string, error) {
	if len(args) == 1 {
		if err := config.CheckApplicationID(args[0]); err != nil {
			return "", fmt.Errorf("the application id %w", err)
		}
		return discord.InviteURL(args[0]), nil
	}
	settings, err := config.Load(file, os.Environ())
	if err != nil {
		return "", err
	}
	switch keys := settings.Discord; {
	case keys.ApplicationID != "":
		return discord.InviteURL(keys.ApplicationID), nil
	case keys.Token != "":
		return inviteLinkFromToken(ctx, keys)
	}
	return "", errors.New(`the Discord application is unknown: run "werewolf invite APPLICATION_ID", or set discord.token (or WEREWOLF_DISCORD_TOKEN)`)
}

func inviteLinkFromToken(ctx context.Context, keys config.Discord) (string, error) {
	// The adapter is never run, so it needs no game.
	adapter, err := discord.New(discord.Config{Token: keys.Token, APIURL: keys.APIURL, Logger: slog.New(slog.DiscardHandler)}, nil)
	if err != nil {
		return "", err
	}
	if err := adapter.Connect(ctx); err != nil {
		return "", err
	}
	if link := adapter.InviteURL(); link != "" {
		return link, nil
	}
	return "", errors.New(`could not get the application id from Discord: run "werewolf invite APPLICATION_ID"`)
}

func manifestCommand() *cobra.Command {
	var publicURL string
	command := &cobra.Command{
		Use:   "manifest",
		Short: "Print the manifest that creates the Slack app",
		Long: `Print the manifest that creates the Slack app.

Paste it at https://api.slack.com/apps, under Create New App > From a manifest.`,
		Args: onlyFlags,
		RunE: func(command *cobra.Command, _ []string) error {
			manifest, err := slack.Manifest(publicURL)
			if err != nil {
				return fmt.Errorf("--url: %w", err)
			}
			_, err = fmt.Fprintln(command.OutOrStdout(), strings.TrimSpace(manifest))
			return err
		},
	}
	command.Flags().StringVar(&publicURL, "url", "", "the bot's public https `address`, for Slack to call (default Socket Mode, which needs none)")
	return command
}
