package slack

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"strings"

	"werewolf/bot"
)

var slackID = regexp.MustCompile(`^[A-Z][A-Z0-9]+$`)

// Locate returns the place of a channel, given as its id or as TEAM/CHANNEL.
// An id alone is in the workspace of slack.bot_token.
func (a *Adapter) Locate(ctx context.Context, channel string) (bot.Place, error) {
	team, id, hasTeam := strings.Cut(strings.TrimSpace(channel), "/")
	if !hasTeam {
		team, id = "", team
	}
	switch {
	case !slackID.MatchString(id) || hasTeam && !slackID.MatchString(team):
		return bot.Place{}, errors.New("that is no Slack channel id: copy it from the foot of the channel's details, like C0123ABCD or T0123ABCD/C0123ABCD")
	case hasTeam:
		if _, err := a.workspace(ctx, team); err != nil {
			return bot.Place{}, fmt.Errorf("cannot act in %s: %w", team, err)
		}
		return place(team, "", false, id), nil
	case a.config.BotToken == "":
		return bot.Place{}, fmt.Errorf("this bot serves many workspaces: put the workspace's id first, like T0123ABCD/%s", id)
	}
	identity, err := a.api.AuthTestContext(ctx)
	if tokenRefused(err) {
		return bot.Place{}, a.botTokenError(err)
	} else if err != nil {
		return bot.Place{}, a.checkError("slack.bot_token", err)
	}
	return place(identity.TeamID, identity.EnterpriseID, identity.TeamID == "", id), nil
}

// Delete removes a message that Send posted, and its picture.
func (a *Adapter) Delete(ctx context.Context, post bot.Post, message string) error {
	api, err := a.clientFor(ctx, post.Community)
	if err != nil {
		return err
	}
	timestamp, file, _ := strings.Cut(message, "/")
	if _, _, err := api.DeleteMessageContext(ctx, post.Channel, timestamp); err != nil {
		return a.classify(err)
	}
	if file != "" {
		a.forgetUpload(file)
		_ = api.DeleteFileContext(ctx, file) // A file that stays is in no channel, so nobody sees it.
	}
	return nil
}
