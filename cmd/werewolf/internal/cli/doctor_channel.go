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

var userID = regexp.MustCompile(`^(?:<@!?)?(\d+|[UW][A-Z0-9]+)>?$`)

// parseUser takes an id or a mention.
func parseUser(text string) (string, error) {
	if match := userID.FindStringSubmatch(strings.TrimSpace(text)); match != nil {
		return match[1], nil
	}
	return "", errors.New("--user takes a member's id, not their name: copy it from their profile")
}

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
func (c *checkReport) checkChannel(ctx context.Context, platform server.Platform, game *bot.Bot, id, user string) {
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
	inspectCtx, cancel := context.WithTimeout(ctx, 4*platformCheckTimeout)
	defer cancel()
	adapter.Inspect(inspectCtx, place, user, smoketest.Unposted(samples), func(subject, found string, problem error) {
		if errors.Is(problem, errors.ErrUnsupported) {
			c.warn(subject, found)
		} else {
			c.note(subject, found, problem)
		}
	})
	for _, sample := range samples {
		if ctx.Err() == nil && !sample.Private {
			c.noteResult(sample.Name, smoketest.Try(ctx, adapter, &warnings, place, sample))
		}
	}
	if user == "" {
		c.warn("reminders", "not tried: add --user with your own member id")
	} else if ctx.Err() == nil {
		c.noteResult("reminders", smoketest.TryDirect(ctx, adapter, place, user))
	}
	if ctx.Err() != nil {
		c.note("channel", "", errors.New("the test was interrupted: run it again to try every message"))
	}
}

func (c *checkReport) noteResult(subject string, result smoketest.Result) {
	if len(result.Worked) > 0 {
		c.note(subject, strings.Join(result.Worked, ", "), nil)
	}
	for _, problem := range result.Problems {
		c.note(subject, "", problem)
	}
}
