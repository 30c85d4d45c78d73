package slack

import (
	"context"
	"fmt"

	"werewolf/adapters/internal/tasks"
)

const (
	// sampledTokens is how many workspaces are tried before all are taken to be refused.
	sampledTokens = 5
	// installProbeFactor spaces out the probes of healthy installs, each of which reads every community.
	installProbeFactor = 10
)

// watchTokens keeps Ready true to the tokens, also while the bot has nothing to send.
func (a *Adapter) watchTokens(ctx context.Context) {
	defer a.tasks.LogPanic()
	for {
		pause := a.timing.probe
		if a.config.usesOAuth() && a.health.tokenFault.Load() == nil {
			pause *= installProbeFactor
		}
		tasks.Await(ctx, pause, a.health.recheck)
		// This pause keeps a run of refusals from becoming a run of probes.
		if !tasks.Sleep(ctx, a.timing.retry) {
			return
		}
		a.probeTokens(ctx)
	}
}

// recheckToken asks for a probe now. With many workspaces, one refusal says nothing about the bot.
func (a *Adapter) recheckToken() {
	if a.config.usesOAuth() || a.health.tokenFault.Load() != nil {
		return
	}
	select {
	case a.health.recheck <- struct{}{}:
	default:
	}
}

// probeTokens leaves the last verdict standing if Slack or the store gives none.
func (a *Adapter) probeTokens(ctx context.Context) {
	ctx, cancel := context.WithTimeout(ctx, a.timing.call)
	defer cancel()
	fault, err := a.tokenFault(ctx)
	switch {
	case err != nil:
		a.log.Debug("could not check the Slack tokens", "error", a.redact(err))
	case fault == nil:
		if a.health.tokenFault.Swap(nil) != nil {
			a.log.Info("the Slack tokens work again")
		}
	case a.health.tokenFault.Swap(&fault) == nil:
		a.log.Error("nothing can be posted to Slack", "error", fault)
	}
}

// tokenFault returns why no workspace can be posted to, or as err why that is not known.
func (a *Adapter) tokenFault(ctx context.Context) (fault, err error) {
	if !a.config.usesOAuth() {
		if _, err = a.api.AuthTestContext(ctx); tokenRefused(err) {
			return a.botTokenError(err), nil
		}
		return nil, err
	}
	tokens, unopened, err := a.storedTokens(ctx)
	if err != nil {
		return nil, err
	}
	if len(tokens) == 0 && unopened > 0 {
		return keyError(unopened, unopened), nil
	}
	return a.sampleTokens(ctx, tokens)
}

// checkInstalls is stricter than Ready: one token that does not open is a fault.
func (a *Adapter) checkInstalls(ctx context.Context) error {
	tokens, unopened, err := a.storedTokens(ctx)
	if err != nil {
		return fmt.Errorf("could not read the stored Slack tokens to check slack.encryption_key: %w", a.redact(err))
	}
	if unopened > 0 {
		return keyError(unopened, unopened+len(tokens))
	}
	fault, err := a.sampleTokens(ctx, tokens)
	if err != nil {
		return a.checkError("the stored tokens", err)
	}
	return fault
}

func keyError(unopened, stored int) error {
	return fmt.Errorf("slack.encryption_key fails to open %d of %d stored Slack tokens: set it back to the key that they were stored with, or install the app in those workspaces again", unopened, stored)
}

// storedTokens returns, in no set order, the tokens that the key opens, and counts the others.
func (a *Adapter) storedTokens(ctx context.Context) (tokens []string, unopened int, err error) {
	store, ok := a.game.(installStore)
	if !ok {
		return nil, 0, nil
	}
	credentials, err := store.Credentials(ctx, a.Name())
	for community, sealed := range credentials {
		if granted, err := a.oauthKeys.open(community, sealed); err == nil {
			tokens = append(tokens, granted.Token)
		} else {
			unopened++
		}
	}
	return tokens, unopened, err
}

// sampleTokens finds a fault only if several workspaces, and all that it tries, refuse the bot
// in a way that no uninstall explains.
func (a *Adapter) sampleTokens(ctx context.Context, tokens []string) (fault, err error) {
	if len(tokens) < 2 {
		return nil, nil
	}
	for _, token := range tokens[:min(len(tokens), sampledTokens)] {
		if _, err = a.newClient(token).AuthTestContext(ctx); !tokenRefused(err) {
			return nil, err
		} else if !mayBeAddress(err) {
			return nil, nil
		}
	}
	return fmt.Errorf("every workspace token that was tried was refused by Slack (%w): %s", a.redact(err), addressCure), nil
}
