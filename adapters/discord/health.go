package discord

import (
	"context"
	"errors"
	"fmt"
	"net/http"
	"strings"
	"sync/atomic"
)

// health is what Ready reports.
type health struct {
	started           atomic.Bool
	shards, connected atomic.Int64
}

// Ready returns nil while commands can arrive: Run is under way and, on the gateway, every shard
// is connected. It does not use the network.
func (a *Adapter) Ready() error {
	shards, connected := max(a.health.shards.Load(), 1), a.health.connected.Load()
	switch {
	case !a.health.started.Load():
		return errors.New("the Discord adapter is not running")
	case a.usesGateway() && connected < shards:
		return fmt.Errorf("the Discord gateway has %d of %d shards connected", connected, shards)
	}
	return nil
}

// Check asks Discord about the token and the Developer Portal's settings, and changes nothing.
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
	problems := a.mismatches(app)
	if info.loginsSpent() {
		problems = append(problems, "the day's gateway logins are nearly spent: stop any other program that uses discord.token, and wait up to a day")
	}
	if len(problems) > 0 {
		return errors.New(strings.Join(problems, "; "))
	}
	return nil
}
