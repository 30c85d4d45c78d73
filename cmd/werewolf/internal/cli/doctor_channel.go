package cli

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"werewolf/bot"
	"werewolf/cmd/werewolf/internal/database"
	"werewolf/cmd/werewolf/internal/server"
	"werewolf/cmd/werewolf/internal/smoketest"
	"werewolf/storage"
)

var (
	discordChannel = regexp.MustCompile(`^(?:<#|https://\S+/channels/\d+/)?(\d+)[>/]?$`)
	slackChannel   = regexp.MustCompile(`^(?:<#|https://\S+/(?:archives|client)/)?((?:[TE][A-Z0-9]+/)?[CGD][A-Z0-9]+)[>/]?$`)
)

// channel is where doctor posts. The zero value is nowhere.
type channel struct{ platform, id string }

// parseChannel takes an id, a mention or a link.
func parseChannel(text string) (channel, error) {
	text = strings.TrimSpace(text)
	if match := discordChannel.FindStringSubmatch(text); match != nil {
		return channel{"discord", match[1]}, nil
	}
	if match := slackChannel.FindStringSubmatch(text); match != nil {
		return channel{"slack", match[1]}, nil
	}
	return channel{}, errors.New("--channel takes a channel's id or link, not its name: right-click the channel and copy its link")
}

// checkChannel tries every shape of message. game is asked only for the workspaces' tokens.
func (c *checkReport) checkChannel(ctx context.Context, platform server.Platform, game *bot.Bot, id string) {
	var warnings smoketest.Warnings
	adapter, err := platform.New(game, warnings.Logger())
	if err != nil {
		c.note("channel", "", err)
		return
	}
	locateCtx, cancel := context.WithTimeout(ctx, platformCheckTimeout)
	defer cancel()
	place, err := adapter.Locate(locateCtx, id)
	if err != nil {
		c.note("channel", "", fmt.Errorf("cannot use %s: %w", id, err))
		return
	}
	var samples []smoketest.Sample
	err = database.UseScratch(func(empty storage.Store) (err error) {
		samples, err = smoketest.Samples(ctx, empty)
		return err
	})
	if err != nil && ctx.Err() == nil {
		c.note("channel", "", fmt.Errorf("could not make the test messages: %w", err))
		return
	}
	for _, sample := range samples {
		if ctx.Err() != nil {
			break
		}
		result := smoketest.Try(ctx, adapter, &warnings, place, sample)
		if len(result.Worked) > 0 {
			c.note(sample.Name, strings.Join(result.Worked, ", "), nil)
		}
		for _, problem := range result.Problems {
			c.note(sample.Name, "", problem)
		}
	}
	if ctx.Err() != nil {
		c.note("channel", "", errors.New("the test was interrupted: run it again to try every message"))
	}
}
