package e2e

import (
	"context"
	"fmt"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"regexp"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"werewolf/adapters/discord"
	"werewolf/adapters/internal/testlog"
	"werewolf/adapters/slack"
	"werewolf/adapters/terminal"
	"werewolf/bot"
	"werewolf/bot/view"
	"werewolf/storage"
)

// The players who may change the schedule. The second has a name full of markup.
const (
	admin       = "Ada"
	awkwardName = "<@1>@everyone **שלום** ://🐺`e\u0301||"
)

func isAdmin(player string) bool { return player == admin || player == awkwardName }

// transport is one way in which commands reach an adapter.
type transport struct {
	name string
	open func(*testing.T, serverOptions) platform
}

var (
	discordGateway = transport{"Discord gateway", func(t *testing.T, o serverOptions) platform { return newDiscord(t, false, o) }}
	discordHTTP    = transport{"Discord HTTP", func(t *testing.T, o serverOptions) platform { return newDiscord(t, true, o) }}
	slackSocket    = transport{"Slack Socket Mode", func(t *testing.T, o serverOptions) platform { return newSlack(t, false, o) }}
	slackHTTP      = transport{"Slack HTTP", func(t *testing.T, o serverOptions) platform { return newSlack(t, true, o) }}
	terminalPipe   = transport{"terminal", func(t *testing.T, _ serverOptions) platform { return newTerminal(t) }}

	remotes    = []transport{discordGateway, discordHTTP, slackSocket, slackHTTP}
	transports = append(slices.Clone(remotes), terminalPipe)
)

// over runs a test on each transport, in a room of a new server.
func over(t *testing.T, list []transport, test func(*testing.T, room)) {
	each(t, list, func(t *testing.T, via transport) { test(t, room{via.open(t, serverOptions{}), 1, 0}) })
}

func each(t *testing.T, list []transport, test func(*testing.T, transport)) {
	t.Parallel()
	for _, via := range list {
		t.Run(via.name, func(t *testing.T) {
			t.Parallel()
			test(t, via)
		})
	}
}

type serverOptions struct {
	now func() time.Time // dates messages; nil is the real clock
	// noncesExpire turns off a platform's own protection from double posts.
	noncesExpire bool
	// unchecked skips the validation of bodies against a schema, which is slow.
	unchecked  bool
	rateLimits bool
	// sockets makes a cluster use the gateway and Socket Mode in place of HTTP.
	sockets bool
}

// game is all that any adapter needs of a *bot.Bot.
type game interface {
	discord.Game
	slack.Game
	terminal.Game
}

// platform is the driver of one chat platform: it runs the adapter, and acts as the players.
type platform interface {
	// start runs the adapter in this process, until stop is called or the test ends.
	start(g game) (stop func())
	// deliver calls the game's Deliver with the adapter's bot.Platform.
	deliver()
	// try sends a command with "option:value" arguments. The bot may be down.
	try(r room, player, command string, arguments ...string) (message, error)
	// messages returns a room's public messages as they now stand.
	messages(r room) []message
	ids(r room, player string) (place bot.Place, playerID string)
	// inject makes a post fail: the room's next on Discord, and anybody's next elsewhere.
	inject(r room, f fault)
	// sends counts the calls that tried to post.
	sends() int
	test() *testing.T
}

// remote is a platform across a network, which "werewolf serve" connects to.
type remote interface {
	platform
	// adapter is the one that start made last.
	adapter() adapter
	// settings are the variables that point the binary at this platform.
	settings() []string
	// detach forgets the last bot's connection. Call it before another starts.
	detach()
	// attach waits until commands reach a new bot. It asks for the bot's URL only if it needs it.
	attach(url func() string)
	token() string
	logged() string
	wantNoSecret(text string)
	failNextSearch()
	searches() int
	deleteChannel(r room)
	forbidPosting(r room)
	allowPosting(r room)
	// removeApp reports whether the platform tells the bot. If not, its next post finds out.
	removeApp(r room) (told bool)
}

// native is a remote with threads, groups and direct messages. Its driver also fills in a
// message's form and notified.
type native interface {
	remote
	// thread returns the public messages in the thread under a post.
	thread(r room, post message) []message
	// directs returns the bot's direct messages to a player.
	directs(r room, player string) []message
	// group returns the id of a role or user group, and what an admin gives a command to name it.
	group() (id, argument string)
}

// adapter is server.Adapter, which is internal to the command.
type adapter interface {
	bot.Platform
	Connect(ctx context.Context) error
	Run(ctx context.Context) error
	Routes(mux *http.ServeMux) bool
	Ready() error
	Check(ctx context.Context) error
}

// fault is what goes wrong with one call.
type fault struct {
	status     int
	retryAfter time.Duration // for a 429; a second if zero
	drop       bool
	delay      time.Duration
	// landed lets the call take effect first.
	landed bool
}

// message is a message as a player sees it.
type message struct {
	id, text string
	private  bool
	labels   []string
	// notified is the role or user group that the message pinged, if any.
	notified string
	// form is set where one opened in place of a message.
	form *form
	tap  func(player, label string) message
	// picture returns the picture, once it has arrived. It is nil where none can be shown.
	picture func() (png []byte, alt string)
}

// form is an open modal.
type form struct {
	title  string
	fields []view.Field
	// submit sends it, with the given text in the named fields. The others keep what they started with.
	submit func(player string, typed map[string]string) message
}

// shows compares exactly, except for what each platform words in its own way, and for empty lines, which parts drop.
func (m message) shows(v view.View) bool {
	lines := make([]string, len(v.Lines))
	for i, line := range v.Lines {
		for _, run := range line {
			hasOptions := run.Style == view.Command && strings.Count(run.Text, " ") > 1
			if run.At.IsZero() && run.Channel == "" && !hasOptions {
				lines[i] += regexp.QuoteMeta(run.Text)
			} else {
				lines[i] += ".+"
			}
		}
	}
	lines = slices.DeleteFunc(lines, func(line string) bool { return line == "" })
	return regexp.MustCompile("^" + strings.Join(lines, "\n+") + "$").MatchString(m.text)
}

func (m message) awaitPicture(t *testing.T) (png []byte, alt string) {
	t.Helper()
	await(t, "a picture", func() bool {
		png, alt = m.picture()
		return png != nil
	})
	return png, alt
}

// room is a channel of a community, both by number. A terminal has only one.
type room struct {
	platform
	community, channel int
}

func (r room) remote() remote { return r.platform.(remote) }

func (r room) isRemote() bool {
	_, ok := r.platform.(remote)
	return ok
}

func (r room) place() bot.Place {
	place, _ := r.ids(r, "")
	return place
}

func (r room) communityID() storage.CommunityID {
	return storage.NewCommunityID(r.place().Platform, r.place().Community)
}

func (r room) say(player, command string, arguments ...string) message {
	r.test().Helper()
	reply, err := r.try(r, player, command, arguments...)
	must(r.test(), err)
	return reply
}

// tryText returns the reply's text, or "" if none came.
func (r room) tryText(player, command string, arguments ...string) string {
	reply, _ := r.try(r, player, command, arguments...)
	return reply.text
}

func (r room) posts() []message { return r.messages(r) }

func (r room) awaitPosts(t *testing.T, count int) []message {
	t.Helper()
	await(t, fmt.Sprint(count, " posts"), func() bool { return len(r.posts()) >= count })
	return r.posts()
}

func (r room) post(key string, v view.View) bot.Post {
	return bot.Post{Place: r.place(), Key: key, View: v}
}

// runner is the part of a remote's driver that runs its adapter in this process.
type runner struct {
	t       *testing.T
	log     testlog.Buffer
	game    game
	current adapter
	// secrets must appear in no log and no error.
	secrets []string
}

func newRunner(t *testing.T, secrets ...string) *runner {
	r := &runner{t: t, secrets: secrets}
	t.Cleanup(func() {
		r.wantNoSecret(r.log.String())
		if t.Failed() {
			t.Log(r.log.String())
		}
	})
	return r
}

func (r *runner) test() *testing.T     { return r.t }
func (r *runner) adapter() adapter     { return r.current }
func (r *runner) token() string        { return r.secrets[0] }
func (r *runner) logged() string       { return r.log.String() }
func (r *runner) logger() *slog.Logger { return slog.New(slog.NewTextHandler(&r.log, nil)) }
func (r *runner) deliver()             { must(r.t, r.game.Deliver(r.t.Context(), r.current)) }

func (r *runner) wantNoSecret(text string) {
	r.t.Helper()
	for _, secret := range r.secrets {
		if strings.Contains(text, secret) {
			r.t.Errorf("%q leaks in: %s", secret, text)
		}
	}
}

// run takes an adapter through the steps that "werewolf serve" does.
func (r *runner) run(p remote, g game, a adapter) (stop func()) {
	r.game, r.current = g, a
	p.detach()
	mux := http.NewServeMux()
	a.Routes(mux)
	must(r.t, a.Connect(r.t.Context()))
	server := httptest.NewServer(mux)
	ctx, cancel := context.WithCancel(r.t.Context())
	ended := make(chan error, 1)
	go func() { ended <- a.Run(ctx) }()
	stop = sync.OnceFunc(func() {
		cancel()
		expect(r.t, "Run", <-ended, nil)
		server.Close()
	})
	r.t.Cleanup(stop)
	p.attach(func() string { return server.URL })
	return stop
}
