// Package slack connects the bot to Slack, over Socket Mode or signed HTTP endpoints.
package slack

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"time"

	slackapi "github.com/slack-go/slack"

	"werewolf/bot"
)

// Config holds the keys of the configuration's [slack] table.
type Config struct {
	BotToken      string // of one workspace; optional with the OAuth install
	AppToken      string // turns on Socket Mode
	SigningSecret string // turns on the HTTP endpoints
	APIURL        string // replaces https://slack.com/api/
	Logger        *slog.Logger

	// These four turn on the OAuth install, by which any workspace can add the app.
	ClientID      string
	ClientSecret  string
	EncryptionKey string // 32 random bytes in hex or base64, the same on every replica
	PublicURL     string // where browsers reach the routes, such as https://werewolf.example.com
}

// Game answers commands and clicks, and keeps each workspace's encrypted token. A *bot.Bot is one.
type Game interface {
	Handle(ctx context.Context, request bot.Request) bot.Reply
	Installed(ctx context.Context, platform, community string, credential []byte) error
	Credential(ctx context.Context, platform, community string) ([]byte, error)
	Removed(ctx context.Context, platform, community string) error
}

// Adapter is the bot's Slack app. It is a bot.Platform.
type Adapter struct {
	config  Config
	game    Game
	log     *slog.Logger
	http    *http.Client
	api     *slackapi.Client
	waits   waits
	pending pending
	names   *displayNames
	health  health
}

var _ bot.Platform = (*Adapter)(nil)

// waits are the adapter's time limits.
type waits struct {
	call         time.Duration // one HTTP request
	acknowledge  time.Duration // for the game, before an empty acknowledgement; Slack allows 3 s
	reply        time.Duration // for the game, and again for delivering its reply
	pictureGrace time.Duration // for a picture, before the post goes out ahead of it
	picture      time.Duration // for a picture, before it is given up
	retry        time.Duration // the first pause between attempts
	hello        time.Duration // for a new socket to be greeted
	silence      time.Duration // for a ping, before the socket counts as dead
}

// New checks the configuration, without using the network.
func New(config Config, game Game) (*Adapter, error) {
	config.BotToken = strings.TrimSpace(config.BotToken)
	config.AppToken = strings.TrimSpace(config.AppToken)
	config.SigningSecret = strings.TrimSpace(config.SigningSecret)
	if config.APIURL = strings.TrimSpace(config.APIURL); config.APIURL == "" {
		config.APIURL = slackapi.APIURL
	}
	config.APIURL = strings.TrimRight(config.APIURL, "/") + "/"
	if err := config.check(); err != nil {
		return nil, err
	}
	if config.Logger == nil {
		config.Logger = slog.New(slog.DiscardHandler)
	}
	a := &Adapter{
		config: config,
		game:   game,
		names:  newDisplayNames(),
		log:    config.Logger.With("platform", "slack"),
		waits: waits{
			call: 10 * time.Second, acknowledge: 2 * time.Second, reply: 30 * time.Second,
			pictureGrace: time.Second, picture: 4 * time.Second, retry: 400 * time.Millisecond,
			hello: 20 * time.Second, silence: 30 * time.Second,
		},
	}
	a.http = &http.Client{
		Timeout: a.waits.call,
		Transport: &http.Transport{
			Proxy:               http.ProxyFromEnvironment,
			ForceAttemptHTTP2:   true,
			MaxIdleConnsPerHost: 64,
			IdleConnTimeout:     30 * time.Second,
		},
		// A redirect would carry the token in the request's body to another address.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	a.api = a.newClient(config.BotToken)
	return a, nil
}

const (
	botTokenCure = "set slack.bot_token to the Bot User OAuth Token (xoxb-…) on the app's Install App page"
	appTokenCure = "set slack.app_token to an app-level token (xapp-…) with the scope connections:write, from the app's Basic Information page"
)

func (c Config) check() error {
	switch {
	case strings.HasPrefix(c.BotToken, "xapp-") && strings.HasPrefix(c.AppToken, "xox"):
		return errors.New("slack.bot_token and slack.app_token are swapped: the bot token starts with xoxb- and the app token with xapp-")
	case c.BotToken == "":
		return errors.New("the Slack bot token is missing: " + botTokenCure)
	case strings.HasPrefix(c.BotToken, "xapp-"), strings.HasPrefix(c.BotToken, "xoxp-"):
		return errors.New("the Slack bot token is another kind of token: " + botTokenCure)
	case strings.HasPrefix(c.AppToken, "xox"):
		return errors.New("the Slack app token is another kind of token: " + appTokenCure)
	case strings.HasPrefix(c.SigningSecret, "xox"), strings.HasPrefix(c.SigningSecret, "xapp-"):
		return errors.New("slack.signing_secret holds a token: set it to the Signing Secret on the app's Basic Information page")
	case c.AppToken == "" && c.SigningSecret == "":
		return errors.New("no commands can arrive from Slack: set slack.app_token for Socket Mode, or slack.signing_secret for HTTP")
	}
	if u, err := url.Parse(c.APIURL); err != nil || u.Host == "" || (u.Scheme != "http" && u.Scheme != "https") {
		return errors.New("slack.api_url is not a web address: write it like https://slack.com/api/, or leave it out")
	}
	return nil
}

// Name returns "slack".
func (a *Adapter) Name() string { return "slack" }

// clientFor is the only way to the Web API on a community's behalf.
func (a *Adapter) clientFor(_ context.Context, community string) (*slackapi.Client, error) {
	if community == "" {
		return nil, &bot.DeliveryError{Fault: bot.Gone, Advice: "Slack named no workspace."}
	}
	return a.api, nil
}

func (a *Adapter) newClient(botToken string) *slackapi.Client {
	return slackapi.New(botToken,
		slackapi.OptionAPIURL(a.config.APIURL),
		slackapi.OptionHTTPClient(a.http),
		slackapi.OptionAppLevelToken(a.config.AppToken))
}

// Connect checks the tokens. Only a refusal is an error: an outage at start-up is logged and outlasted.
func (a *Adapter) Connect(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, a.waits.call)
	defer cancel()
	identity, err := a.api.AuthTestContext(ctx)
	switch {
	case tokenRefused(err):
		return a.botTokenError(err)
	case err != nil:
		a.log.Warn("could not check slack.bot_token; carrying on", "error", a.scrub(err))
	default:
		a.log.Info("signed in to Slack", "workspace", identity.Team)
	}
	if a.config.AppToken == "" {
		return nil
	}
	if _, _, err = a.api.StartSocketModeContext(ctx); tokenRefused(err) {
		return a.appTokenError(err)
	} else if err != nil {
		a.log.Warn("could not check slack.app_token; carrying on", "error", a.scrub(err))
	}
	return nil
}

func (a *Adapter) botTokenError(err error) error {
	return fmt.Errorf("the bot token was refused by Slack (%w): %s", a.scrub(err), botTokenCure)
}

func (a *Adapter) appTokenError(err error) error {
	return fmt.Errorf("the app token was refused by Slack (%w): %s", a.scrub(err), appTokenCure)
}

// Run holds the Socket Mode connection, if there is an app token. It returns nil once ctx has ended
// and the replies under way are delivered, or an error if Slack refuses the app token. Call it once.
func (a *Adapter) Run(ctx context.Context) error {
	defer a.http.CloseIdleConnections()
	defer a.pending.drain()
	a.health.started.Store(true)
	defer a.health.started.Store(false)
	defer context.AfterFunc(ctx, func() { a.health.started.Store(false) })()
	if a.config.AppToken == "" {
		<-ctx.Done()
		return nil
	}
	return a.superviseSocket(ctx)
}
