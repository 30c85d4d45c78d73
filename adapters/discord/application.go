package discord

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"fmt"
	"net/http"
	"net/url"
	"slices"
	"sync"
	"time"
)

var errTokenRefused = errors.New("discord.token was refused by Discord: choose Reset Token on the Bot page of the Developer Portal, and set discord.token to the new one")

// InviteURL returns the link that adds an application's bot to a server.
func InviteURL(applicationID string) string {
	return fmt.Sprintf("https://discord.com/oauth2/authorize?client_id=%s&scope=bot+applications.commands&permissions=%d",
		url.QueryEscape(applicationID), invitePermissions)
}

// InviteURL returns the link that adds this bot to a server, or "" while its application id is unknown.
func (a *Adapter) InviteURL() string {
	if id := a.identity.applicationID(); id != "" {
		return InviteURL(id)
	}
	return ""
}

// Connect checks the token and learns the application id. It fails only if Discord refuses the token.
// It logs a setting that disagrees with the Developer Portal, and any failure, which Run then retries.
func (a *Adapter) Connect(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, 5*time.Second)
	defer cancel()
	err := a.checkApplication(ctx)
	if statusOf(err) == http.StatusUnauthorized {
		return errTokenRefused
	}
	if err != nil {
		a.log.Warn("could not check the token; starting anyway", "error", err)
	}
	return nil
}

// identity is who the bot is. The first source to give each part wins.
type identity struct {
	mu          sync.Mutex
	application string
	user        string
	checked     bool
}

func (i *identity) learn(application, user string) {
	i.mu.Lock()
	defer i.mu.Unlock()
	i.application, i.user = cmp.Or(i.application, application), cmp.Or(i.user, user)
}

// applicationID falls back on the bot's user id: the two are equal in all but the oldest applications.
func (i *identity) applicationID() string {
	i.mu.Lock()
	defer i.mu.Unlock()
	return cmp.Or(i.application, i.user)
}

func (i *identity) userID() string {
	i.mu.Lock()
	defer i.mu.Unlock()
	return cmp.Or(i.user, i.application)
}

func (i *identity) isChecked() bool {
	i.mu.Lock()
	defer i.mu.Unlock()
	return i.checked
}

// markChecked reports whether this call was the first.
func (i *identity) markChecked() bool {
	i.mu.Lock()
	defer i.mu.Unlock()
	first := !i.checked
	i.checked = true
	return first
}

type application struct {
	ID          string `json:"id"`
	VerifyKey   string `json:"verify_key"`
	EndpointURL string `json:"interactions_endpoint_url"`
	Bot         user   `json:"bot"`

	RequiresCodeGrant bool `json:"bot_require_code_grant"`
	Public            bool `json:"bot_public"`

	// These come from the portal's Installation page. Installs is keyed by the kind of install.
	CustomInstallURL string           `json:"custom_install_url"`
	DefaultInstall   *installSettings `json:"install_params"`
	Installs         map[int]struct {
		Default *installSettings `json:"oauth2_install_params"`
	} `json:"integration_types_config"`
}

// installSettings is what the Add App button on the bot's profile asks for.
type installSettings struct {
	Scopes      []string `json:"scopes"`
	Permissions scalar   `json:"permissions"`
}

// installProblem names a setting on the Installation page that keeps the bot from working in a server, or is "".
func (app application) installProblem() string {
	onServer, allowed := app.Installs[installedOnServer]
	settings := cmp.Or(onServer.Default, app.DefaultInstall)
	switch {
	case len(app.Installs) > 0 && !allowed:
		return "no server can add the bot: tick Guild Install on the Installation page of the Developer Portal"
	case settings == nil || app.CustomInstallURL != "":
	case !slices.Contains(settings.Scopes, "bot"):
		return "a server that uses the Add App button will get no daily: on the Installation page of the Developer Portal, set Install Link to None, or add the bot scope under Guild Install"
	case !holds(settings.Permissions.bits(), neededPermissions):
		return "the Add App button asks for too few permissions: on the Installation page of the Developer Portal, under Guild Install, add " +
			lacking(settings.Permissions.bits(), neededPermissions)
	}
	return ""
}

// notePublic is no warning, since a bot may be meant for everyone.
func (a *Adapter) notePublic(app application) {
	if app.Public {
		a.log.Info("anyone can add this bot to a server: to keep it to your own, turn off Public Bot on the Bot page of the Developer Portal")
	}
}

// checkApplication asks Discord which application the token belongs to. After one success it does nothing.
// A mismatch does not stop the bot, since dailies go out even while commands cannot arrive.
func (a *Adapter) checkApplication(ctx context.Context) error {
	if a.identity.isChecked() {
		return nil
	}
	app, err := a.fetchApplication(ctx)
	if err != nil {
		return err
	}
	a.identity.learn(app.ID, app.Bot.ID)
	if a.identity.markChecked() {
		a.notePublic(app)
		for _, mismatch := range a.mismatches(app) {
			a.log.Warn(mismatch)
		}
	}
	return nil
}

// fetchApplication returns the token's application. Behind a proxy, it may hold only the bot's user.
func (a *Adapter) fetchApplication(ctx context.Context) (application, error) {
	app, err := fetch[application](ctx, a.rest, get("applications/@me"))
	if unsupported(err) {
		app, err = fetch[application](ctx, a.rest, get("oauth2/applications/@me"))
	}
	if err != nil && !unsupported(err) {
		return app, err
	}
	if app.Bot.ID == "" {
		// If the application id is already known, only a refused token is an error.
		app.Bot, err = fetch[user](ctx, a.rest, get("users/@me"))
		if err != nil && (app.ID == "" || statusOf(err) == http.StatusUnauthorized) {
			return app, err
		}
	}
	return app, nil
}

// mismatches lists the settings that disagree with the Developer Portal, each with its cure.
func (a *Adapter) mismatches(app application) (found []string) {
	if app.ID == "" {
		return nil
	}
	if id := a.identity.applicationID(); id != "" && id != app.ID {
		found = append(found, "discord.application_id is not the application that discord.token belongs to: set it to "+app.ID+", or leave it empty")
	}
	if app.RequiresCodeGrant {
		found = append(found, "the invite link will not work: turn off Requires OAuth2 Code Grant on the Bot page of the Developer Portal")
	}
	if problem := app.installProblem(); problem != "" {
		found = append(found, problem)
	}
	key, _ := hex.DecodeString(app.VerifyKey) // a proxy may leave it out
	switch {
	case a.usesGateway() && app.EndpointURL != "":
		found = append(found, "no command will arrive, because the Developer Portal has an Interactions Endpoint URL: clear it there, or set discord.public_key")
	case a.usesGateway():
	case len(key) == ed25519.PublicKeySize && !a.publicKey.Equal(ed25519.PublicKey(key)):
		found = append(found, "every command will be refused, because discord.public_key is not this application's: set it to "+app.VerifyKey)
	case app.EndpointURL == "":
		found = append(found, "no command will arrive until the Developer Portal's Interactions Endpoint URL points at /discord/interactions: set it there, or clear discord.public_key to use the gateway")
	}
	return found
}
