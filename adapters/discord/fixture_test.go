package discord

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"flag"
	"image"
	"image/png"
	"log/slog"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"time"

	"go.uber.org/goleak"

	"werewolf/adapters/internal/fakediscord"
	"werewolf/adapters/internal/tasks"
	"werewolf/adapters/internal/testlog"
	"werewolf/bot"
	"werewolf/bot/view"
)

const (
	guild   = "100"
	channel = "200"
)

func TestMain(m *testing.M) {
	// These tests mostly wait on timers, so more of them can run at once than there are cores.
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("test.parallel", "6")); err != nil {
		panic(err)
	}
	goleak.VerifyTestMain(m)
}

// script is a game whose answers a test writes.
type script struct {
	handle  func(bot.Request) bot.Reply
	suggest func(bot.Request, string) []bot.Suggestion
}

func (s script) Handle(_ context.Context, request bot.Request) bot.Reply {
	if s.handle == nil {
		return bot.Reply{View: tasks.Notice("Hello.")}
	}
	return s.handle(request)
}

func (s script) Suggest(_ context.Context, request bot.Request, option string) []bot.Suggestion {
	return s.suggest(request, option)
}

func (script) Removed(context.Context, string, string) error { return nil }

func (script) Commands() []bot.Command {
	return []bot.Command{
		{Name: "help", Summary: strings.Repeat("long ", 30)},
		{Name: "new", Summary: "Post", Public: true, Options: []bot.Option{
			{Name: "villagers", Summary: "How many", Min: 4, Max: 10},
			{Name: "difficulty", Summary: "How hard", Choices: []string{"easy", "hard"}},
		}},
		{Name: "share", Summary: "Share", Public: true, Threaded: true},
		{Name: "setup", Summary: "Set up", Admin: true, Options: []bot.Option{
			{Name: "mention", Summary: "A role or user group", Group: true},
			{Name: "player", Summary: "A member", Player: true},
		}},
		{Name: "accuse", Summary: "Accuse", Options: []bot.Option{
			{Name: "note", Summary: "Optional, and declared first"},
			{Name: "suspects", Summary: "Who", Required: true, Suggests: true},
		}},
	}
}

// fixture is an adapter and the Discord that it talks to.
type fixture struct {
	*fakediscord.Server
	t        *testing.T
	adapter  *Adapter
	log      *testlog.Buffer
	ann      fakediscord.Player
	endpoint string
	stop     func() error
	ended    chan struct{}
}

// newFixture builds an adapter that is not yet running. Its log must never show a token.
func newFixture(t *testing.T, server *fakediscord.Server, config Config, game Game) *fixture {
	t.Helper()
	r := &fixture{Server: server, t: t, log: &testlog.Buffer{}, ann: server.Player("Ann", guild, channel)}
	config.Token = cmp.Or(config.Token, fakediscord.Token)
	config.APIURL = cmp.Or(config.APIURL, server.URL)
	config.Logger = slog.New(slog.NewTextHandler(r.log, nil))
	var err error
	if r.adapter, err = New(config, game); err != nil {
		t.Fatal(err)
	}
	r.adapter.timing.retry, r.adapter.timing.identify = 40*time.Millisecond, time.Millisecond
	t.Cleanup(func() {
		r.adapter.rest.close()
		if log := r.log.String(); strings.Contains(log, config.Token) || strings.Contains(log, "secret-") {
			t.Errorf("a token is in the log:\n%s", log)
		} else if t.Failed() {
			t.Log(log)
		}
	})
	return r
}

func idleFixture(t *testing.T, options fakediscord.Options) *fixture {
	t.Helper()
	return newFixture(t, fakediscord.Start(t, options), Config{}, script{})
}

func (r *fixture) run() {
	ctx, cancel := context.WithCancel(context.Background())
	var err error
	r.ended = make(chan struct{})
	go func() {
		defer close(r.ended)
		err = r.adapter.Run(ctx)
	}()
	r.stop = func() error {
		cancel()
		<-r.ended
		return err
	}
	r.t.Cleanup(func() { _ = r.stop() })
}

// serve runs the adapter until players can reach it.
func (r *fixture) serve() *fixture {
	r.t.Helper()
	mux := http.NewServeMux()
	if !r.adapter.Routes(mux) {
		r.run()
		r.AwaitGateway()
		return r
	}
	server := httptest.NewServer(mux)
	r.t.Cleanup(server.Close)
	r.endpoint = server.URL + "/discord/interactions"
	r.UseEndpoint(r.endpoint)
	r.run()
	r.AwaitCommands()
	return r
}

func (r *fixture) awaitLog(text string) {
	r.t.Helper()
	r.Await("the log to say "+text, func() bool { return strings.Contains(r.log.String(), text) })
}

// overBoth runs a test over the gateway and over HTTP.
func overBoth(t *testing.T, test func(t *testing.T, build func(Game) *fixture)) {
	t.Parallel()
	for _, transport := range []string{"gateway", "http"} {
		t.Run(transport, func(t *testing.T) {
			t.Parallel()
			server := fakediscord.Start(t, fakediscord.Options{})
			var config Config
			if transport == "http" {
				config.PublicKey = server.PublicKey()
			}
			test(t, func(game Game) *fixture { return newFixture(t, server, config, game) })
		})
	}
}

func picture() *view.Picture {
	return &view.Picture{Name: "card.png", Alt: "A village", PNG: func() ([]byte, error) {
		var encoded bytes.Buffer
		err := png.Encode(&encoded, image.NewGray(image.Rect(0, 0, 2, 2)))
		return encoded.Bytes(), err
	}}
}

func withButton(text, label string) view.View {
	v := tasks.Notice(text)
	v.Buttons = [][]view.Button{{{ID: "id:" + label, Label: label}}}
	return v
}

func expect[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func expectIn(t *testing.T, text, part string) {
	t.Helper()
	if !strings.Contains(text, part) {
		t.Errorf("%q is not in:\n%s", part, text)
	}
}
