// Package slack connects the bot to Slack, over Socket Mode or signed HTTP endpoints.
package slack

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"sync"
	"sync/atomic"
	"time"

	lru "github.com/hashicorp/golang-lru/v2"
	slackapi "github.com/slack-go/slack"
	"golang.org/x/sync/semaphore"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

// Game answers commands and clicks, and keeps each workspace's encrypted token. A *bot.Bot is one.
type Game interface {
	Handle(ctx context.Context, request bot.Request) bot.Reply
	Installed(ctx context.Context, platform, community string, credential []byte) error
	Credential(ctx context.Context, platform, community string) ([]byte, error)
	Removed(ctx context.Context, platform, community string) error
}

// installStore is what a Game may also offer, as a *bot.Bot does.
type installStore interface {
	Credentials(ctx context.Context, platform string) (map[string][]byte, error)
	Revoked(ctx context.Context, platform, community string, credential []byte) error
}

// Adapter is the bot's Slack app. It is a bot.Platform.
type Adapter struct {
	config     Config
	game       Game
	log        *slog.Logger
	http       *http.Client
	api        *slackapi.Client
	timing     timing
	tasks      *tasks.Group
	names      *displayNames
	health     health
	created    time.Time
	events     *lru.Cache[string, struct{}] // those already acted on
	unfinished *lru.Cache[string, struct{}] // messages that lack their picture
	uploads    *lru.Cache[uploadKey, *upload]
	searches   *lru.Cache[searchKey, search]
	rules      *lru.Cache[string, postingRules] // by channel
	windows    *lru.Cache[string, *window]      // by view id
	running    *lifetime

	oauthKeys   *oauthKeys // nil without the OAuth install
	clients     *lru.Cache[string, workspace]
	installs    *semaphore.Weighted
	botIdentity atomic.Pointer[slackapi.AuthTestResponse] // the workspace of slack.bot_token, once known
}

var (
	_ bot.Platform  = (*Adapter)(nil)
	_ bot.Finisher  = (*Adapter)(nil)
	_ bot.Messenger = (*Adapter)(nil)
	_ installStore  = (*bot.Bot)(nil)
)

// timing holds the adapter's time limits.
type timing struct {
	call         time.Duration // one HTTP request
	acknowledge  time.Duration // for the game, before an empty acknowledgement; Slack allows 3 s
	reply        time.Duration // for the game, and again for delivering its reply
	catchUp      time.Duration // for a window's rate limit to pass, before its reply goes as a message
	groups       time.Duration // from a request, for the user groups of its form
	settle       time.Duration // for a setup to be stored, after the bot has joined a channel uninvited
	pictureGrace time.Duration // for a picture, before the post goes out ahead of it
	picture      time.Duration // for a picture, before it is given up
	processing   time.Duration // for Slack to process an upload, after which a refusal means that it is gone
	probe        time.Duration // between checks of the tokens
	linger       time.Duration // for Slack to close a socket that has been replaced
	retry        time.Duration // the first pause between attempts
	hello        time.Duration // for a new socket to be greeted
	silence      time.Duration // for a ping, before the socket counts as dead
}

// lifetime ends when a shutdown begins, which cuts long waits short.
type lifetime struct {
	context.Context
	end context.CancelFunc
}

// New checks the configuration, without using the network.
func New(config Config, game Game) (*Adapter, error) {
	config = config.normalized()
	if err := config.check(); err != nil {
		return nil, err
	}
	if config.Logger == nil {
		config.Logger = slog.New(slog.DiscardHandler)
	}
	a := &Adapter{
		config:     config,
		game:       game,
		names:      newDisplayNames(),
		created:    time.Now(),
		events:     newCache[string, struct{}](eventCacheSize),
		clients:    newCache[string, workspace](clientCacheSize),
		unfinished: newCache[string, struct{}](uploadCacheSize),
		uploads:    newCache[uploadKey, *upload](uploadCacheSize),
		searches:   newCache[searchKey, search](searchCacheSize),
		rules:      newCache[string, postingRules](clientCacheSize),
		windows:    newCache[string, *window](windowCacheSize),
		running:    &lifetime{},
		health:     health{recheck: make(chan struct{}, 1)},
		installs:   semaphore.NewWeighted(maxInstalls),
		log:        config.Logger.With("platform", "slack"),
		timing: timing{
			call: 10 * time.Second, acknowledge: 2 * time.Second, reply: 30 * time.Second,
			pictureGrace: time.Second, picture: 8 * time.Second, processing: 30 * time.Second, retry: 400 * time.Millisecond,
			hello: 20 * time.Second, silence: 30 * time.Second, linger: 15 * time.Second, probe: 30 * time.Second,
			catchUp: 2 * time.Minute, groups: 2 * time.Second, settle: 10 * time.Second,
		},
	}
	a.running.Context, a.running.end = context.WithCancel(context.Background())
	a.tasks = &tasks.Group{Log: a.log, Redact: a.redactText}
	a.http = &http.Client{
		Timeout: a.timing.call,
		Transport: cappedTransport{&http.Transport{
			Proxy:               http.ProxyFromEnvironment,
			ForceAttemptHTTP2:   true,
			MaxIdleConnsPerHost: 64,
			IdleConnTimeout:     30 * time.Second,
			HTTP2:               &http.HTTP2Config{SendPingTimeout: 30 * time.Second},
		}},
		// A redirect would carry the token in the request's body to another address.
		CheckRedirect: func(*http.Request, []*http.Request) error { return http.ErrUseLastResponse },
	}
	a.api = a.newClient(config.BotToken)
	var err error
	if config.usesOAuth() {
		if a.oauthKeys, err = deriveKeys(config.EncryptionKey); err != nil {
			return nil, err
		}
	}
	return a, nil
}

func newCache[K comparable, V any](size int) *lru.Cache[K, V] {
	cache, _ := lru.New[K, V](size) // fails only for a size below 1
	return cache
}

// maxAnswer is ample for a page of history, the longest answer that Slack is asked for.
const maxAnswer = 16 << 20

// cappedTransport fails the reading of an answer that goes on too long.
type cappedTransport struct{ *http.Transport }

func (t cappedTransport) RoundTrip(request *http.Request) (*http.Response, error) {
	response, err := t.Transport.RoundTrip(request)
	if err == nil {
		response.Body = http.MaxBytesReader(nil, response.Body, maxAnswer)
	}
	return response, err
}

// Name returns "slack".
func (a *Adapter) Name() string { return "slack" }

func (a *Adapter) newClient(botToken string) *slackapi.Client {
	return slackapi.New(botToken,
		slackapi.OptionAPIURL(a.config.APIURL),
		slackapi.OptionHTTPClient(a.http),
		slackapi.OptionAppLevelToken(a.config.AppToken))
}

// Connect checks the tokens. Only a refusal is an error: an outage at start-up is only logged.
func (a *Adapter) Connect(ctx context.Context) error {
	ctx, cancel := context.WithTimeout(ctx, a.timing.call)
	defer cancel()
	if err := a.identifyBot(ctx); err != nil {
		return err
	}
	if a.config.usesOAuth() {
		a.probeTokens(ctx)
	}
	if a.config.AppToken == "" {
		return nil
	}
	if _, _, err := a.api.StartSocketModeContext(ctx); tokenRefused(err) {
		return a.appTokenError(err)
	} else if err != nil {
		a.log.Warn("could not check slack.app_token; carrying on", "error", a.redact(err))
	}
	return nil
}

func (a *Adapter) identifyBot(ctx context.Context) error {
	if a.config.usesOAuth() {
		a.log.Info("Slack workspaces can add the app", "at", a.config.PublicURL+installPath)
	}
	if a.config.BotToken == "" {
		return nil
	}
	identity, err := a.api.AuthTestContext(ctx)
	switch {
	case tokenRefused(err) && !a.config.usesOAuth():
		return a.botTokenError(err)
	case tokenRefused(err):
		// One workspace that has left must not keep the others from being served.
		a.log.Error("carrying on without slack.bot_token", "error", a.botTokenError(err))
	case err != nil:
		a.log.Warn("could not check slack.bot_token; carrying on", "error", a.redact(err))
	default:
		a.botIdentity.Store(identity)
		a.log.Info("signed in to Slack", "workspace", identity.Team)
	}
	return nil
}

func (a *Adapter) botTokenError(err error) error {
	cure := botTokenCure
	if mayBeAddress(err) {
		cure += ", and " + addressCure
	}
	return fmt.Errorf("the bot token was refused by Slack (%w): %s", a.redact(err), cure)
}

func (a *Adapter) appTokenError(err error) error {
	return fmt.Errorf("the app token was refused by Slack (%w): %s", a.redact(err), appTokenCure)
}

// Run holds the Socket Mode connection, if there is an app token. It returns nil once ctx has ended
// and the replies under way are delivered, or an error if Slack refuses the app token. Call it once.
func (a *Adapter) Run(ctx context.Context) error {
	defer a.http.CloseIdleConnections()
	defer a.tasks.Drain()
	defer a.running.end()
	a.health.started.Store(true)
	defer a.health.started.Store(false)
	defer context.AfterFunc(ctx, func() { a.health.started.Store(false) })()
	var watching sync.WaitGroup
	defer watching.Wait()
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	watching.Go(func() { a.watchTokens(ctx) })
	if a.config.AppToken == "" {
		<-ctx.Done()
		return nil
	}
	return a.superviseSocket(ctx)
}
