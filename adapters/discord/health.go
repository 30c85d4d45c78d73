package discord

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"

	"werewolf/adapters/internal/tasks"
)

// health is what Ready reports.
type health struct {
	started           atomic.Bool
	shards, connected atomic.Int64
	// registration is Discord's refusal of the commands, until it accepts them.
	registration atomic.Pointer[callError]
}

// Ready returns nil while commands can arrive and posts can go: Run is under way, Discord accepts the
// token and the commands and, on the gateway, every shard is connected. It does not use the network.
func (a *Adapter) Ready() error {
	shards, connected := max(a.health.shards.Load(), 1), a.health.connected.Load()
	refusal := a.health.registration.Load()
	switch {
	case a.rest.tokenRefused.Load():
		return errTokenRefused
	case !a.health.started.Load():
		return errors.New("the Discord adapter is not running")
	case refusal != nil:
		return registrationError(refusal)
	case a.usesGateway() && connected < shards:
		return fmt.Errorf("the Discord gateway has %d of %d shards connected", connected, shards)
	}
	return nil
}

func registrationError(err error) error {
	return fmt.Errorf("could not register /%s (%w): check discord.application_id and the Installation page of the Developer Portal", rootCommand, err)
}

// watchToken makes a call now and then, so that Ready learns of a revoked token while the bot is idle.
func (a *Adapter) watchToken(ctx context.Context) {
	for tasks.Sleep(ctx, a.timing.recheck) {
		if _, err := a.fetchApplication(ctx); statusOf(err) == http.StatusUnauthorized {
			a.log.Error(errTokenRefused.Error())
		}
	}
}

// Check asks Discord about the token and the Developer Portal's settings. It also registers the
// commands as Run does, since Discord has no other way to say whether it accepts them.
// Its error is one line that names the cure. Unlike Connect, it fails if Discord is out of reach.
func (a *Adapter) Check(ctx context.Context) error {
	app, err := a.fetchApplication(ctx)
	var info gatewayInfo
	if err == nil && a.usesGateway() {
		info, err = a.fetchGateway(ctx)
	}
	switch {
	case statusOf(err) == http.StatusUnauthorized:
		return errTokenRefused
	case err != nil:
		return fmt.Errorf("could not check discord.token (%w): check this machine's network and discord.api_url, then try again", err)
	}
	a.identity.learn(app.ID, app.Bot.ID)
	a.notePublic(app)
	problems := a.mismatches(app)
	if a.game != nil && (app.ID == "" || app.ID == a.identity.applicationID()) {
		if err := a.register(ctx); err != nil {
			problems = append(problems, registrationError(err).Error())
		}
	}
	if info.loginsSpent() {
		problems = append(problems, "the day's gateway logins are nearly spent: stop any other program that uses discord.token, and wait up to a day")
	}
	if len(problems) > 0 {
		return errors.New(strings.Join(problems, "; "))
	}
	return nil
}
