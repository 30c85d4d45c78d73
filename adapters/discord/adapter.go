// Package discord connects the bot to Discord, over the gateway or a signed HTTP endpoint.
//
// It uses discordgo for REST calls and wire types, but holds the gateway's socket itself. The
// connection loop of discordgo v0.28.1 cannot be corrected from outside: it ignores
// resume_gateway_url, answers every invalid session with an instant login, deadlocks on a request
// to reconnect that comes before READY, and reads frames of any size.
//
// Only a refused token, or a gateway that refuses the bot for good, stops it, at start-up or later. Any other
// failure is logged, and tried again while it serves. A removal from a server is heard at once over the
// gateway. Over HTTP, or while the bot is down, it is heard only when Discord refuses the next post.
package discord

import (
	"cmp"
	"context"
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"log/slog"
	"net/http"
	"net/url"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
	"golang.org/x/time/rate"

	"werewolf/adapters/internal/tasks"
	"werewolf/bot"
)

// Config holds the keys of the configuration's discord section. Only Token is required.
type Config struct {
	Token         string
	ApplicationID string
	// PublicKey, in hex, makes interactions arrive over HTTP instead of the gateway.
	PublicKey string
	// APIURL replaces https://discord.com.
	APIURL string
	Logger *slog.Logger
}

// Game is what the adapter needs of a *bot.Bot.
type Game interface {
	Handle(ctx context.Context, request bot.Request) bot.Reply
	Suggest(ctx context.Context, request bot.Request, option string) []bot.Suggestion
	Commands() []bot.Command
	Removed(ctx context.Context, platform, community string) error
}

// Adapter answers Discord's interactions and is the bot.Platform named "discord".
type Adapter struct {
	game      Game
	log       *slog.Logger
	rest      *restClient
	token     string
	publicKey ed25519.PublicKey
	timing    timing
	identity  identity
	tasks     *tasks.Group
	health    health
	// registered is nil until Discord has accepted the commands.
	registered atomic.Pointer[registration]
	// failedUploads is keyed by a post's nonce.
	failedUploads ttlMap[failedUpload]
	// replies holds the interactions of public replies by message id, while their tokens last.
	replies ttlMap[*interaction]
	// replacedBy holds, by message id, the last interaction whose reply replaced the message.
	replacedBy ttlMap[string]
	// sentPlain holds the ids of the posts that have just gone up without their layout.
	sentPlain ttlMap[struct{}]
	// usualAge is how old an interaction seems when it arrives at once, which is mostly the local clock's error.
	usualAge atomic.Int64
	threads  *threads
	directs  directs
	layouts  layouts
}

const maxBackoff = 128 * time.Second

// timing gathers the waits that tests shorten.
type timing struct {
	answer    time.Duration // before deferring; the rest of Discord's 3 s is for the network
	handle    time.Duration // for the game to reply at all
	draw      time.Duration // for a picture
	upload    time.Duration // for a post with its picture
	extra     time.Duration // for all attempts at a thread, or at a reply in one
	recheck   time.Duration // between two checks of the token
	retry     time.Duration // the first pause of a backoff
	lookup    time.Duration // for the count of logins left, before a login goes ahead without it
	handshake time.Duration // for the gateway to take a dial, say HELLO or answer a heartbeat
	ready     time.Duration // for READY while heartbeats are answered, as they are in an outage
	identify  time.Duration // between two logins to the gateway, which allows one in 5 s
}

// New checks the configuration, without using the network.
func New(config Config, game Game) (*Adapter, error) {
	token := strings.TrimPrefix(strings.TrimSpace(config.Token), "Bot ")
	if token == "" {
		return nil, errors.New("discord.token is not set: copy the token from the Bot page of the Discord Developer Portal into it, or into WEREWOLF_DISCORD_TOKEN")
	}
	if strings.ContainsFunc(token, func(r rune) bool { return r <= ' ' || r > '~' }) {
		return nil, errors.New("discord.token holds a space or a character that no token has: copy it again from the Bot page of the Discord Developer Portal")
	}
	applicationID := strings.TrimSpace(config.ApplicationID)
	if strings.Trim(applicationID, "0123456789") != "" {
		return nil, errors.New("discord.application_id must be a number: copy the Application ID from the Discord Developer Portal, or leave it empty")
	}
	key, err := hex.DecodeString(strings.TrimSpace(config.PublicKey))
	if err != nil || len(key) != 0 && len(key) != ed25519.PublicKeySize {
		return nil, errors.New("discord.public_key must be 64 hex digits: copy the Public Key from the Discord Developer Portal, or leave it empty to use the gateway")
	}
	base, err := url.Parse(cmp.Or(strings.TrimSpace(config.APIURL), "https://discord.com"))
	if err != nil || base.Host == "" || base.Scheme != "http" && base.Scheme != "https" {
		return nil, errors.New("discord.api_url must be an http:// or https:// address, or empty for Discord itself")
	}
	log := cmp.Or(config.Logger, slog.Default()).With("platform", "discord")
	return &Adapter{
		game:      game,
		log:       log,
		tasks:     &tasks.Group{Log: log, Redact: func(text string) string { return redact(text, token) }},
		rest:      newRESTClient(base, token),
		token:     token,
		publicKey: key,
		threads:   newThreads(),
		directs:   directs{opens: rate.NewLimiter(opensPerSecond, openBurst)},
		identity:  identity{application: applicationID},
		timing: timing{
			answer:    1800 * time.Millisecond,
			handle:    20 * time.Second,
			draw:      3 * time.Second,
			upload:    8 * time.Second,
			extra:     4 * time.Second,
			recheck:   30 * time.Second,
			retry:     time.Second,
			handshake: 20 * time.Second,
			ready:     2 * time.Minute,
			lookup:    2 * time.Second,
			identify:  5250 * time.Millisecond,
		},
	}, nil
}

// Name returns "discord".
func (*Adapter) Name() string { return "discord" }

// Routes mounts /discord/interactions if there is a public key, and reports whether it did.
func (a *Adapter) Routes(mux *http.ServeMux) bool {
	if a.usesGateway() {
		return false
	}
	mux.HandleFunc("POST /discord/interactions", a.serveInteraction)
	return true
}

// Run registers the commands and, where there is no public key, holds the gateway.
// It returns nil once ctx has ended and the replies under way are done. It returns an error
// only for what no retry can cure, such as a refused token. An adapter runs once.
func (a *Adapter) Run(ctx context.Context) error {
	group, ctx := errgroup.WithContext(ctx)
	a.health.started.Store(true)
	group.Go(func() error { return a.retry(ctx, "check the application", a.checkApplication) })
	group.Go(func() error { return a.retry(ctx, "register the commands", a.register) })
	group.Go(func() error {
		a.watchToken(ctx)
		return nil
	})
	if a.usesGateway() {
		group.Go(func() error { return a.runGateway(ctx) })
	}
	<-ctx.Done()
	a.health.started.Store(false)
	err := group.Wait()
	a.tasks.Drain()
	a.rest.close()
	return err
}

func ended(ctx context.Context) bool { return ctx.Err() != nil }

func (a *Adapter) usesGateway() bool { return len(a.publicKey) == 0 }

// retry repeats a step until it works, the token is refused, or ctx ends.
func (a *Adapter) retry(ctx context.Context, what string, step func(context.Context) error) error {
	for failures := 0; !ended(ctx); failures++ {
		err := step(ctx)
		if statusOf(err) == http.StatusUnauthorized {
			return errTokenRefused
		}
		if err == nil || ended(ctx) {
			break
		}
		pause := max(tasks.Backoff(a.timing.retry, maxBackoff, failures), retryAfterOf(err))
		a.log.Warn("could not "+what+"; trying again", "in", pause.Round(time.Millisecond), "error", err)
		tasks.Sleep(ctx, pause)
	}
	return nil
}
