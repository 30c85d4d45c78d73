package slack

import (
	"bytes"
	"context"
	"errors"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
)

const (
	clientCacheSize = 4096
	// keyRetry spaces out attempts that only an operator can make succeed.
	keyRetry = time.Minute
)

var errNotInstalled = errors.New("the app is not installed in the workspace")

// workspace is the API client of one community.
type workspace struct {
	api    *slackapi.Client
	sealed []byte // nil for slack.bot_token
	since  int64  // the token was issued by then, in Unix seconds
}

// clientFor returns the client that every Web API call for a community must use.
func (a *Adapter) clientFor(ctx context.Context, community string) (*slackapi.Client, error) {
	w, err := a.workspace(ctx, community)
	switch {
	case err == nil:
		return w.api, nil
	case errors.Is(err, errNotInstalled):
		return nil, &bot.DeliveryError{Fault: bot.Refused, Err: err, Advice: "I'm not installed in this workspace. " + a.reinstallAdvice()}
	case errors.Is(err, errWrongKey):
		// No admin is at fault, so a wrong key must not end every subscription.
		return nil, &bot.DeliveryError{Fault: bot.Busy, Err: err, RetryAfter: keyRetry,
			Advice: "I can't decrypt this workspace's token. Whoever runs me needs to restore slack.encryption_key."}
	}
	return nil, &bot.DeliveryError{Fault: bot.Busy, Err: err, Advice: "I couldn't read this workspace's token from my database. I'll try again."}
}

// workspace reads the store every time, since another replica may have taken a reinstall or a removal.
func (a *Adapter) workspace(ctx context.Context, community string) (workspace, error) {
	if community == "" {
		return workspace{}, errNotInstalled
	}
	configured := workspace{api: a.api, since: a.created.Unix()}
	if !a.config.usesOAuth() {
		return configured, nil
	}
	sealed, err := a.game.Credential(ctx, a.Name(), community)
	if err != nil {
		return workspace{}, err
	}
	if len(sealed) == 0 {
		a.clients.Remove(community)
		if a.botTokenMayServe(community) {
			return configured, nil
		}
		return workspace{}, errNotInstalled
	}
	if known, ok := a.clients.Get(community); ok && bytes.Equal(known.sealed, sealed) {
		return known, nil
	}
	granted, err := a.oauthKeys.open(community, sealed)
	if err != nil {
		return workspace{}, err
	}
	w := workspace{api: a.newClient(granted.Token), sealed: sealed, since: granted.At}
	a.clients.Add(community, w)
	return w, nil
}

// botTokenMayServe keeps slack.bot_token to its own workspace, once Slack has said which that is.
func (a *Adapter) botTokenMayServe(community string) bool {
	botIdentity := a.botIdentity.Load()
	return a.config.BotToken != "" && (botIdentity == nil || botIdentity.TeamID == community || botIdentity.EnterpriseID == community)
}

func (a *Adapter) reinstallAdvice() string {
	if !a.config.usesOAuth() {
		return "Reinstall the app, and put its new token in slack.bot_token."
	}
	return "Add me again at " + a.config.PublicURL + installPath + ", then run /werewolf setup."
}
