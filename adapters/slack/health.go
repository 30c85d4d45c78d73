package slack

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"

	slackapi "github.com/slack-go/slack"
)

// health is what Ready reports.
type health struct {
	started atomic.Bool
	sockets atomic.Int64 // open and greeted
	// socketFault is why the last socket failed, and tokenFault why the tokens are of no use now.
	socketFault, tokenFault atomic.Pointer[error]
	recheck                 chan struct{}
}

// Ready returns nil while commands can arrive and posts can go out: Run is under way, the tokens
// worked when last tried and, in Socket Mode, Slack has greeted the connection. It does not use the network.
func (a *Adapter) Ready() error {
	token, socket := a.health.tokenFault.Load(), a.health.socketFault.Load()
	switch {
	case !a.health.started.Load():
		return errors.New("the Slack adapter is not running")
	case token != nil:
		return *token
	case a.config.AppToken == "" || a.health.sockets.Load() > 0:
		return nil
	case socket != nil:
		return fmt.Errorf("there is no Socket Mode connection to Slack: %w", *socket)
	}
	return errors.New("there is no Socket Mode connection to Slack")
}

// Check asks Slack about the configured tokens and their scopes, tries the encryption key
// on the stored tokens, and changes nothing.
// Its error is one line that names the cure. Unlike Connect, it fails if Slack is out of reach.
func (a *Adapter) Check(ctx context.Context) error {
	if a.config.BotToken != "" {
		if err := a.checkBotToken(ctx); err != nil {
			return err
		}
	}
	if a.config.usesOAuth() {
		// No call checks the client's credentials alone, so this offers them with a code that is no good.
		if _, _, err := a.exchange(ctx, "check"); err != nil && !codeRefused(err) {
			return a.installError(err)
		}
		if err := a.checkInstalls(ctx); err != nil {
			return err
		}
	}
	if a.config.AppToken != "" {
		// This only asks for an address. Dialling it would take commands from a running bot.
		if _, _, err := a.api.StartSocketModeContext(ctx); tokenRefused(err) {
			return a.appTokenError(err)
		} else if err != nil {
			return a.checkError("slack.app_token", err)
		}
	}
	return nil
}

func (a *Adapter) checkBotToken(ctx context.Context) error {
	identity, err := a.api.AuthTestContext(ctx)
	if tokenRefused(err) {
		return a.botTokenError(err)
	} else if err != nil {
		return a.checkError("slack.bot_token", err)
	}
	if missing := missingScopes(identity, optionalScopes); len(missing) > 0 {
		a.log.Warn("slack.bot_token lacks optional scopes", "scopes", strings.Join(missing, ", "), "cure", manifestCure)
	}
	if missing := missingScopes(identity, botScopes); len(missing) > 0 {
		return fmt.Errorf("slack.bot_token lacks %s: give the app the manifest that werewolf manifest prints, and reinstall it", strings.Join(missing, ", "))
	}
	return nil
}

// missingScopes finds none if a proxy has dropped the header that lists them.
func missingScopes(identity *slackapi.AuthTestResponse, wanted string) []string {
	granted := identity.Header.Get("X-OAuth-Scopes")
	held := strings.Split(strings.ReplaceAll(granted, " ", ""), ",")
	return slices.DeleteFunc(strings.Split(wanted, ","), func(scope string) bool { return granted == "" || slices.Contains(held, scope) })
}

func (a *Adapter) checkError(key string, err error) error {
	return fmt.Errorf("could not check %s (%w): check this machine's network and slack.api_url, then try again", key, a.redact(err))
}
