// Package fakediscord is a loopback stand-in for Discord's REST API, gateway and interaction delivery.
// It fails the test whenever its client breaks one of Discord's rules.
//
// Start a server, give the bot its URL and Token (and PublicKey, for HTTP), call AwaitGateway or
// UseEndpoint, and then act as a Player. Ids are decimal numbers, as on Discord.
package fakediscord

import (
	"crypto/ed25519"
	"encoding/hex"
	"errors"
	"fmt"
	"net/http"
	"net/http/httptest"
	"slices"
	"strconv"
	"sync"
	"testing"
	"time"
)

// The bot's identity.
const (
	Token         = "fake.bot.token"
	ApplicationID = "800000000000000001"
	CommandID     = "800000000000000003"
	BotID         = "800000000000000002"
)

// Permissions is a set of Discord's permission bits.
type Permissions uint64

// The permissions that the server knows.
const (
	Administrator      Permissions = 1 << 3
	ManageServer       Permissions = 1 << 5
	ViewChannel        Permissions = 1 << 10
	SendMessages       Permissions = 1 << 11
	EmbedLinks         Permissions = 1 << 14
	AttachFiles        Permissions = 1 << 15
	ReadMessageHistory Permissions = 1 << 16
	MentionEveryone    Permissions = 1 << 17
	CreateThreads      Permissions = 1 << 35
	Connect            Permissions = 1 << 20
	SendInThreads      Permissions = 1 << 38

	// Released is what the first release's invite link gave.
	Released = ViewChannel | SendMessages | EmbedLinks | AttachFiles | ReadMessageHistory
	// Invited is what the bot holds in a channel until SetPermissions says otherwise.
	Invited = Released | CreateThreads | SendInThreads
	// ordinary is what everyone may do.
	ordinary = ViewChannel | SendMessages | SendInThreads
)

const (
	awaitTimeout = 15 * time.Second
	discordEpoch = 1420070400000
)

// Options change how a server behaves. The zero value is usable.
type Options struct {
	// RateLimits allows 50 calls a second, and 5 a second on each route of a channel or to open direct messages.
	RateLimits bool
	// Shards is how many gateway connections the bot must hold.
	Shards int
	// NoncesExpire makes a repeated nonce post again, as it does on Discord after a few minutes.
	NoncesExpire bool
	// Unchecked skips the JSON Schema validation, which would dominate a benchmark.
	Unchecked bool
	// Now dates messages, for a bot that runs on a simulated clock.
	Now func() time.Time
}

// Server is one Discord, with one bot.
type Server struct {
	// URL is the value for discord.api_url.
	URL string

	t       testing.TB
	options Options
	key     ed25519.PrivateKey
	client  *http.Client
	closed  chan struct{}
	sockets sync.WaitGroup

	mu             sync.Mutex
	lastID         int64
	endpoint       string
	answerDelay    time.Duration
	portal         Portal
	revoked        bool
	refusesLayouts bool
	left           map[string]bool // the guilds that the bot is not in
	commands       []option
	roles          map[string]Role
	members        map[[2]string]Member // by guild and user
	channels       map[string]*channel
	messages       map[string]*Message
	nonces         map[string]*Message
	interactions   map[string]*interaction // by token
	faults         []*Fault
	calls          map[string]int
	windows        map[string]*window
	rateLimited    int
	gateway        gatewayState
}

// Start runs a server until the test ends.
func Start(t testing.TB, options Options) *Server {
	t.Helper()
	options.Shards = max(options.Shards, 1)
	if options.Now == nil {
		options.Now = time.Now
	}
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		t.Fatal(err)
	}
	s := &Server{
		t: t, options: options, key: key,
		client:       &http.Client{Transport: &http.Transport{MaxIdleConnsPerHost: 256}, Timeout: awaitTimeout},
		closed:       make(chan struct{}),
		roles:        map[string]Role{},
		members:      map[[2]string]Member{},
		left:         map[string]bool{},
		channels:     map[string]*channel{},
		messages:     map[string]*Message{},
		nonces:       map[string]*Message{},
		interactions: map[string]*interaction{},
		calls:        map[string]int{},
		windows:      map[string]*window{},
		gateway:      gatewayState{sessions: map[int]*session{}, loginsLeft: 1000},
	}
	server := httptest.NewUnstartedServer(s.routes())
	s.URL = "http://" + server.Listener.Addr().String()
	server.Start()
	t.Cleanup(func() {
		close(s.closed)
		server.Close()
		s.sockets.Wait()
		s.client.CloseIdleConnections()
	})
	return s
}

// PublicKey is the value for discord.public_key.
func (s *Server) PublicKey() string { return hex.EncodeToString(s.key.Public().(ed25519.PublicKey)) }

// Await fails the test unless the condition comes to hold.
func (s *Server) Await(what string, holds func() bool) {
	s.t.Helper()
	if !eventually(awaitTimeout, holds) {
		s.t.Fatalf("fakediscord: gave up waiting for %s", what)
	}
}

func eventually(limit time.Duration, holds func() bool) bool {
	for deadline := time.Now().Add(limit); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			return false
		}
	}
	return true
}

// AwaitCommands waits until the bot has registered its commands.
func (s *Server) AwaitCommands() {
	s.t.Helper()
	s.Await("the commands to be registered", func() bool { return locked(s, func() bool { return s.commands != nil }) })
}

func locked[T any](s *Server, read func() T) T {
	s.mu.Lock()
	defer s.mu.Unlock()
	return read()
}

// newID makes a snowflake. The caller holds the lock.
func (s *Server) newID() string {
	s.lastID = max(s.lastID+1, (s.options.Now().UnixMilli()-discordEpoch)<<22)
	return strconv.FormatInt(s.lastID, 10)
}

// violation fails the test, and returns what Discord says to a bad body.
func (s *Server) violation(format string, args ...any) reply {
	s.t.Errorf("fakediscord: "+format, args...)
	return failure(http.StatusBadRequest, 50035, "Invalid Form Body")
}

// reject is violation, unless the bot could not have known.
func (s *Server) reject(what string, err error) reply {
	if errors.Is(err, errRefused) {
		return failure(http.StatusBadRequest, 50035, "Invalid Form Body")
	}
	return s.violation("%s: %v", what, err)
}

// Portal holds the Developer Portal's settings. The zero value is a private bot with no install link.
type Portal struct {
	Public bool
	// UserInstallOnly unticks Guild Install.
	UserInstallOnly bool
	// UserInstall ticks User Install as well.
	UserInstall bool
	// Scopes, if any, are the default install settings, with Permissions.
	Scopes      []string
	Permissions Permissions
	// Activities gives the application an Entry Point command, which no bulk overwrite may drop.
	Activities bool
}

// SetPortal changes the application's settings.
func (s *Server) SetPortal(portal Portal) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.portal = portal
}

// SetRevoked makes the REST API refuse the token, or take it again.
func (s *Server) SetRevoked(revoked bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.revoked = revoked
}

func (s *Server) application(request) reply {
	kind, install := "0", "{}"
	if s.portal.UserInstallOnly {
		kind = "1"
	}
	if s.portal.Scopes != nil {
		scopes := success(s.portal.Scopes).body
		install = fmt.Sprintf(`{"oauth2_install_params":{"permissions":"%d","scopes":%s}}`, s.portal.Permissions, scopes)
	}
	if s.portal.UserInstall {
		install += `,"1":{}`
	}
	return literal(`{"id":%q,"verify_key":%q,"interactions_endpoint_url":%q,"bot":{"id":%q},`+
		`"bot_public":%t,"integration_types_config":{%q:%s}}`,
		ApplicationID, s.PublicKey(), s.endpoint, BotID, s.portal.Public, kind, install)
}

// offersUserInstall is called under the lock.
func (s *Server) offersUserInstall() bool {
	root := named(s.commands, "werewolf")
	return root != nil && slices.Contains(root.Installs, 1) && slices.Contains(root.Contexts, 2)
}
